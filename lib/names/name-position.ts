// Finds the position of the name in a definition. In a long statement, the name may not be on the first line.
import { oncePer, remember } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { nameNode } from "../syntax/ast/synthesized-nodes.js";
import { headerExpressions } from "../syntax/reading/named-expressions.js";
import { walk } from "../syntax/reading/walk.js";
import type { Source } from "../syntax/source.js";
import { isWordCharacter } from "../syntax/tokens/characters.js";
import type { Binding } from "./scope.js";

/** Returns the line and column of the identifier that a binding declares. */
export function namePosition(binding: Binding): { line: number; column: number } {
  const { declaration, statement, scope } = binding;
  if (declaration.kind === "parameter") return { line: declaration.node.lineno, column: declaration.node.colOffset };
  const { kind } = declaration;
  const known = kind === "exceptHandler" || kind === "typeParameter" ? undefined : statement.nameColumn;
  if (known !== undefined) return { line: statement.line, column: known };

  const node = declaringNodeOf(binding);
  const source = scope.module.file?.lines.source;
  const offset = source && offsetIn(node, binding.name, source);
  if (!source || offset === undefined) return { line: node.lineno, column: node.colOffset };
  const own = source.lineAt(offset);
  return { line: own, column: offset - source.startOfLine(own) };
}

type PositionedNode = Extract<ast.Node, ast.Position>;

/** Returns the smallest node that contains the binding's name. */
function declaringNodeOf({
  name,
  kind,
  typeParameter,
  statement,
  handlerLine,
  declaration,
  isBoundOutsideBody,
}: Binding): PositionedNode {
  if (typeParameter) return typeParameter;
  if (kind === "function" || kind === "class") return statement.head;
  const node = statement.ast;
  if (declaration.kind === "slot") return nameNode(node, name);
  if (handlerLine && "handlers" in node) return node.handlers.find(({ lineno }) => lineno === handlerLine) ?? node;
  return declaringNodesIn(node).get(isBoundOutsideBody ? `.${name}` : name) ?? node;
}

// These patterns match the text before a name, from the start of its node or the end of an `except` clause's type.
const beforeDefinition = /(?:async[\s\\]+)?(?:def|class)[\s\\]+/y;
const beforeExceptName = /(?:[\s\\)]|#.*\n)*as[\s\\]+/y;
const beforeStarred = /\**[\s\\]*/y;

/**
 * Finds a name's offset in the source text. The tree cannot tell, since it has no position for most names and stores
 * them normalized.
 */
function offsetIn(node: PositionedNode, name: string, source: Source): number | undefined {
  const { text } = source;
  const endOf = ({ endLineno, endColOffset }: ast.Position): number => source.startOfLine(endLineno) + endColOffset;
  const [start, end] = [source.startOfLine(node.lineno) + node.colOffset, endOf(node)];
  const after = (pattern: RegExp, from: number): number | undefined => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : undefined;
  };
  switch (node.kind) {
    case "FunctionDef":
    case "AsyncFunctionDef":
    case "ClassDef":
      return after(beforeDefinition, start);
    case "ExceptHandler":
      return node.type ? after(beforeExceptName, endOf(node.type)) : undefined;
    case "TypeVarTuple":
    case "ParamSpec":
      return after(beforeStarred, start);
    case "MatchMapping":
      return after(beforeStarred, text.lastIndexOf("**", end));
    case "Attribute":
    case "alias":
    case "MatchAs":
    case "MatchStar": {
      let offset = end;
      while (isWordCharacter(text.charCodeAt(offset - 1))) offset--;
      return offset;
    }
    case "Name": {
      // The fields of `namedtuple("P", "x y")` all have the position of the string, so search inside it.
      const word = /["']/.test(text[start])
        ? [...text.slice(start, end).matchAll(/[\w\x80-\uffff]+/g)].find(([spelling]) => spelling === name)
        : undefined;
      return start + (word?.index ?? 0);
    }
    default:
      return undefined;
  }
}

/** Maps each name that a statement binds to the first node that binds it. An attribute has the key `.name`. */
const declaringNodesIn = oncePer((statement: ast.Stmt): ReadonlyMap<string, PositionedNode> => {
  const nodes = new Map<string, PositionedNode>();
  for (const root of targetsOf(statement)) {
    for (const node of walk(root)) {
      const name = nameBoundBy(node);
      if (name && "lineno" in node) remember(nodes, name, () => node);
    }
  }
  return nodes;
});

function targetsOf(node: ast.Stmt): readonly ast.Node[] {
  if (node.kind === "Match")
    return [node.subject, ...node.cases.flatMap(({ pattern, guard }) => (guard ? [pattern, guard] : pattern))];
  if ("items" in node) return node.items;
  if (node.kind === "Import" || node.kind === "ImportFrom") return node.names;
  const own =
    "targets" in node ? node.targets : "target" in node ? [node.target] : node.kind === "TypeAlias" ? [node.name] : [];
  return [...own, ...headerExpressions(node)];
}

function nameBoundBy(node: ast.Node): string | null {
  if (node.kind === "Name" || node.kind === "Attribute")
    return node.ctx === "Store" ? (node.kind === "Name" ? node.id : `.${node.attr}`) : null;
  if (node.kind === "alias") return node.asname ?? node.name;
  if (node.kind === "MatchMapping") return node.rest;
  return node.kind === "MatchAs" || node.kind === "MatchStar" ? node.name : null;
}
