// The part of `Lookup` that the other files of resolver/ use. They import this interface to avoid an import cycle.
import type * as ast from "../syntax/ast/index.js";
import type { CycleGuard } from "./cycle-guard.js";
import type { Found } from "./found.js";
import type { Hierarchy } from "./hierarchy.js";
import type { LookupContext } from "./lexical-scopes.js";
import type { TypeExpressions } from "./type-expressions.js";

export interface NameLookup {
  readonly types: TypeExpressions;
  readonly hierarchy: Hierarchy;
  readonly cycleGuard: CycleGuard;
  resolveExpression(context: LookupContext, node: ast.Expr): Found | undefined;
  tolerateBrokenFile<T>(find: () => T): T | undefined;
}
