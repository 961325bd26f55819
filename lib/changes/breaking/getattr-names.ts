// Reads which names a `__getattr__` answers for. A deprecated name usually lives there for a release or two.
import { Binding } from "../../names/scope.js";
import { assignedValue } from "../../resolver/declarations.js";
import { bodyContext } from "../../resolver/function-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import type * as ast from "../../syntax/ast/index.js";
import { isFunction, returnedValues, statementsIn, stringValue } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";

/** The names that a `__getattr__` tests for. */
export interface GetattrNames {
  readonly answered: ReadonlySet<string>;
  /** The names for which it only raises, perhaps to say what replaced them. */
  readonly refused: ReadonlySet<string>;
  /** Whether it certainly raises for every other name. If not, nothing is known of those. */
  readonly isComplete?: boolean;
}

/** An `undefined` stands for names that cannot be read. */
type Names = readonly (string | undefined)[];

const unknown = [undefined];

const isKnown = (names: Names): boolean => !names.includes(undefined);

/** Finds the strings that a `__getattr__` compares its parameter with, and the keys of the tables it looks it up in. */
export function getattrNamesOf(lookup: Lookup, getattr: Binding): GetattrNames {
  const [answered, refused] = [new Set<string>(), new Set<string>()];
  const fn = getattr.kind === "function" && !getattr.scope.module.isStub ? getattr.statements.at(-1)?.ast : undefined;
  if (!fn || !isFunction(fn)) return { answered, refused };
  const parameter = [...fn.args.posonlyargs, ...fn.args.args].at(-1)?.arg;
  const isParameter = (node: ast.Expr | undefined): boolean => node?.kind === "Name" && node.id === parameter;

  const nodes = fn.body.flatMap((statement) => [...walk(statement)]);

  const keysOf = (table: ast.Expr): Names => {
    const target = lookup.tolerateBrokenFile(() => lookup.resolveExpression(bodyContext(getattr), table))?.target;
    const value = target instanceof Binding && assignedValue(target);
    if (!value) return stringsIn(table);
    // Code that uses the table elsewhere may add to it.
    const { module } = getattr.scope;
    const uses = (among: Iterable<ast.Node>): number =>
      [...among].filter((node) => node.kind === "Name" && node.id === target.name).length;
    const isFixed = target.scope === module && module.file && uses(walk(module.file.parse())) === uses(nodes) + 1;
    return [...stringsIn(value), ...(isFixed ? [] : unknown)];
  };
  /** The names for which a test has the given outcome. */
  const namesWhere = (test: ast.Expr, outcome: boolean): Names => {
    if (test.kind === "BoolOp" && (test.op === "Or") === outcome)
      return test.values.flatMap((each) => namesWhere(each, outcome));
    if (test.kind !== "Compare" || test.ops.length > 1) return unknown;
    const [left, right] = [test.left, test.comparators[0]];
    if (test.ops[0] === (outcome ? "In" : "NotIn")) return isParameter(left) ? keysOf(right) : unknown;
    if (test.ops[0] !== (outcome ? "Eq" : "NotEq")) return unknown;
    return [isParameter(left) ? stringValue(right) : isParameter(right) ? stringValue(left) : undefined];
  };
  const add = (names: Names, branch: readonly ast.Stmt[]): void =>
    names.forEach((name) => name !== undefined && (onlyRaises(branch) ? refused : answered).add(name));

  for (const node of nodes) {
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

  /** Follows the path of a name that no test mentions, and tells whether it ends in a `raise`. */
  const refusesOthers = (): boolean => {
    const path = [...fn.body];
    for (let node; (node = path.shift());) {
      if (node.kind === "Raise") return true;
      if (node.kind === "If" && isKnown(namesWhere(node.test, false)) && onlyRaises(node.body)) return true;
      if (node.kind === "If" && isKnown(namesWhere(node.test, true))) path.unshift(...node.orelse);
      else if (node.kind === "Match" && isParameter(node.subject)) {
        const other = node.cases.find(({ pattern }) => !isKnown(stringsMatchedBy(pattern)));
        if (
          other &&
          (other !== node.cases.at(-1) || other.guard || other.pattern.kind !== "MatchAs" || other.pattern.pattern)
        )
          return false;
        path.unshift(...(other?.body ?? []));
      } else if (hasReturn([node])) return false;
    }
    return false;
  };
  const isReassigned = nodes.some((node) => node.kind === "Name" && isParameter(node) && node.ctx === "Store");
  return { answered, refused, isComplete: fn.decoratorList.length === 0 && !isReassigned && refusesOthers() };
}

const hasReturn = (branch: readonly ast.Stmt[]): boolean =>
  statementsIn(branch, false).some(({ kind }) => kind === "Return");

const onlyRaises = (branch: readonly ast.Stmt[]): boolean => branch.at(-1)?.kind === "Raise" && !hasReturn(branch);

/** The strings of a display, which for a dictionary are its keys. `frozenset({...})` counts as its argument. */
function stringsIn(node: ast.Expr): Names {
  if (node.kind === "Call" && node.func.kind === "Name" && /^(frozenset|set|tuple)$/.test(node.func.id))
    return node.args.flatMap(stringsIn);
  const items = node.kind === "Dict" ? node.keys : "elts" in node ? node.elts : unknown;
  return items.map((item) => stringValue(item));
}

function stringsMatchedBy(pattern: ast.Pattern): Names {
  if (pattern.kind === "MatchOr") return pattern.patterns.flatMap(stringsMatchedBy);
  return pattern.kind === "MatchValue" ? [stringValue(pattern.value)] : unknown;
}
