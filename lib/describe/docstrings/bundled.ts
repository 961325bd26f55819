// The standard library's docstrings, which typeshed leaves out. The build stores them beside the stubs.
import type { Settings } from "../../environment/settings.js";
import { bundledFiles, bundledTypeshedPath, docstringsFolder } from "../../host/bundled-typeshed.js";
import { cannotRead } from "../../host/failures.js";
import type { FileCache } from "../../host/file-cache.js";
import { oncePer, remember } from "../../remember.js";

/** The docstrings of one module, by qualified name. The module's own is under `""`. */
export type ModuleDocstrings = Readonly<Record<string, string>>;

/** The cleaned docstring of what a stub of the standard library defines. `qualname` is `""` for the module itself. */
export function bundledDocstring(settings: Settings, module: string, qualname: string): string | undefined {
  const text = storedDocstrings(settings)(module)?.[qualname];
  // A name such as `constructor` finds a member of `Object`.
  return typeof text === "string" ? text : undefined;
}

const storedDocstrings = oncePer((settings: Settings): ((module: string) => ModuleDocstrings | undefined) => {
  const modules = new Map<string, ModuleDocstrings | undefined>();
  return (module) => remember(modules, module, () => readModule(settings, module));
});

/** A copy of the bundled typeshed has its own docstrings. A checkout of typeshed has none, and borrows the bundled ones. */
function readModule(settings: Settings, module: string): ModuleDocstrings | undefined {
  const { files, path } = settings.typeshed;
  if (files.entry(path, docstringsFolder) === "directory") return readFrom(settings, files, path, module);
  const bundled = bundledTypeshedPath();
  return bundled === undefined ? undefined : readFrom(settings, bundledFiles(), bundled, module);
}

function readFrom(settings: Settings, files: FileCache, root: string, module: string): ModuleDocstrings | undefined {
  const path = files.child(files.child(root, docstringsFolder), `${module}.json`);
  const text = files.text(path);
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text) as ModuleDocstrings;
  } catch (cause) {
    settings.warn({ code: "unreadable-file", message: cannotRead(path, cause), path });
    return undefined;
  }
}
