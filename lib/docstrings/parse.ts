// This folder splits a docstring's text into sections, and knows nothing about modules or types. Start at
// `parseDocstring`, which passes over the lines and offers each line that is not code to google.ts, numpy.ts
// and sphinx.ts. docstring.ts has the result's types, and lines.ts and items.ts have the helpers that the styles share.
import { requireString, wrongArgument } from "../support/argument-checks.js";
import { callLinesEnd } from "./call-lines.js";
import {
  type Block,
  type DocSection,
  type Docstring,
  hasItems,
  isAdmonition,
  type Style,
  textSection,
} from "./docstring.js";
import { readGoogleSection } from "./google.js";
import {
  blockEnd,
  codeEnd,
  dedented,
  directiveOn,
  indentOf,
  type Lines,
  linesOf,
  proseEnd,
  readDirective,
  skipBlank,
  textOf,
} from "./lines.js";
import { type Heading, numpyList, readHeading } from "./numpy.js";
import { fieldReader } from "./sphinx.js";

const styles: readonly Style[] = ["numpy", "google", "sphinx"];

/**
 * Splits a docstring in Google, NumPy or Sphinx style into a summary and sections. Without a `style`, all three are
 * recognised, even within one docstring. The text is first cleaned as by `inspect.cleandoc`. It never throws for a
 * string: anything that is not understood is kept as text.
 */
export function parseDocstring(text: string, options: { style?: "google" | "numpy" | "sphinx" } = {}): Docstring {
  requireString(text, "a docstring");
  if (typeof options !== "object" || options === null) throw wrongArgument("options as an object", options);
  const { style } = options;
  if (style !== undefined && !styles.includes(style))
    throw wrongArgument('the style "google", "numpy" or "sphinx"', style);
  const lines = linesOf(text);
  const start = skipBlank(lines, 0);
  const callEnd = start + callLinesEnd(lines.slice(start));
  const call = callEnd > start ? [textSection("text", null, textOf(lines.slice(start, callEnd)))] : [];
  const body = callEnd > start ? dedented(lines.slice(skipBlank(lines, callEnd))) : lines.slice(start);
  // How a doubtful Google title is read depends on the whole docstring, so a second pass follows if there was one.
  const first = readRegions(body, style, { isExpected: style === "google", margin: Infinity });
  const { regions, votes } = first.revision ? readRegions(body, style, first.revision) : first;
  // A title that follows the call opens a section, and is not the title of a module.
  const summary = call.length > 0 && regions[0].runs[0].lines.length === 0 ? "" : takeSummary(regions);
  const likeliest = styles.reduce((best, each) => (votes[each] > votes[best] ? each : best));
  return {
    style: style ?? (votes[likeliest] > 0 ? likeliest : "plain"),
    summary,
    sections: [...call, ...regions.flatMap(sectionsOf)],
  };
}

/**
 * The lines under one underlined heading, or before the first heading. They are divided into runs of plain lines, each
 * followed by the sections (a directive, a field or a Google section) that interrupted it.
 */
interface Region {
  heading?: Heading;
  runs: { lines: Lines; after: DocSection[] }[];
}

/** What is known about the Google sections of the whole docstring. */
interface GoogleLayout {
  /** Whether it has any, so that a one-line `Returns: a float` counts too. */
  readonly isExpected: boolean;
  /** The least indentation of their titles. A deeper title in a block that a colon introduces is only quoted. */
  readonly margin: number;
}

interface Reading {
  readonly regions: Region[];
  readonly votes: Record<Style, number>;
  /** The layout that was found, if reading again with it could give another result. */
  readonly revision: GoogleLayout | undefined;
}

function readRegions(lines: Lines, style: Style | undefined, layout: GoogleLayout): Reading {
  let [margin, quotationEnd, isDoubtful] = [Infinity, 0, false];
  const votes = { numpy: 0, google: 0, sphinx: 0 };
  const reads = (wanted: Style): boolean => (style ?? wanted) === wanted;
  const readField = fieldReader(lines);
  let region: Region = { runs: [] };
  const regions = [region];

  const readBlock = (at: number): Block | undefined => {
    const kind = region.heading?.kind ?? "text";
    const directive = directiveOn(lines[at]);
    if (directive) {
      // A directive such as `.. math::` stays in the notes or examples around it. An indented directive stays in its
      // list item.
      const isOwn = hasItems(kind) || !region.heading || isAdmonition(directive.name);
      return isOwn && indentOf(lines[at]) === 0 ? readDirective(lines, at) : undefined;
    }
    const field = reads("sphinx") && (kind === "text" || indentOf(lines[at]) === 0) ? readField(at) : undefined;
    if (field || !reads("google") || kind !== "text") return field;
    const isQuoted = at < quotationEnd;
    if (isQuoted && indentOf(lines[at]) > layout.margin) return undefined;
    const isExpected = layout.isExpected || votes.google > 0;
    const section = readGoogleSection(lines, at, isExpected);
    if (section) margin = Math.min(margin, indentOf(lines[at]));
    isDoubtful ||= section ? isQuoted : !isExpected && /^ *[\w ]{1,30}: /.test(lines[at]);
    return section;
  };

  let from = 0;
  for (let at = 0; at < lines.length; at = skipBlank(lines, at)) {
    const heading = reads("numpy") ? readHeading(lines, at) : undefined;
    const block = heading ? undefined : readBlock(at);
    const end = heading?.end ?? block?.end;
    if (end === undefined) {
      if (at >= quotationEnd && lines[at].endsWith(":") && lines[at + 1] === "") quotationEnd = blockEnd(lines, at);
      at = proseEnd(lines, at);
      continue;
    }
    region.runs.push({ lines: lines.slice(from, at), after: block?.sections ?? [] });
    if (heading) regions.push((region = { heading, runs: [] }));
    // A list is stronger evidence of a style than a note, which any docstring may have.
    if (heading && heading.kind !== "text") votes.numpy += hasItems(heading.kind) ? 3 : 1;
    for (const { kind } of block?.sections ?? []) if (block?.style) votes[block.style] += hasItems(kind) ? 3 : 1;
    from = at = end;
  }
  region.runs.push({ lines: lines.slice(from), after: [] });
  return { regions, votes, revision: isDoubtful && votes.google > 0 ? { isExpected: true, margin } : undefined };
}

/** Removes the first paragraph and returns it as one line. A module's underlined title counts as a paragraph. */
function takeSummary(regions: readonly Region[]): string {
  const [{ runs }, next] = [regions[0], regions.at(1)];
  const [first] = runs;
  if (first.lines.length === 0 && runs.length === 1 && next?.heading?.kind === "text" && !next.runs[0].lines[0]) {
    const { title } = next.heading;
    next.heading = undefined;
    return title;
  }
  let end = 0;
  while (first.lines[end] && codeEnd(first.lines, end) === undefined) end++;
  const paragraph = first.lines.slice(0, end);
  first.lines = first.lines.slice(end);
  return paragraph.map((line) => line.trimStart()).join(" ");
}

function sectionsOf({ heading, runs }: Region): DocSection[] {
  // A list is kept in one piece, and any directives inside it are moved after it.
  if (heading && hasItems(heading.kind)) {
    const body = runs.flatMap(({ lines }) => lines);
    return [...numpyList(heading.kind, heading.title, body), ...runs.flatMap(({ after }) => after)];
  }
  return runs.flatMap(({ lines, after }, index) => {
    const text = textOf(lines);
    if (heading && index === 0) return [textSection(heading.kind, heading.title, text), ...after];
    return text ? [textSection(heading?.kind === "examples" ? "examples" : "text", null, text), ...after] : after;
  });
}
