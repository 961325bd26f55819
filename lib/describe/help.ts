// Prints a description in a REPL, like a short version of Python's `help()`.
import { oneLine, withLines, withoutControls, withText } from "../support/repl-printing.js";
import type { Description, Details } from "./description.js";

/** The Python text of a declaration: a single line, or a line for each overload. */
export const declarationLines = ({ signatures, declaration }: Details): string[] =>
  (signatures?.length ? signatures : declaration ? [declaration] : []).map(({ text }) => text);

/** Makes a description print as a short help text. */
export function withHelp(description: Description): Description {
  return withText(description, help);
}

const width = 100;
const maxMemberLines = 8;
/** How many characters all the signatures may take together. */
const signatureBudget = 8 * width;

const truncate = (line: string, maxLength: number): string =>
  line.length > maxLength ? `${line.slice(0, maxLength - 4)} ...` : line;

function help(this: Description): string {
  const {
    kind,
    name,
    definedAs,
    declaration,
    signatures = [],
    constructors = [],
    members = [],
    deprecated,
    location,
  } = this;
  const heading = `${kind} ${name}${definedAs === name ? "" : `, defined as ${definedAs}`}`;
  const texts = [...(declaration ? [declaration] : []), ...signatures, ...constructors].map(({ text }) => text);
  const docstring = this.docstring ?? this.inheritedDocstring?.text;
  const summary =
    docstring
      ?.slice(0, 5 * width)
      .split(/\n\s*\n/, 1)[0]
      .split(/\s+/) ?? [];
  const names = members.filter((member) => !member.name.startsWith("_")).map((member) => member.name);
  return [
    withLines(heading, texts, (text) => truncate(oneLine(text), Math.max(signatureBudget / texts.length, 1.5 * width))),
    ...(deprecated === null ? [] : [`deprecated: ${oneLine(deprecated)}`]),
    ...wrapped(summary, 3, () => "..."),
    ...wrapped(
      names.map((each, index) => `${index === 0 ? "members: " : ""}${each}${index < names.length - 1 ? "," : ""}`),
      maxMemberLines,
      (left) => `... and ${left} more`,
    ),
    ...(location ? [`${location.path}:${location.line}`] : []),
  ].join("\n  ");
}

/** Wraps words into at most `maxLines` lines. If some do not fit, `rest` makes a last line from their number. */
function wrapped(words: readonly string[], maxLines: number, rest: (left: number) => string): string[] {
  const lines: string[] = [];
  for (const [index, whole] of words.entries()) {
    const word = withoutControls(whole.slice(0, width));
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < width) lines[last] += ` ${word}`;
    else if (lines.length < maxLines) lines.push(word);
    else return [...lines, rest(words.length - index)];
  }
  return lines.filter(Boolean);
}
