/** The step of the search that found a module. */
export type ModuleOrigin =
  "stubPath" | "sourceRoot" | "stdlib" | "stubPackage" | "package" | "thirdPartyStubs" | "untyped";

/**
 * A distribution, as pip installs it. For typeshed's stubs, `version` is the release that they were written for, such
 * as `"2.32.*"`.
 */
export interface Distribution {
  readonly name: string;
  readonly version: string;
  /** For stubs whose package is installed: the version of that package. */
  readonly installedVersion?: string;
}

/** Where a module was found. */
export interface ModuleLocation {
  readonly module: string;
  /** The file that describes the module. `undefined` for a namespace package, and for a compiled module. */
  readonly path: string | undefined;
  readonly origin: ModuleOrigin;
  readonly isPackage: boolean;
  /** The distribution that the file belongs to, from the installed metadata or typeshed's. It is read on first use. */
  readonly distribution?: Distribution;
}

/** Formats a location for `console.log`. */
export function locationText({ module, path, origin, isPackage }: ModuleLocation): string {
  const kind =
    path === undefined ? (isPackage ? "namespace package" : "compiled module") : isPackage ? "package" : "module";
  return `${kind} ${module} (${origin})${path ? `\n  ${path}` : ""}`;
}
