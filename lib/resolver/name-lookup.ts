// The part of a `Lookup` that its own helpers use. They depend on this interface, so that imports form no cycle.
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
