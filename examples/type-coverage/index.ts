// Lists the public names of a package that lack annotations.
import { type Description, explainModule, findModule, Resolver } from "stubshed";
import { fail, runExample } from "../command-line.js";
import { isIn } from "../packages.js";

runExample(
  "npx tsx examples/type-coverage [OPTIONS] PACKAGE",
  ({ names: [name], context }) => {
    const resolver = new Resolver(context.with({ allowPyFiles: true }));
    if (!findModule(name, resolver.context)) fail(explainModule(name, resolver.context));

    // A name that several modules re-export counts once, by where it is defined.
    const seen = new Map<string, Description>();
    const options = { members: "public", skipBroken: true } as const;
    function visit(description: Description | undefined): void {
      if (!description || seen.has(description.definedAs)) return;
      seen.set(description.definedAs, description);
      for (const member of description.members ?? []) {
        const isOwn = member.kind !== "module" && isIn(name, member.definedAs);
        if (isOwn && !seen.has(member.definedAs))
          visit(resolver.describe(`${description.name}.${member.name}`, options));
      }
    }
    for (const module of [name, ...resolver.getPublicSubmodules(name)]) visit(resolver.describeModule(module, options));

    const incomplete = [...seen.values()].filter(({ isIncomplete }) => isIncomplete);
    for (const { kind, name, location } of incomplete)
      console.log(`${location?.path}:${location?.line}: ${kind} ${name}`);
    console.log(`${seen.size - incomplete.length} of ${seen.size} public names in ${name} are fully annotated.`);
  },
  { takes: 1, project: "." },
);
