// The standard library's docstrings, which typeshed leaves out. The build stores them beside the stubs, as JavaScript
// modules that `stubshed/docstrings` imports. This file reads those modules as data: each line holds the docstrings of
// one Python module, in JSON.
import type { StandardDocstrings } from "../../environment/options.js";
import { oncePerFileLayout, type Settings } from "../../environment/settings.js";
import { bundledFiles, bundledTypeshedPath, docstringsFolder } from "../../host/bundled-typeshed.js";
import { cannotRead } from "../../host/failures.js";
import type { FileCache } from "../../host/file-cache.js";
import { remember } from "../../support/memoize.js";

type ModuleDocstrings = StandardDocstrings[string];

/** The cleaned docstring of a definition in the standard library. `qualname` is `""` for the module itself. */
export function bundledDocstring(settings: Settings, module: string, qualname: string): string | undefined {
  const text = (settings.docstrings ? settings.docstrings[module] : storedDocstrings(settings)(module))?.[qualname];
  // A name such as `constructor` would otherwise find a member of JavaScript's `Object.prototype`.
  return typeof text === "string" ? text : undefined;
}

/**
 * The name of the file that holds a module's docstrings. With a file for each initial letter, one query reads little,
 * and importing all docstrings opens few files.
 */
export const docstringShard = (module: string): string => `${/[a-z]/.exec(module.toLowerCase())?.[0] ?? "a"}.js`;

/** The text that precedes a module's docstrings in its shard. Their JSON follows, and a comma ends the line. */
export const docstringKey = (module: string): string => `\n${JSON.stringify(module)}:`;

const storedDocstrings = oncePerFileLayout((settings): ((module: string) => ModuleDocstrings | undefined) => {
  const modules = new Map<string, ModuleDocstrings | undefined>();
  return (module) => remember(modules, module, () => readModule(settings, module));
});

/**
 * A copy of the bundled typeshed has its own docstrings. A checkout of typeshed has none, so it uses the bundled ones.
 */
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
