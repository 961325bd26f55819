// Where on its line a definition's name stands.
import { oncePer, remember } from "../remember.js";
import type * as ast from "../syntax/ast/index.js";
import { headerExpressions } from "../syntax/outline/from-tree.js";
import { walk } from "../syntax/reading/walk.js";
import type { Binding } from "./scope.js";

export function columnOf(binding: Binding): number {
  const { name, parameter, typeParameter, statement, scope, ownLine } = binding;
  if (parameter) return parameter.colOffset;
  if (typeParameter) return typeParameter.colOffset + { TypeVar: 0, TypeVarTuple: 1, ParamSpec: 2 }[typeParameter.kind];
  const known = ownLine ? undefined : statement.nameColumn;
  if (known !== undefined) return known;

  // The tree has no position for these names, so the text is asked.
  const inText = (keyword: string, from: number): number | undefined => {
    const text = scope.module.file?.lineText(binding.line).slice(from) ?? "";
    const match = [...text.matchAll(new RegExp(`\\b${keyword}\\s+`, "g"))].find(({ index, 0: { length } }) =>
      text.startsWith(name, index + length),
    );
    return match && from + match.index + match[0].length;
  };
  if (ownLine) return inText("as", 0) ?? 0;
  const node = statement.ast;
  if (binding.kind === "function" || binding.kind === "class")
    return inText("(?:def|class)", node.colOffset) ?? node.colOffset;
  return columnsIn(node).get(binding.isInstanceAttribute ? `.${name}` : name) ?? node.colOffset;
}

/** The first place at which a statement binds each name. An attribute goes by `.name`. */
const columnsIn = oncePer((statement: ast.Stmt): ReadonlyMap<string, number> => {
  const columns = new Map<string, number>();
  for (const root of targetsOf(statement)) {
    for (const node of walk(root)) {
      const name = nameBoundBy(node);
      if (name && "endColOffset" in node)
        remember(columns, node.kind === "Attribute" ? `.${name}` : name, () => node.endColOffset - name.length);
    }
  }
  return columns;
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

/** Each of these nodes ends in the name. */
function nameBoundBy(node: ast.Node): string | null {
  if (node.kind === "Name" || node.kind === "Attribute")
    return node.ctx === "Store" ? (node.kind === "Name" ? node.id : node.attr) : null;
  if (node.kind === "alias") return node.asname ?? node.name;
  return node.kind === "MatchAs" || node.kind === "MatchStar" ? node.name : null;
}
