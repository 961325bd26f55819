// A docstring's running text as paragraphs, lists and code. It is other people's text: no tag or link in it takes effect.
import { codeBlock } from "./code.js";
import { type Content, type Markup, markup } from "./html.js";

const bullet = /^([-*+]|\d+[.)]) +(?=\S)/;
/** A line of a list without bullets: `name : meaning`, `name -- meaning`, or a signature. */
const item = /^\s*(\S+ +(:|--?) |[\w.]+\(.*\) +--?>)/;
const tableRule = /^(=+( +=+)+|\+[-=+]+\+)$/;
const indentOf = (line: string): number => line.search(/\S|$/);

/** Backquotes make code. A reST role, as in :class:`Response <requests.Response>`, and a reST link become their words. */
export const inline = (text: string): Content =>
  text.split(/(?:(?::\w+){1,2}:)?(``[^`]+``|`[^`']+`_{0,2})/).map((part, index) => {
    if (index % 2 === 0) return part;
    if (part.endsWith("_")) return part.slice(1, part.lastIndexOf("`"));
    const code = part.startsWith("``") ? part.slice(2, -2) : part.slice(1, -1).replace(/^~\.?|\s<[\w.]+>$/g, "");
    return markup`<code>${code}</code>`;
  });

/** A reST directive, or a section such as "Notes". `title` is like `code-block python` or `versionadded 3.2`. */
export function admonition(title: string, text: string, depth = 0): Content {
  const [name, ...words] = title.split(" ");
  if (/^(code|code-block|sourcecode|doctest|testcode|plot|ipython)$/.test(name))
    return codeBlock(text.replace(/^(:[\w-]+:.*\n)+\n*/, ""), words.length === 0 || words[0].startsWith("py"));
  if (name === "math") return codeBlock(`${words.join(" ")}\n${text}`.trim(), false);
  const label = [name.replace(/^version(added|changed)$/, "$1 in").replace("seealso", "see also"), ...words].join(" ");
  const style = /^(warn|deprecated|caution|danger)/i.test(name) ? "warning" : "note";
  // A directive's text may start on its own line, where it is no title.
  const [heading, body] =
    words.length > 3 && /^[a-z]/.test(name) ? [name, `${words.join(" ")}\n${text}`] : [label, text];
  return markup`<aside class="${style}"><p class="label">${inline(heading)}</p>${prose(body, depth + 1)}</aside>`;
}

export function prose(text: string, depth = 0): Content {
  if (depth > 8) return codeBlock(text, false);
  const lines = text.split("\n");
  const blocks: Content[] = [];
  let at = 0;
  /** Takes the next line and those after it that pass, without their common indentation. */
  function take(passes: (line: string) => boolean): string {
    const start = at++;
    while (at < lines.length && passes(lines[at])) at++;
    const taken = lines.slice(start, at);
    const margin = taken.reduce((least, line) => (line.trim() ? Math.min(least, indentOf(line)) : least), Infinity);
    return taken
      .map((line) => line.slice(margin))
      .join("\n")
      .trimEnd();
  }
  const isIndented = (line: string): boolean => !/^\S/.test(line);
  const hanging = (rest: string): string =>
    at < lines.length && isIndented(lines[at]) ? `${rest}\n${take(isIndented)}` : rest;

  let introduction = "";
  while (at < lines.length) {
    const line = lines[at];
    const directive = /^\.\. +([\w-]+)::(.*)/.exec(line);
    if (!line.trim()) {
      at++;
      continue;
    }
    const isLiteral = introduction.endsWith("::");
    introduction = "";
    if (isIndented(line)) {
      const block = take(isIndented);
      const isProse = !isLiteral && (bullet.test(block) || /^(>>>|\.\. )/.test(block));
      blocks.push(isProse ? prose(block, depth + 1) : codeBlock(block, isLiteral));
    } else if (line.startsWith("```")) {
      blocks.push(
        codeBlock(take((next) => !next.startsWith("```")).slice(line.length + 1), /^```(py\w*)?$/.test(line)),
      );
      at++;
    } else if (line.startsWith(">>>") || tableRule.test(line)) {
      blocks.push(codeBlock(take(Boolean), false));
    } else if (directive) {
      at++;
      blocks.push(admonition(`${directive[1]} ${directive[2].trim()}`.trim(), hanging("").trim(), depth));
    } else if (bullet.test(line)) {
      const items: Markup[] = [];
      while (at < lines.length && bullet.test(lines[at])) {
        const marker = /^\d+/.exec(lines[at])?.[0];
        const body = prose(hanging(lines[at++].replace(bullet, "")), depth + 1);
        items.push(markup`<li${marker && markup` value="${marker}"`}>${body}</li>`);
      }
      blocks.push(/^\d/.test(line) ? markup`<ol>${items}</ol>` : markup`<ul>${items}</ul>`);
    } else if (/^([-=~^*])\1{2,}$/.test(lines[at + 1] ?? "")) {
      blocks.push(markup`<p class="label">${inline(line)}</p>`);
      at += 2;
    } else {
      const ends = (next: string): boolean =>
        /^\s*($|>>>|```|\.\. )/.test(next) ||
        lines[at - 1].endsWith("::") ||
        (lines[at - 1].endsWith(":") && bullet.test(next.trim()));
      introduction = take((next) => !ends(next));
      blocks.push(paragraph(introduction.replace(/(^|\s)::$/, "").replace(/::$/, ":")));
    }
  }
  return blocks;
}

/** A full line was wrapped, and is joined to the next. A short one, or a change of indentation, was meant. */
function paragraph(text: string): Content {
  const lines = text.split("\n").map((line, index, all) => {
    if (index === 0) return line;
    const before = all[index - 1];
    const words = line.trim();
    const isFull = before.length + words.search(/\s|$/) > (item.test(before) ? 64 : 36);
    const continues = isFull && !item.test(words) && !bullet.test(words) && indentOf(line) >= indentOf(before);
    return continues ? ` ${words}` : `\n${line}`;
  });
  return text && markup`<p>${inline(lines.join(""))}</p>`;
}
