// Reads editable installs that work through an import hook, and not through a path in a `.pth` file. Start at
// `editableInstalls`, which finds the hooks. Each build backend has a file that parses its hook, and hook.ts has the
// types that they share.
import { InvalidStubError, StubError } from "../../errors.js";
import { TransientReadError } from "../../host/failures.js";
import { filesNamed, startupModules } from "../pth-files.js";
import type { Host } from "../host.js";
import type { Hook, Redirections } from "./hook.js";
import { readCalls } from "./calls.js";
import { readSetuptoolsFinder } from "./setuptools.js";

export interface EditableInstall extends Redirections {
  /** The hook's file. */
  readonly addedBy: string;
}

const setuptoolsFinderName = /^__editable___.*_finder\.py$/;

// As in `_editable_impl_kiln`, `_editable_skbc_kiln`, `_kiln_editable` and `_kiln_editable_loader`.
const hookName = /^_(?:editable_.+|.+_editable(?:_loader)?)$/;

/** The hook-based editable installs in a site folder. A hook that cannot be understood gives a warning. */
export function editableInstalls(host: Host, site: string): EditableInstall[] {
  const { files, warn } = host;
  const read = (path: string, reader: (hook: Hook) => Redirections[]): EditableInstall[] => {
    try {
      const found = reader({ files, site, path });
      const sources = found.flatMap(({ sources }) => sources);
      if (sources.length > 0 && !sources.some((source) => files.expectedKindOf(source))) {
        const message =
          `The editable install ${path} leads to ${sources[0]}, which is not there. ` + `Install the project again.`;
        warn({ code: "broken-environment", message, path });
      }
      return found.map((redirections) => ({ ...redirections, addedBy: path }));
    } catch (error) {
      if (!(error instanceof StubError) || error instanceof InvalidStubError || error instanceof TransientReadError)
        throw error;
      warn({ code: "broken-environment", message: `An editable install is left out: ${error.message}`, path });
      return [];
    }
  };

  // Early releases of `editables` named the hook after the project alone.
  const isHook = (module: string): boolean =>
    hookName.test(module) ||
    (/^_[^_]/.test(module) &&
      files.entry(site, `${module}.py`) === "file" &&
      (files.shortText(files.child(site, `${module}.py`))?.includes("editables.redirector") ?? false));
  const hooks = startupModules(host, site).filter(isHook);
  return [
    ...filesNamed(files, site, setuptoolsFinderName).flatMap((path) =>
      read(path, (hook) => [readSetuptoolsFinder(hook)]),
    ),
    ...hooks.flatMap((module) => read(files.child(site, `${module}.py`), readCalls)),
  ];
}
