// The standard library's signatures and constructors, against `inspect.signature`.
import { fileURLToPath } from "node:url";
import { type Description, getAllStubFiles, Resolver, type Signature } from "stubshed";
import { runPython } from "../support/python.js";
import { Report } from "./report.js";
import type { Run } from "./run.js";
import { isStarred, type Shape, spell } from "./shapes.js";
import { ruleFor } from "./signature-rules.js";

interface Answer {
  /** Whether the first parameter is `self`. */
  readonly takesInstance: boolean;
  readonly parameters: Shape;
}

const oracle = fileURLToPath(new URL("signature-oracle.py", import.meta.url));

// Importing one of these runs a program.
const programs = /^(antigravity|this|idlelib|turtledemo)\b|\b__main__$/;

export function checkSignatures({ python, random, isSample, isVerbose }: Run): void {
  const resolver = new Resolver({
    version: "3.13",
    platform: process.platform,
    searchPath: [],
    thirdPartyStubs: false,
  });
  const modules = [...getAllStubFiles(resolver.context)]
    .map(([module]) => module)
    .filter((each) => !programs.test(each));
  const subjects = (isSample ? random.sample(modules, 100) : modules).flatMap((module) => [
    ...callablesIn(resolver, module),
  ]);
  const requests = subjects.map(({ module, definedAs }) => [module, definedAs.slice(module.length + 1)]);
  const answers = JSON.parse(runPython(python, ["-I", oracle], JSON.stringify(requests))) as (Answer | null)[];

  const [functions, constructors] = [new Report("signatures"), new Report("constructors")];
  subjects.forEach((description, index) => {
    const answer = answers[index];
    if (!answer) return;
    const ours = (description.constructors ?? description.signatures ?? []).map((each) =>
      shapeOf(description, each, answer),
    );
    const theirs = answer.takesInstance ? withoutReceiver(answer.parameters) : answer.parameters;
    const isSame = ours.length > 0 && ours.every((each) => spell(each) === spell(theirs));
    (description.constructors ? constructors : functions).record(
      description.definedAs,
      isSame ? undefined : `${ours.map(spell).join(" or ") || "nothing"}, not ${spell(theirs)}`,
      isSame ? undefined : ruleFor({ description, ours, theirs }),
    );
  });
  functions.print(isVerbose);
  constructors.print(isVerbose);
  console.log(`  Python has no signature for ${answers.filter((answer) => !answer).length} more, or lacks them here`);
}

/** What a module or a class defines itself and can be called, and the same within its classes. */
function* callablesIn(resolver: Resolver, holder: string, isModule = true): Generator<Description> {
  const { members = [] } = (isModule ? resolver.describeModule(holder) : resolver.describe(holder)) ?? {};
  for (const { name, kind, definedAs } of members) {
    // These two are compared as constructors.
    if (definedAs !== `${holder}.${name}` || kind === "property" || /^__(init|new)__$/.test(name)) continue;
    const description = resolver.describe(definedAs);
    if (description?.constructors ?? description?.signatures) yield description;
    if (description?.kind === "class") yield* callablesIn(resolver, definedAs, false);
  }
}

function shapeOf({ kind, isStatic, aliasOf }: Description, { parameters }: Signature, answer: Answer): Shape {
  const shape = parameters.map(({ name, kind, default: value }) => ({ name, kind, isOptional: value !== null }));
  // Another name for a method keeps that method's `self`.
  const hasReceiver = kind === "method" ? !isStatic : answer.takesInstance && Boolean(aliasOf);
  return hasReceiver ? withoutReceiver(shape) : shape;
}

/** No caller names `self`, so its name and its kind are no part of the signature. */
const withoutReceiver = (shape: Shape): Shape => (shape.length > 0 && isStarred(shape[0]) ? shape : shape.slice(1));
