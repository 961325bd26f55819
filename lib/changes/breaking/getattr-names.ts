// Reads which names a `__getattr__` answers for. A deprecated name usually lives there for a release or two.
import { Binding } from "../../names/scope.js";
import { assignedValue } from "../../resolver/declarations.js";
import { bodyContext } from "../../resolver/function-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import type * as ast from "../../syntax/ast/index.js";
import { isFunction, returnedValues, statementsIn, stringValue } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";

/** The names that a `__getattr__` tests for. Nothing is known of any other name. */
export interface GetattrNames {
  readonly answered: ReadonlySet<string>;
  /** The names for which it only raises, perhaps to say what replaced them. */
  readonly refused: ReadonlySet<string>;
}

/** Finds the strings that a `__getattr__` compares its parameter with, and the keys of the tables it looks it up in. */
export function getattrNamesOf(lookup: Lookup, getattr: Binding): GetattrNames {
  const [answered, refused] = [new Set<string>(), new Set<string>()];
  const fn = getattr.kind === "function" && !getattr.scope.module.isStub ? getattr.statements.at(-1)?.ast : undefined;
  if (!fn || !isFunction(fn)) return { answered, refused };
  const parameter = [...fn.args.posonlyargs, ...fn.args.args].at(-1)?.arg;
  const isParameter = (node: ast.Expr | undefined): boolean => node?.kind === "Name" && node.id === parameter;

  const keysOf = (table: ast.Expr): string[] => {
    const target = lookup.tolerateBrokenFile(() => lookup.resolveExpression(bodyContext(getattr), table))?.target;
    return stringsIn((target instanceof Binding && assignedValue(target)) || table);
  };
  /** The names for which a test has the given outcome. */
  const namesWhere = (test: ast.Expr, outcome: boolean): string[] => {
    if (test.kind === "BoolOp" && (test.op === "Or") === outcome)
      return test.values.flatMap((each) => namesWhere(each, outcome));
    if (test.kind !== "Compare" || test.ops.length > 1) return [];
    const [left, right] = [test.left, test.comparators[0]];
    if (test.ops[0] === (outcome ? "In" : "NotIn")) return isParameter(left) ? keysOf(right) : [];
    if (test.ops[0] !== (outcome ? "Eq" : "NotEq")) return [];
    const text = isParameter(left) ? stringValue(right) : isParameter(right) ? stringValue(left) : undefined;
    return text === undefined ? [] : [text];
  };
  const add = (names: readonly string[], branch: readonly ast.Stmt[]): void =>
    names.forEach((name) => (onlyRaises(branch) ? refused : answered).add(name));

  for (const node of fn.body.flatMap((statement) => [...walk(statement)])) {
    if (node.kind === "If") {
      add(namesWhere(node.test, true), node.body);
      if (onlyRaises(node.body)) add(namesWhere(node.test, false), node.orelse);
    } else if (node.kind === "Match" && isParameter(node.subject)) {
      for (const { pattern, body } of node.cases) add(stringsMatchedBy(pattern), body);
    } else if (returnedValues(fn).length === 0) continue;
    else if (node.kind === "Subscript" && isParameter(node.slice)) add(keysOf(node.value), []);
    else if (node.kind === "Call" && node.func.kind === "Attribute" && node.func.attr === "get")
      add(isParameter(node.args[0]) ? keysOf(node.func.value) : [], []);
  }
  // In `if name in GONE: raise AttributeError(GONE[name])`, the lookup gives no answer.
  for (const name of refused) answered.delete(name);
  return { answered, refused };
}

const onlyRaises = (branch: readonly ast.Stmt[]): boolean =>
  branch.at(-1)?.kind === "Raise" && !statementsIn(branch, false).some(({ kind }) => kind === "Return");

/** The strings of a display, which for a dictionary are its keys. `frozenset({...})` counts as its argument. */
function stringsIn(node: ast.Expr): string[] {
  if (node.kind === "Call" && node.func.kind === "Name" && /^(frozenset|set|tuple)$/.test(node.func.id))
    return node.args.flatMap(stringsIn);
  const items = node.kind === "Dict" ? node.keys : "elts" in node ? node.elts : [];
  return items.flatMap((item) => stringValue(item) ?? []);
}

function stringsMatchedBy(pattern: ast.Pattern): string[] {
  if (pattern.kind === "MatchOr") return pattern.patterns.flatMap(stringsMatchedBy);
  const text = pattern.kind === "MatchValue" ? stringValue(pattern.value) : undefined;
  return text === undefined ? [] : [text];
}
