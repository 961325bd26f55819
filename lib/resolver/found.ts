import type { ModuleLocation } from "../finder/location.js";
import { Binding } from "../names/scope.js";

/** What a name resolves to: a module, or a binding that is not an import. */
export type Target = Binding | ModuleLocation;

/** The result of resolving a name. */
export interface Found {
  readonly target: Target;
  /** The dotted names that led to the target. */
  readonly via: readonly string[];
  /** Whether the requested name is exported. The target's own name may differ in this. */
  readonly isExported: boolean;
  /** Whether the name was resolved through a module's `__getattr__`. */
  readonly isDynamic?: boolean;
}

/** The `via` of a name that resolves directly. */
export const emptyVia: readonly string[] = Object.freeze([]);

/** Returns the fully qualified name of a target. */
export const definedAs = (target: Target): string => (target instanceof Binding ? target.definedAs : target.module);

export const isClass = (target: Target | undefined): target is Binding & { kind: "class" } =>
  target instanceof Binding && target.kind === "class";

/** Chains two results, where `later` was looked up on the target of `earlier`. */
export function continued(earlier: Found, later: Found, isExported = earlier.isExported && later.isExported): Found {
  const hasOneStep = earlier.via.length + later.via.length < 2;
  const via = hasOneStep ? earlier.via.concat(later.via) : [...new Set(earlier.via.concat(later.via))];
  return later.isDynamic
    ? { target: later.target, via, isExported, isDynamic: true }
    : { target: later.target, via, isExported };
}
