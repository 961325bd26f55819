// Which of a definition's names count as its API, and which of them to show. A reference and a report of breaking changes
// must agree on both.
import { parentName } from "./name-segments.js";

/**
 * Chooses among the public names of one definition. The name with the fewest dots wins, then a name in the defining
 * module, and then the first in the alphabet.
 *
 * @param names - At least one name.
 */
export function mostPublicName(names: readonly string[], definedAs: string): string {
  const rank = (name: string): number =>
    3 * name.split(".").length + (name === definedAs ? 0 : parentName(name) === parentName(definedAs) ? 1 : 2);
  return names.reduce((best, name) => ((rank(name) - rank(best) || (name < best ? -1 : 1)) < 0 ? name : best));
}

/** Whether a value is an array of strings. */
export const isListOfNames = (value: unknown): value is readonly string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

/** What `checkCallOptions` accepts for the option `exclude`. */
export const excludeRule = ["a list of dotted names", isListOfNames] as const;

/** Makes a test for the option `exclude`. In a pattern `*` stands for any text, and a name takes all that is below it. */
export function exclusionTest(patterns: readonly string[] = []): (name: string) => boolean {
  if (patterns.length === 0) return () => false;
  const sources = patterns.map((pattern) => pattern.replace(/[\\^$.+?()[\]{}|]/g, "\\$&").replace(/\*+/g, ".*"));
  const excluded = new RegExp(`^(?:${sources.join("|")})(?:\\.|$)`);
  return (name) => excluded.test(name);
}
