// Judges our type against pyright's by their texts alone, so that the code under test has no say in its own verdict.
import fs from "node:fs";
import { pythonFilesIn } from "../../support/folders.js";
import { spelled, spelledMembers } from "../types/spelling.js";

export type Verdict = "agree" | "unknown" | "wider" | "wrong" | "leftOut";

/** The bare names of each class's bases, by its own bare name. */
export type Classes = ReadonlyMap<string, readonly string[]>;

export function classesIn(folders: readonly string[]): Classes {
  const classes = new Map<string, string[]>();
  for (const file of folders.flatMap(pythonFilesIn))
    for (const [, name, bases = ""] of fs.readFileSync(file, "utf8").matchAll(/^ *class (\w+)(?:\(([^)]*))?/gm)) {
      const names = bases.replace(/\[.*\]/gs, "").match(/\w+(?=\s*(?:,|$))/g) ?? [];
      classes.set(name, [...(classes.get(name) ?? []), ...names]);
    }
  return classes;
}

/** `theirs` is `undefined` where pyright shows no variable: for a module, a class, a function or unreachable code. */
export function verdictOf(ours: string, theirs: string | undefined, classes: Classes): Verdict {
  if (theirs === undefined) return "leftOut";
  const modern = theirs.replace(/\b(List|Dict|Tuple|Set|FrozenSet|Type|DefaultDict|Deque)\b/g, (name) =>
    name.toLowerCase(),
  );
  if (!isComparable(modern, classes)) return "leftOut";
  // Pyright writes the class of `self` as `Self@Kiln`, and we write either `Self` or `Kiln`.
  const spellings = [modern, modern.replace(/\bSelf@/g, "")];
  if (spellings.some((each) => spelled(each) === spelled(ours))) return "agree";
  if (/\bUnknown\b/.test(ours)) return "unknown";
  return spellings.some((each) => covers(ours, each, classes)) ? "wider" : "wrong";
}

/** Pyright must know the whole type. It writes an alias by its name where we expand it, so each name must be a class. */
function isComparable(type: string, classes: Classes): boolean {
  if (/^(Any|Never)$|\bUnknown\b|->|^Overload\b|^Module\(/.test(type)) return false;
  const names = spelled(type.replace(/\w+@\w+/g, "object")).match(/\w+/g) ?? [];
  return names.every((name) => classes.has(name) || name === "None" || name === "Any");
}

/** Whether each member of `theirs` is one of `ours`, or of a class below one of them, or lacks only its precision. */
function covers(ours: string, theirs: string, classes: Classes): boolean {
  const classOf = (member: string): string => member.split("[")[0];
  const coversMember = (wide: string, narrow: string): boolean => {
    if (wide === narrow || wide === "Any" || wide === "object") return true;
    if (classOf(wide) === classOf(narrow)) return /\bAny\b/.test(wide) || wide === classOf(wide);
    return ancestorsOf(classOf(narrow), classes).has(classOf(wide));
  };
  return spelledMembers(theirs).every((narrow) => spelledMembers(ours).some((wide) => coversMember(wide, narrow)));
}

function ancestorsOf(name: string, classes: Classes): Set<string> {
  const ancestors = new Set([name]);
  for (const each of ancestors) for (const base of classes.get(each) ?? []) ancestors.add(base);
  return ancestors;
}
