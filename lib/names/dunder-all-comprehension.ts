// Evaluates `__all__ = [name for name in dir() if ...]` by applying its filter to the names that are bound so far.
import type * as ast from "../syntax/ast/index.js";
import { dottedName } from "../syntax/reading/shapes.js";
import { combine, type ConditionScope, truthOf } from "./conditions.js";

/**
 * Returns the names that a comprehension over `dir()` or the like selects. Returns `undefined` for any other
 * comprehension, and for a filter that cannot be evaluated statically.
 */
export function filteredNames(
  { elt, generators }: ast.ListComp | ast.SetComp | ast.GeneratorExp,
  bound: () => ReadonlyMap<string, { readonly isModule: boolean }>,
  scope: ConditionScope,
): string[] | undefined {
  const [{ target, iter, ifs }] = generators;
  const variable = target.kind === "Tuple" ? target.elts.at(0) : target;
  if (generators.length > 1 || variable?.kind !== "Name" || dottedName(elt) !== variable.id || !listsOwnNames(iter))
    return undefined;
  const names: string[] = [];
  for (const [name, { isModule }] of bound()) {
    const settings = { ...scope.settings, constants: new Map([[variable.id, name]]) };
    const known = { ...scope, settings, importedAs: () => undefined };
    const passes = (test: ast.Expr): boolean | undefined => {
      if (test.kind === "BoolOp") return combine(test.values.map(passes), test.op === "Or");
      const inner = test.kind === "UnaryOp" && test.op === "Not" ? passes(test.operand) : null;
      if (inner !== null) return inner === undefined ? undefined : !inner;
      return isModuleCheck(test) ? isModule : truthOf(test, known);
    };
    const truth = combine(ifs.map(passes), false);
    if (truth === undefined) return undefined;
    if (truth) names.push(name);
  }
  return names;
}

/** Whether an expression lists the module's names, as `dir()`, `list(globals())` and `vars().items()` do. */
function listsOwnNames(start: ast.Expr): boolean {
  for (let node = start; node.kind === "Call";) {
    const { func, args } = node;
    if (func.kind === "Attribute" && /^(keys|items|copy)$/.test(func.attr)) node = func.value;
    else if (args.length === 1 && /^(list|tuple|sorted|dict)$/.test(dottedName(func) ?? "")) node = args[0];
    else return args.length === 0 && /^(dir|globals|locals|vars)$/.test(dottedName(func) ?? "");
  }
  return false;
}

/** Whether a test is `ismodule(x)` or `isinstance(x, ModuleType)`. */
function isModuleCheck(test: ast.Expr): boolean {
  if (test.kind !== "Call") return false;
  const callee = dottedName(test.func) ?? "";
  return (
    callee.endsWith("ismodule") ||
    (callee === "isinstance" && test.args.length === 2 && (dottedName(test.args[1]) ?? "").endsWith("ModuleType"))
  );
}
