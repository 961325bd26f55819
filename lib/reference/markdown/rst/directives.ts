// Explicit markup, which starts with two dots: directives, footnotes, targets and comments.
import type { BlockContent } from "mdast";
import { type DocSection, isAdmonition } from "../../../docstrings/docstring.js";
import { blockEnd, hangingText, type Lines, readDirective, textOf } from "../../../docstrings/lines.js";
import type { Context, Parsed } from "../context.js";
import { definitionEnd } from "../definitions.js";
import { image } from "../links.js";
import { admonition, code, heading, inlineCode, labelled, paragraph, text } from "../nodes.js";
import { readNameList } from "../see-also.js";
import { readableTitle } from "../titles.js";
import { readInline } from "./inline.js";
import { blocksIn, tableOf } from "./tables.js";

export function readExplicitMarkup(lines: Lines, start: number, context: Context): Parsed | undefined {
  const line = lines[start];
  if (!/^\.\.(?: |$)|^__ \S+$/.test(line)) return undefined;
  // Targets and substitutions were collected beforehand, as definitions.
  if (/^(?:__ |\.\. +(?:_[^:]*:|\|[^|]+\| ))/.test(line)) return { blocks: [], end: definitionEnd(lines, start) };
  const end = blockEnd(lines, start);
  const rest = lines.slice(start + 1, end);
  // Authors often leave out one of a directive's colons, or the space after them.
  const mended = line.replace(/^\.\. +([\w-]+) ?::? ?/, (all, name: string) =>
    isAdmonition(name) || all.includes("::") ? `.. ${name}:: ` : all,
  );
  const [section] = readDirective([mended, ...rest], 0)?.sections ?? [];
  if (section) return { blocks: directiveBlocks(section, context), end };
  // A comment is shown, since a reader of the source sees it too.
  const [opener = "", label] = /^\.\. *(?:\[([^\]]+)\](?: +|$))?/.exec(line) ?? [];
  const shown = label ? [text(context.definitions.footnoteLabel(label, "footnote"))] : [];
  const body = context.readBlocks(hangingText(line.slice(opener.length), rest).split("\n"));
  return { blocks: labelled(shown, " ", body), end };
}

interface Directive {
  name: string;
  argument: string;
  options: Map<string, string>;
  body: Lines;
}

// Only known names count as options, since the content may start with a field list.
const optionLine = new RegExp(
  "^:(class|name|caption|linenos|lineno-start|number-lines|emphasize-lines|dedent|force|label|nowrap|alt|width|" +
    "height|scale|align|target|widths|header|header-rows|stub-columns|toctree|template|nosignatures|maxdepth|hidden|" +
    "context|include-source|format|nofigs|okwarning|okexcept|suppress|options|hide|skipif|no-?index|collapsible):(?: |$)",
);

/** Takes apart a directive, which the section parser gives as an admonition titled by its name and argument. */
function directiveOf({ title, text }: DocSection): Directive {
  const [name, ...words] = (title ?? "").split(" ");
  const lines = text.split("\n");
  const options = new Map<string, string>();
  let at = 0;
  for (let option; (option = optionLine.exec(lines[at] ?? ""));) {
    const value = lines.slice(at, definitionEnd(lines, at));
    options.set(option[1], value.join(" ").slice(option[0].length).trim());
    at += value.length;
  }
  return { name: name.toLowerCase(), argument: words.join(" "), options, body: textOf(lines.slice(at)).split("\n") };
}

/** The title and the content of a directive that is an admonition or a version note. `undefined` for any other. */
export function readAdmonition(
  section: DocSection,
  context: Context,
): { title: string; blocks: BlockContent[] } | undefined {
  const { name, argument, body } = directiveOf(section);
  if (!isAdmonition(name)) return undefined;
  // In `.. deprecated:: Use g instead`, the first word is no version.
  const isText = name !== "admonition" && /^[^\d]+$/.test(argument);
  const lines = isText ? [`${argument} ${body[0]}`.trimEnd(), ...body.slice(1)] : body;
  const isNames = name === "seealso" && lines.every((line) => /^[\w., ]*$/.test(line) && !/\w \w/.test(line));
  const blocks = isNames ? readNameList(lines, context) : context.readBlocks(lines);
  return { title: isText || !argument ? name : `${name} ${argument}`, blocks };
}

const languages = new Map([
  ...["doctest", "testcode", "ipython", "plot", "jupyter-execute"].map((name) => [name, "python"] as const),
  ...["testoutput", "parsed-literal", "productionlist", "csv-table"].map((name) => [name, undefined] as const),
  ["math", "latex"],
  ["graphviz", "dot"],
]);

// These steer Sphinx, and show nothing on its pages.
const invisible = /^(?:(?:py:)?(?:current)?module|index|highlight|default-\w+|tabularcolumns|test(?:setup|cleanup))$/;

/** Converts any directive. An unknown one is quoted under its name. */
export function directiveBlocks(section: DocSection, context: Context): BlockContent[] {
  const note = readAdmonition(section, context);
  if (note) return [admonition(readInline(readableTitle(note.title), context), note.blocks)];
  const { name, argument, options, body } = directiveOf(section);
  const captioned = (caption: string | undefined, blocks: BlockContent[]): BlockContent[] =>
    caption ? [paragraph(readInline(caption, context)), ...blocks] : blocks;
  const codeOf = (first: string, language?: string): BlockContent[] => {
    const value = [first, body.join("\n")].filter(Boolean).join("\n");
    return captioned(options.get("caption"), value ? [code(value, language)] : []);
  };

  if (/^(?:code|code-block|sourcecode|raw)$/.test(name))
    return argument.includes(" ") ? codeOf(argument) : codeOf("", argument.replace(/^(?:pycon|i?python).*/, "python"));
  if (languages.has(name)) return codeOf(/^(?:ipython|doctest|test)/.test(name) ? "" : argument, languages.get(name));
  if (invisible.test(name)) return /module$|highlight/.test(name) ? context.readBlocks(body) : [];
  if (name === "autosummary") return readNameList(body, context);
  const content = context.readBlocks(body);
  if (name === "rubric") return [heading(readInline(argument, context)), ...content];
  if (name === "table") return captioned(argument, content);
  if (name === "list-table") return captioned(argument, listTable(content, Number(options.get("header-rows")) || 0));
  if (name === "image" || name === "figure")
    return [paragraph([image(argument, options.get("alt") ?? argument)]), ...content];
  if (/^(?:only|container|rst-class|compound|epigraph)$/.test(name)) return content;
  const detail = /^(?:topic|sidebar)$|author$/.test(name) ? readInline(argument, context) : [inlineCode(argument)];
  return [admonition([text(readableTitle(name)), ...(argument ? [text(": "), ...detail] : [])], content)];
}

/** Makes a table of a list of rows, each of which is a list of cells. Any other content is left as it is. */
function listTable(content: BlockContent[], headerRows: number): BlockContent[] {
  const itemsOf = (blocks: BlockContent[]): BlockContent[][] | undefined =>
    blocks.length === 1 && blocks[0].type === "list" ? blocks[0].children.map(blocksIn) : undefined;
  const rows = itemsOf(content)?.map(itemsOf);
  return rows?.every((row) => row !== undefined) ? [tableOf(rows, Math.max(headerRows, 0))] : content;
}
