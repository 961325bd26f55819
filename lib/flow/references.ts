// References are the expressions that can be narrowed: a name, a member chain such as `self.a.b`, or a subscript with a
// constant such as `row[0]`. Two references are the same if their keys are.
import type * as ast from "../syntax/ast/index.js";

export interface Reference {
  readonly key: string;
  /** The keys of the shorter references that it starts with. Assigning to one of them ends its narrowing. */
  readonly prefixes: readonly string[];
  /** The name that it starts from. */
  readonly root: ast.Name;
}

const maxLinks = 16;

/** The reference that an expression is, if it is one. `(x := value)` stands for `x`. */
export function referenceOf(node: ast.Expr, links = 0): Reference | undefined {
  if (node.kind === "NamedExpr") return referenceOf(node.target);
  if (node.kind === "Name") return { key: node.id, prefixes: [], root: node };
  if ((node.kind !== "Attribute" && node.kind !== "Subscript") || links === maxLinks) return undefined;
  const link = node.kind === "Attribute" ? `.${node.attr}` : constantIndex(node.slice);
  const owner = link === undefined ? undefined : referenceOf(node.value, links + 1);
  return owner && { key: owner.key + link, prefixes: [...owner.prefixes, owner.key], root: owner.root };
}

function constantIndex(slice: ast.Expr): string | undefined {
  const isNegative = slice.kind === "UnaryOp" && slice.op === "USub";
  const node = isNegative ? slice.operand : slice;
  if (node.kind !== "Constant" || (node.literal !== "int" && node.literal !== "str")) return undefined;
  return `[${isNegative ? "-" : ""}${JSON.stringify(node.value)}]`;
}

/** The keys of the references that a test could narrow. The list may hold more than are really narrowed. */
export function keysTestedBy(test: ast.Expr): string[] {
  const keys: string[] = [];
  const parts = [test];
  for (const part of parts) {
    const reference = referenceOf(part);
    // A test of `kiln.fuel` also narrows `kiln`, if that is a tagged union.
    if (reference) keys.push(reference.key, ...reference.prefixes.slice(-1));
    if (part.kind === "NamedExpr" || part.kind === "Await") parts.push(part.value);
    else if (part.kind === "UnaryOp") parts.push(part.operand);
    else if (part.kind === "Compare") parts.push(part.left, part.comparators[0]);
    else if (part.kind === "Call") parts.push(...part.args.slice(0, 1));
    else if (part.kind === "BoolOp") for (const value of part.values) parts.push(value);
    else if (part.kind === "Tuple") for (const item of part.elts) parts.push(item);
  }
  return keys;
}
