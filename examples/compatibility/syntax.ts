// Finds the nodes around a place.
import type { ast, Place } from "stubshed";

export const isNode = (value: unknown): value is ast.Node =>
  typeof value === "object" && value !== null && "kind" in value;

export type Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef;

export const isDefinition = (node: ast.Node): node is Definition => "decoratorList" in node;

export const placeOf = (path: string, { lineno, colOffset }: ast.Position): Place => ({
  path,
  line: lineno,
  column: colOffset,
});

export const contains = (node: ast.Position, { line, column }: Place): boolean =>
  (line - node.lineno || column - node.colOffset) >= 0 && (line - node.endLineno || column - node.endColOffset) < 0;

/** The nodes that contain a place, from the module inwards. */
export function nodesAround(module: ast.Module, place: Place): ast.Node[] {
  const childrenOf = (node: ast.Node): ast.Node[] => Object.values(node).flat().filter(isNode);
  // A decorator stands before the position of its `def`, and nodes such as `arguments` have no position.
  const holds = (node: ast.Node): boolean =>
    "lineno" in node
      ? contains(node, place) || (isDefinition(node) && node.decoratorList.some(holds))
      : childrenOf(node).some(holds);
  const nodes: ast.Node[] = [];
  for (let node: ast.Node | undefined = module; node; node = childrenOf(node).find(holds)) nodes.push(node);
  return nodes;
}

export const isIn = (block: readonly ast.Node[], node: ast.Node | undefined): boolean =>
  node !== undefined && block.includes(node);

export const isImport = ({ kind }: ast.Node): boolean => kind === "Import" || kind === "ImportFrom";

/** The `c` of `a.b.c`, or a plain name. */
export const lastNameOf = (node: ast.Node): string | undefined =>
  node.kind === "Name" ? node.id : node.kind === "Attribute" ? node.attr : undefined;
