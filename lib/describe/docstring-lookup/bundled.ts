// The standard library's docstrings, which typeshed leaves out. The build stores them beside the stubs, as JavaScript
// modules that `stubshed/docstrings` imports. Here they are read as data: each line holds one module's, in JSON.
import type { StandardDocstrings } from "../../environment/options.js";
import { oncePerLayout, type Settings } from "../../environment/settings.js";
import { bundledFiles, bundledTypeshedPath, docstringsFolder } from "../../host/bundled-typeshed.js";
import { cannotRead } from "../../host/failures.js";
import type { FileCache } from "../../host/file-cache.js";
import { remember } from "../../support/memoize.js";

type ModuleDocstrings = StandardDocstrings[string];

/** The cleaned docstring of what a stub of the standard library defines. `qualname` is `""` for the module itself. */
export function bundledDocstring(settings: Settings, module: string, qualname: string): string | undefined {
  const text = (settings.docstrings ? settings.docstrings[module] : storedDocstrings(settings)(module))?.[qualname];
  // A name such as `constructor` finds a member of `Object`.
  return typeof text === "string" ? text : undefined;
}

/** The file that has a module's docstrings. One query then reads little, and an import of them all opens few files. */
export const docstringShard = (module: string): string => `${/[a-z]/.exec(module.toLowerCase())?.[0] ?? "a"}.js`;

/** What stands before a module's docstrings. A comma ends the line. */
export const docstringKey = (module: string): string => `\n${JSON.stringify(module)}:`;

const storedDocstrings = oncePerLayout((settings): ((module: string) => ModuleDocstrings | undefined) => {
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
  const path = files.child(files.child(root, docstringsFolder), docstringShard(module));
  const text = files.text(path) ?? "";
  const key = docstringKey(module);
  const start = text.indexOf(key);
  if (start < 0) return undefined;
  try {
    return JSON.parse(text.slice(start + key.length, text.indexOf(",\n", start))) as ModuleDocstrings;
  } catch (cause) {
    settings.warn({ code: "unreadable-file", message: cannotRead(path, cause), path });
    return undefined;
  }
}
