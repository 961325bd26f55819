// Which of pyright's answers cannot be compared, and the kinds of difference among the rest.
import fs from "node:fs";
import { getAllStubFiles, type Resolver } from "stubshed";
import { unexplained } from "../report.js";
import type { Call } from "./calls.js";
import type { Pair } from "./pairs.js";

let aliases: ReadonlySet<string> | undefined;

export function leftOutBecause({ context }: Resolver, theirs: string): string | undefined {
  if (/\bUnknown\b/.test(theirs)) return "that pyright does not wholly know";
  if (theirs.includes("@")) return "in which it leaves a type variable";
  aliases ??= new Set(
    [...getAllStubFiles(context)].flatMap(
      ([, path]) => fs.readFileSync(path, "utf8").match(/\w+(?=: TypeAlias\b)/g) ?? [],
    ),
  );
  const names = theirs.match(/\w+/g) ?? [];
  return names.some((name) => aliases?.has(name) && /^_?[A-Z]/.test(name)) ? "that it writes with an alias" : undefined;
}

export const unknownRule = "Our answer is unknown, or has an unknown part.";

export const refusedRule = "We refuse arguments that pyright accepts.";

/** The kind of difference between two types of a call. Both texts have been through `spelled`. */
export function callRule({ expression, variables }: Call, ours: string, theirs: string): string {
  const annotations = Object.values(variables);
  if (/\bUnknown\b/.test(ours)) return unknownRule;
  if (annotations.includes("Any") && /\bAny\b/.test(`${ours} ${theirs}`))
    return "An argument is Any, and the two differ in how much of the result that makes Any.";
  if (expression.startsWith("enum.") && ours === "type[Enum]")
    return "A call makes an enum. We give what the stub declares; pyright makes the class, or gives up with an instance.";
  if (annotations[0] === "enum.EnumMeta" && theirs.includes("EnumMeta"))
    return "A metaclass's instance is given for `type[T]`. We take T for Any, and pyright for the metaclass.";
  if (ours.startsWith("Overload[")) return "An overloaded method is handed back. pyright keeps only one overload.";
  return unexplained;
}

export function pairRule({ source, target }: Pair, ours: boolean | undefined): string {
  if (ours === undefined) return unknownRule;
  if (!ours && source.includes(", *tuple[") && target.includes("tuple[*tuple["))
    return "pyright lets the part of a tuple that may be empty stand for an item that is required.";
  if (!ours && /\b(type|partial)\b/.test(source) && target.includes("Callable["))
    return "As an invariant argument, pyright takes a class or a `partial` for the same as a Callable.";
  return unexplained;
}
