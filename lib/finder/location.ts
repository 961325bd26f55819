/** The step of the search that found a module. */
export type ModuleOrigin =
  "stubPath" | "sourceRoot" | "stdlib" | "stubPackage" | "package" | "thirdPartyStubs" | "untyped";

/** A package as pip knows it. For typeshed's stubs, `version` is what they were written for, such as `"2.32.*"`. */
export interface Distribution {
  readonly name: string;
  readonly version: string;
  /** For stubs whose package is installed: the version of that package. */
  readonly installedVersion?: string;
}

/** Where a module was found. */
export interface ModuleLocation {
  readonly module: string;
  /** The file that describes the module. `undefined` for a namespace package. */
  readonly path: string | undefined;
  readonly origin: ModuleOrigin;
  readonly isPackage: boolean;
  /** From the installed metadata or from typeshed's. It is read when it is first asked for. */
  readonly distribution?: Distribution;
}

export function locationText({ module, path, origin, isPackage }: ModuleLocation): string {
  return `${path === undefined ? "namespace package" : isPackage ? "package" : "module"} ${module} (${origin})${path ? `\n  ${path}` : ""}`;
}
