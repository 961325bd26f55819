import type { ModuleLocation } from "../finder/location.js";
import { Binding } from "../names/scope.js";

/** What a name finally means: a module, or a binding that is not an import. */
export type Target = Binding | ModuleLocation;

export interface Found {
  readonly target: Target;
  /** The dotted names that led to the target. */
  readonly via: readonly string[];
  /** Of the name as it was asked. */
  readonly isExported: boolean;
  /** Whether a module's `__getattr__` gave the answer. */
  readonly isDynamic?: boolean;
}

export const noSteps: readonly string[] = Object.freeze([]);

export const definedAs = (target: Target): string => (target instanceof Binding ? target.definedAs : target.module);

export const isClass = (target: Target | undefined): target is Binding & { kind: "class" } =>
  target instanceof Binding && target.kind === "class";

/** The answer to a question that was asked of an earlier answer. */
export function continued(earlier: Found, later: Found, isExported = earlier.isExported && later.isExported): Found {
  const hasOneStep = earlier.via.length + later.via.length < 2;
  const via = hasOneStep ? earlier.via.concat(later.via) : [...new Set(earlier.via.concat(later.via))];
  return later.isDynamic
    ? { target: later.target, via, isExported, isDynamic: true }
    : { target: later.target, via, isExported };
}
