// Inline markup, as a table of rules. Every pattern bounds its length, so a delimiter that is never closed costs a
// constant and a paragraph takes linear time.
import type { PhrasingContent } from "mdast";
import type { Context } from "../context.js";
import { autorefTarget, crossReference, hyperlink, image, isPublicUrl, textWithLinks } from "../links.js";
import { inlineCode, strong, text } from "../nodes.js";
import { readRole, shownName, splitTitle } from "./roles.js";

type Read = (source: string) => PhrasingContent[];

/** A sticky pattern, and what its match becomes. `undefined` leaves the match to the later rules. */
type Rule = [RegExp, (match: RegExpExecArray, context: Context, read: Read) => PhrasingContent[] | undefined];

const onOneLine = (content: string): string => content.replaceAll("\n", " ");

const rules: Rule[] = [
  // An escape. Before any other character, the backslash is more likely part of a path or a pattern.
  [
    /\\([*_`|\\<>[\]{}:])|(?<=[`*|_])\\\s|\\\s(?=[:`*|[])|(?<=[`*])\\(?=\w)/y,
    ([, character]) => [text(character ?? "")],
  ],
  // ``literal``
  [
    /``(`?(?:[^`]|`(?!`)){0,1000}?`{0,3})``(?!`)/y,
    ([, content]) => (/\S$|^\s+\S/.test(content) ? [inlineCode(content.trim())] : undefined),
  ],
  // :role:`content`
  [
    /:((?:[A-Za-z][\w.+-]{0,30}:){1,3})``?([^`]{1,1000})``?(?:_(?!\w))?/y,
    ([, role, content], context) => readRole(role.slice(0, -1), onOneLine(content).trim(), context),
  ],
  // `phrase`_, `phrase`:role: and the default role
  [/(?<!`)`(?![\s`])([^`]{1,1000})(?<!\s)`(?!`)(?:(__?)(?!\w)|:([a-z]{1,30}):(?![\w`]))?/y, readBackquoted],
  // A literal with a backtick missing at one end.
  [/(?<!`)``?([^`\s]{1,100})``?(?!`)/y, ([, content]) => [inlineCode(content)]],
  // *emphasis* and **strong emphasis**
  [
    /(?<=^|[\s:/'"<\p{Pd}\p{Pi}\p{Ps}])(\*{1,3})(?![\s*])([^]{1,1000}?)(?<![\s*\\])\1(?!\*)(?=$|[\s\\>\p{P}])/uy,
    readEmphasis,
  ],
  // [1]_
  [
    /\[([\w#*.-]{1,60})\]_(?!\w)/y,
    ([, label], { definitions }) => [text(definitions.footnoteLabel(label, "reference"))],
  ],
  // <https://example.com>
  [/<(https?:\/[^\s<>`]{1,1000})>/y, ([, url]) => hyperlink(url, [])],
  // Markdown's [label](url) and ![description](url)
  [
    /(!?)\[([^[\]]{0,300})\]\((https?:(?:[^\s()]|\([^\s()]{0,100}\)){1,1000})\)/y,
    ([, mark, label, url], _, read) => (mark ? [image(url, label)] : hyperlink(url, read(label))),
  ],
  // mkdocstrings' [label][a.B] and [a.B][]
  [
    /(?<![\w\])])\[([^[\]]{1,300})\]\[([\w.]{0,200})\]/y,
    ([, label, target], context, read) => {
      const name = autorefTarget(label, target);
      return name ? crossReference(name, target ? read(label) : [inlineCode(name)], context) : undefined;
    },
  ],
  // |substitution|
  [
    /(?<!\w)\|(?!\s)([^|]{1,100})\|(__?)?(?!\w)/y,
    ([, name, suffix], context, read) => {
      const replacement = context.definitions.substitution(name);
      // A replacement that could refer to another would grow exponentially.
      const label = replacement?.includes("|") ? [text(replacement)] : replacement && read(replacement);
      return label ? (suffix ? hyperlink(urlOf(name, suffix, context) ?? "", label) : label) : undefined;
    },
  ],
  // name_, which is a link only if there is such a target: `int_` is just a name.
  [
    /([A-Za-z\d](?:[\w.-]{0,80}[A-Za-z\d])?)(__?)(?!\w)/y,
    ([, name, suffix], context) => {
      const url = urlOf(name, suffix, context);
      return url === undefined ? undefined : hyperlink(url, [text(name)]);
    },
  ],
];

const urlOf = (name: string, suffix: string, { definitions }: Context): string | undefined =>
  suffix === "__" ? definitions.nextAnonymousTarget() : definitions.target(name);

function readBackquoted([, written, suffix, role]: RegExpExecArray, context: Context): PhrasingContent[] {
  const content = onOneLine(written);
  if (role) return readRole(role, content, context);
  const { title, target } = splitTitle(content);
  const url = target === content ? undefined : context.definitions.resolve(target);
  if (url !== undefined && (suffix || (title?.includes(" ") && isPublicUrl(url))))
    return hyperlink(url, title ? [text(title.replace(/\\(?=[*_<>])/g, ""))] : []);
  if (suffix) return hyperlink(urlOf(content, suffix, context) ?? "", [text(content)]);
  return [inlineCode(/^~\w*\.\w/.test(content) ? shownName(content) : content)];
}

function readEmphasis(match: RegExpExecArray, _: Context, read: Read): PhrasingContent[] | undefined {
  const [, stars, content] = match;
  const before = match.input.charAt(match.index - 1);
  // These stars belong to `"*"`, `*.txt` or `*args`, or the closing one is inside a literal.
  const isQuoted = /^[,/)\]}>]|^\.\w/.test(content) || (/['"]/.test(before) && content.startsWith(before));
  const opensAgain = content
    .split(/[\s("']/)
    .some((word, index) => index > 0 && /^\*+(?=\w)/.exec(word)?.[0] === stars);
  if (isQuoted || opensAgain || (content.match(/`+/g)?.length ?? 0) % 2 === 1) return undefined;
  const children = read(content);
  if (stars === "**") return [strong(children)];
  return [{ type: "emphasis", children: stars === "*" ? children : [strong(children)] }];
}

const maxNesting = 3;

/** Reads the inline markup of a paragraph. Unlike docutils, it reads markup inside emphasis too. */
export function readInline(source: string, context: Context, depth = 0): PhrasingContent[] {
  if (depth > maxNesting) return [text(source)];
  const read: Read = (inner) => readInline(inner, context, depth + 1);
  const starts = /[\\`*[|]|<(?=http)|:(?=[A-Za-z])|!(?=\[)|(?<![\w./-])(?=[A-Za-z\d][\w.-]{0,82}_(?!\w))./g;
  const runs: PhrasingContent[][] = [];
  let from = 0;
  for (let start = starts.exec(source); start; start = starts.exec(source)) {
    for (const [pattern, convert] of rules) {
      pattern.lastIndex = start.index;
      const match = pattern.exec(source);
      const nodes = match && convert(match, context, read);
      if (!nodes) continue;
      runs.push(textWithLinks(source.slice(from, start.index)), nodes);
      starts.lastIndex = from = start.index + match[0].length;
      break;
    }
  }
  runs.push(textWithLinks(source.slice(from)));
  return runs.flat().filter((node) => node.type !== "text" || node.value !== "");
}
