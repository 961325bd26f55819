// Reads an import hook that is installed by a call, as those of scikit-build-core, meson-python and `editables` are.
//
// In Node, this file is an entry point of dist/configuration.cjs, so it may export only functions.
import { dottedSegments } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";
import { readMapModule } from "./editables.js";
import { type Hook, invalidHook, type Redirections } from "./hook.js";
import { readMesonInstall } from "./meson.js";
import { readScikitBuildInstall } from "./scikit-build.js";

const callParsers = [readScikitBuildInstall, readMesonInstall, readMapModule];

/** Offers each call in a hook to each backend's parser. Throws if no parser knows any of them. */
export function readCalls(hook: Hook): Redirections[] {
  const found = [...walk(hook.files.layoutFile(hook.path).tree)].flatMap((node) => {
    if (node.kind !== "Call") return [];
    const name = dottedSegments(node.func)?.at(-1) ?? "";
    return callParsers.flatMap((reader) => reader(name, node.args, hook) ?? []);
  });
  if (found.length > 0) return found;
  throw invalidHook(hook.path, "is an import hook of an unknown form. Name the project's folder in sourceRoots.");
}
