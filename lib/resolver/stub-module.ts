import type { StubWarning } from "../errors.js";
import { locationText, type ModuleLocation } from "../finder/location.js";
import { namesOf } from "../names/binding-info.js";
import { bindAllClasses } from "../names/module-binder.js";
import type { NameDict } from "../names/name-info.js";
import type { ModuleScope } from "../names/scope.js";
import { printable } from "../support/repl-printing.js";

/** A module with its names. */
export interface StubModule extends ModuleLocation {
  readonly names: NameDict;
  /** The names in `__all__`, in order and with duplicates. `undefined` if it is absent or cannot be evaluated. */
  readonly dunderAll: readonly string[] | undefined;
  /** The names that `from module import *` binds. */
  readonly starNames: readonly string[];
  /** The warnings about the module's own file. */
  readonly warnings: readonly StubWarning[];
}

/** Builds the public view of a bound module. */
export function stubModule(location: ModuleLocation, scope: ModuleScope): StubModule {
  const { module, path, origin, isPackage } = location;
  const stub: StubModule = {
    module,
    path,
    origin,
    isPackage,
    get distribution() {
      return location.distribution;
    },
    names: namesOf(scope),
    dunderAll: scope.dunderAll,
    starNames: scope.starNames,
    get warnings() {
      bindAllClasses(scope);
      return scope.warnings;
    },
  };
  return Object.defineProperty(printable(stub, print), "toJSON", { value: toJSON });
}

function print(this: StubModule): string {
  const exported = [...this.names.values()].filter((info) => info.isExported).map((info) => info.name);
  const sample = [...exported.slice(0, 8), ...(exported.length > 8 ? ["..."] : [])].join(", ");
  return `${locationText(this)}\n  ${this.names.size} names, ${exported.length} exported${sample && `: ${sample}`}`;
}

function toJSON(this: StubModule): object {
  return { ...this, names: Object.fromEntries(this.names) };
}
