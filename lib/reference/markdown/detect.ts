// Tells Markdown from reStructuredText. Plain text and mixtures go to the reader of reStructuredText, which is lenient
// and also knows Markdown's fences, links and tables.
import { codeEnd, type Lines } from "../../docstrings/lines.js";

const signsOfRst = /:\w{1,30}:`|::$|^ *(?:\.\. |>>>)|[`\]]__?(?!\w)|^ *(?:=+ +=[= ]*|\+-[-+]*\+)$/;
const signsOfMarkdown = /\]\((?:https?:|[#./])|\]\[(?:\w+\.[\w.]+)?\]|^ *(?:(?:!!!|\?\?\?\+?) \w|\[[^\]]+\]: +<?http)/;

/** Whether a docstring has something that only Markdown has, and outside its fences nothing of reStructuredText. */
export function isMarkdown(lines: Lines): boolean {
  let hasSign = false;
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at];
    if (signsOfRst.test(line)) return false;
    const fenceEnd = codeEnd(lines, at);
    const isHeading = /^#{1,6} \S/.test(line) && !lines[at - 1] && !lines[at + 1];
    hasSign ||= fenceEnd !== undefined || isHeading || signsOfMarkdown.test(line);
    if (fenceEnd !== undefined) at = fenceEnd - 1;
  }
  return hasSign;
}
