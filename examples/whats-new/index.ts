// Lists a module's changes between two Python versions, and marks those that break.
import { diffApi, explainModule, findBreakingChanges, findModule } from "stubshed";
import { fail, runExample } from "../command-line.js";

runExample(
  "npx tsx examples/whats-new [OPTIONS] MODULE FROM_VERSION TO_VERSION",
  ({ names: [module, from, to], context }) => {
    // Contexts that are made with `with` share the files that they have read.
    const [before, after] = [context.with({ version: from }), context.with({ version: to })];
    if (!findModule(module, before) && !findModule(module, after)) fail(explainModule(module, after));

    const changes = diffApi(module, before, after);
    const untold = new Set(findBreakingChanges(module, before, after, { submodules: false }));
    const isSame = changes.length === 0 && untold.size === 0;
    console.log(`# ${module}, from Python ${from} to ${to}${isSame ? ": no change" : ""}`);
    for (const kind of ["added", "removed", "deprecated", "changed"]) {
      const group = changes.filter(({ change }) => change === kind);
      if (group.length > 0) console.log(`\n## ${kind}\n`);
      for (const change of group) {
        // What a constructor breaks is told under its class.
        const names = kind === "deprecated" ? [] : [change.name, change.name.replace(/\.__(init|new)__$/, "")];
        const breaks = [...untold].filter(({ name }) => names.includes(name));
        console.log(`${change.name}${breaks.length > 0 ? " (breaking)" : ""}`);
        const [old, current] = [change.before?.split("\n") ?? [], change.after?.split("\n") ?? []];
        // Of a function's overloads, only those that differ are shown.
        for (const line of old) if (!current.includes(line)) console.log(`  - ${line}`);
        for (const line of current) if (!old.includes(line)) console.log(`  + ${line}`);
        for (const finding of breaks) {
          console.log(`  ! ${finding.message}`);
          untold.delete(finding);
        }
      }
    }
    // A name can break while its own text stays the same, as when an alias that it uses has changed.
    if (untold.size > 0) console.log("\n## also breaking\n");
    for (const { name, message } of untold) console.log(`${name} (breaking)\n  ! ${message}`);
  },
  { takes: 3 },
);
