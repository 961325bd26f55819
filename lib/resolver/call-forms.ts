// Classes that a call makes: `namedtuple("P", "x y")`, `TypedDict("M", {...})`, `Enum("E", "A B")` and `NewType`.
// Each is rewritten as the `class` statement that it stands for, so that nothing further on need tell the two apart.
import { classBinding } from "../names/binder.js";
import { Binding, type CallForm } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { asIdentifier } from "../syntax/characters.js";
import { fixedTokens } from "../syntax/generated/terms.js";
import { constantNode, positionOf, variableNode } from "../syntax/made-nodes.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import { booleanValue, keywordValue, stringValue } from "../syntax/shapes.js";

interface Entry {
  readonly name: string;
  readonly at: ast.Position;
  /** The type of a field, or the value of an enum's member. */
  readonly detail?: ast.Expr;
}

/** The class that a call makes, under the name of the variable or the class that holds the call. */
export function classFromCall(holder: Binding, kind: CallForm["kind"], call: ast.Call): Binding {
  const listed = call.args.at(1) ?? keywordValue(call, kind === "enum" ? "names" : "field_names");
  const entries = kind === "newType" ? [] : listed ? entriesIn(listed) : keywordEntries(call);
  const defaults = keywordValue(call, "defaults");
  const values = defaults?.kind === "List" || defaults?.kind === "Tuple" ? defaults.elts : [];
  const areDefaultsKnown =
    !defaults ||
    values.length > 0 ||
    (defaults.kind !== "BinOp" && defaults.kind !== "Name" && defaults.kind !== "Call");
  const fields = booleanValue(keywordValue(call, "rename")) ? renamed(entries ?? []) : (entries ?? []);

  const body = fields.map(({ name, at, detail }, index) => {
    if (kind === "enum")
      return variableNode(at, name, undefined, detail ?? constantNode(at, { literal: "int", value: index + 1 }));
    return variableNode(at, name, detail, values[index - fields.length + values.length]);
  });
  const base = kind === "newType" ? call.args.at(1) : call.func;
  const node: ast.ClassDef = {
    ...{
      ...positionOf(holder.statement.head),
      kind: "ClassDef",
      name: holder.name,
      body,
      decoratorList: [],
      typeParams: [],
    },
    bases: [kind === "enum" ? keywordValue(call, "type") : undefined, base].filter((each) => each !== undefined),
    keywords: kind === "typedDict" && listed ? call.keywords : call.keywords.filter(({ arg }) => arg === "total"),
  };
  const cls = classBinding(holder.name, holder.scope, statementOf(node));
  cls.callForm = { kind, holder, isComplete: entries !== undefined && areDefaultsKnown, defaultCount: values.length };
  return cls;
}

/** From `"x, y"`, `["x", "y"]`, `[("x", int)]` or `{"x": int}`. `undefined` if only running the code could tell. */
function entriesIn(node: ast.Expr): Entry[] | undefined {
  const text = stringValue(node);
  if (text !== undefined) return (text.match(/[^\s,]+/g) ?? []).map((name) => ({ name, at: node }));
  if (node.kind === "Call" && node.func.kind === "Attribute" && node.func.attr === "split" && node.args.length === 0)
    return stringValue(node.func.value) === undefined ? undefined : entriesIn(node.func.value);
  let pairs: (readonly (ast.Expr | null)[])[] | undefined;
  if (node.kind === "Dict") pairs = node.keys.map((key, index) => [key, node.values[index]]);
  else if (node.kind === "List" || node.kind === "Tuple")
    pairs = node.elts.map((item) => (item.kind === "Tuple" || item.kind === "List" ? item.elts : [item]));
  const entries = pairs?.map(([key, detail]) => {
    const name = stringValue(key);
    return key && name !== undefined ? { name, at: key, detail: detail ?? undefined } : undefined;
  });
  return entries?.every((entry) => entry !== undefined) ? entries : undefined;
}

function keywordEntries({ keywords }: ast.Call): Entry[] | undefined {
  const entries = keywords
    .filter(({ arg }) => arg !== "total")
    .map((keyword) => (keyword.arg === null ? undefined : { name: keyword.arg, at: keyword, detail: keyword.value }));
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

/** Under `rename=True`, a name that cannot be a field is replaced by its position. */
function renamed(entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.map((entry, index) => {
    const { name } = entry;
    const isFit =
      asIdentifier(name) !== undefined && !name.startsWith("_") && !fixedTokens.has(name) && !seen.has(name);
    seen.add(name);
    return isFit ? entry : { ...entry, name: `_${index}` };
  });
}
