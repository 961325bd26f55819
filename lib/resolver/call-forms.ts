// Classes created with the functional syntax: `namedtuple("P", "x y")`, `TypedDict("M", {...})`, `Enum("E", "A B")` and
// `NewType`. Each call is rewritten as the equivalent `class` statement, so that later code can treat both alike.
import { classBinding } from "../names/binder.js";
import type { Binding, CallForm, Scope } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { constantNode, positionOf, variableNode } from "../syntax/ast/synthesized-nodes.js";
import { fixedTokens } from "../syntax/generated/terms.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import { booleanValue, dottedName, keywordValue, stringValue } from "../syntax/reading/shapes.js";
import { asIdentifier } from "../syntax/tokens/characters.js";
import { constantIn } from "./constants.js";

interface Entry {
  readonly name: string;
  readonly at: ast.Position;
  /** The type of a field, or the value of an enum's member. */
  readonly detail?: ast.Expr;
}

/**
 * Builds the class that a call creates. It is named after `owner`: the variable that the call is assigned to, or the
 * class that lists the call as a base.
 */
export function classFromCall(owner: Binding, kind: CallForm["kind"], call: ast.Call): Binding {
  const listed = call.args.at(1) ?? keywordValue(call, kind === "enum" ? "names" : "field_names");
  const entries = kind === "newType" ? [] : listed ? entriesIn(owner.scope, listed) : keywordEntries(kind, call);
  const defaults = kind === "namedTuple" ? defaultsOf(owner, call) : [];
  const values = defaults ?? [];
  const fields = booleanValue(keywordValue(call, "rename")) ? renamed(entries ?? []) : (entries ?? []);

  const body = fields.map(({ name, at, detail }, index) => {
    if (kind === "enum")
      return variableNode(at, name, undefined, detail ?? constantNode(at, { literal: "int", value: index + 1 }));
    return variableNode(at, name, detail, values[index - fields.length + values.length]);
  });
  const base = kind === "newType" ? call.args.at(1) : call.func;
  const node: ast.ClassDef = {
    ...{
      ...positionOf(owner.statement.head),
      kind: "ClassDef",
      name: owner.name,
      body,
      decoratorList: [],
      typeParams: [],
    },
    bases: [kind === "enum" ? keywordValue(call, "type") : undefined, base].filter((each) => each !== undefined),
    keywords: kind === "typedDict" && listed ? call.keywords : call.keywords.filter(({ arg }) => arg === "total"),
  };
  return classBinding(owner.name, owner.scope, statementOf(node), {
    kind,
    holder: owner,
    isComplete: entries !== undefined && defaults !== undefined,
    defaultCount: values.length,
  });
}

/** Returns the defaults of a named tuple's last fields, or `undefined` if they cannot be determined statically. */
function defaultsOf({ name, scope, statement }: Binding, call: ast.Call): readonly ast.Expr[] | undefined {
  // Code from before `namedtuple` had a `defaults` parameter assigns `P.__new__.__defaults__` after the call.
  const target = `${name}.__new__.__defaults__`;
  const { file } = scope.module;
  if (!file?.mentions(".__defaults__") || !file.mentions(target)) {
    const given = keywordValue(call, "defaults");
    return given ? itemsIn(scope, given) : [];
  }
  for (let line = statement.endLine + 1; line <= file.lineCount; line++) {
    const node = file.lineText(line).startsWith(target) ? file.topLevelAt(line).at(0) : undefined;
    if (node?.kind === "Assign") return itemsIn(scope, node.value);
  }
  return undefined;
}

const maxRepeated = 100_000;

/** Returns the items of an expression such as `None`, `(0, 1)` or `(None,) * 3`. */
function itemsIn(scope: Scope, expression: ast.Expr): readonly ast.Expr[] | undefined {
  const node = constantIn(scope, expression);
  if (node.kind === "Constant" && node.literal === "None") return [];
  const isRepeated = node.kind === "BinOp" && node.op === "Mult";
  const display = isRepeated ? node.left : node;
  if ((display.kind !== "List" && display.kind !== "Tuple") || display.elts.some(({ kind }) => kind === "Starred"))
    return undefined;
  const count = isRepeated ? countIn(scope, node.right) : 1;
  if (count === undefined || Math.max(display.elts.length, 1) * count > maxRepeated) return undefined;
  return Array.from({ length: count }, () => display.elts).flat();
}

/** Evaluates a count such as `3` or `len(FIELDS)`. */
function countIn(scope: Scope, node: ast.Expr): number | undefined {
  if (node.kind === "Constant" && node.literal === "int") return Number(node.value);
  const isLength = node.kind === "Call" && dottedName(node.func) === "len" && node.args.length === 1;
  const measured = isLength ? constantIn(scope, node.args[0]) : undefined;
  return measured?.kind === "List" || measured?.kind === "Tuple" ? entriesIn(scope, measured)?.length : undefined;
}

/**
 * Reads the fields from `"x, y"`, `["x", "y"]`, `[("x", int)]` or `{"x": int}`. Returns `undefined` if they cannot be
 * determined statically.
 */
function entriesIn(scope: Scope, expression: ast.Expr): Entry[] | undefined {
  const node = constantIn(scope, expression);
  const isSplit =
    node.kind === "Call" &&
    node.func.kind === "Attribute" &&
    node.func.attr === "split" &&
    node.args.every((separator) => /^[\s,]+$/.test(stringValue(separator) ?? ""));
  const text = stringValue(isSplit && node.func.kind === "Attribute" ? constantIn(scope, node.func.value) : node);
  if (text !== undefined) return (text.match(/[^\s,]+/g) ?? []).map((name) => ({ name, at: node }));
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

function keywordEntries(kind: CallForm["kind"], { keywords }: ast.Call): Entry[] | undefined {
  const entries = keywords
    .filter(({ arg }) => kind !== "typedDict" || arg !== "total")
    .map((keyword) => (keyword.arg === null ? undefined : { name: keyword.arg, at: keyword, detail: keyword.value }));
  return entries.every((entry) => entry !== undefined) ? entries : undefined;
}

/** Applies `rename=True`, which replaces each invalid field name by its position, such as `_1`. */
function renamed(entries: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  return entries.map((entry, index) => {
    const { name } = entry;
    const isValid =
      asIdentifier(name) !== undefined && !name.startsWith("_") && !fixedTokens.has(name) && !seen.has(name);
    seen.add(name);
    return isValid ? entry : { ...entry, name: `_${index}` };
  });
}
