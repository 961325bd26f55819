// Prints a description in a REPL, like a short version of Python's `help()`.
import { parseDocstring } from "../docstrings/parse.js";
import { oneLine, withLines, withoutControls, withText } from "../support/repl-printing.js";
import { packItems, type Screen, truncate } from "../support/screen.js";
import type { Description, Details } from "./description.js";

/** The Python text of a declaration: a single line, or a line for each overload. */
export const declarationLines = ({ signatures, declaration }: Details): string[] =>
  (signatures?.length ? signatures : declaration ? [declaration] : []).map(({ text }) => text);

/** Makes a description print as a short help text. */
export function withHelp(description: Description): Description {
  return withText(description, help);
}

const defaultWidth = 100;
const maxMemberLines = 8;
const maxSummaryLines = 3;
/** How many lines all the signatures may take together. */
const maxSignatureLines = 8;

function help(this: Description, screen?: Screen): string {
  const width = (screen?.width ?? defaultWidth) - 2;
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
  const { summary } = parseDocstring(docstring?.slice(0, 2000) ?? "");
  const names = members.filter((member) => !member.name.startsWith("_")).map((member) => member.name);
  const signatureLength = Math.max(maxSignatureLines / texts.length, 1.5) * width;
  return [
    withLines(heading, texts, (text) => truncate(oneLine(text), signatureLength)),
    ...(deprecated === null ? [] : [`deprecated: ${oneLine(deprecated)}`]),
    ...(summary ? [truncate(withoutControls(summary), maxSummaryLines * width)] : []),
    ...packItems(
      names.map((each, index) => (index === 0 ? `members: ${each}` : each)),
      width,
      maxMemberLines,
    ),
    ...(location ? [`${location.path}:${location.line}`] : []),
  ].join("\n  ");
}
