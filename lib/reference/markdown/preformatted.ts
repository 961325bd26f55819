// Recognises code and hand-aligned columns that the author did not mark up. As a paragraph, their lines would run
// together and read worse than the source.
import type { Lines } from "../../docstrings/lines.js";

const statement = new RegExp(
  [
    /^(?:import [\w.]+(?: as \w+|(?:, [\w.]+)*)$|from [\w.]+ import [\w(*])/,
    /^(?:(?:async )?def \w+\(|class \w+[(:]|@[\w.]+(?:\(|$)|(?:try|else|finally):$)/,
    /^(?:async )?(?:with [\w.]+\(|for [\w, ]{1,40} in [\w.]+[(:[]).*(?<=:)$/,
    // An assignment, a call, or a line that only opens or closes brackets.
    /^[A-Za-z_][\w.[\]'"]*(?:, \w+)*(?:: [\w.[\]]+)? [-+*|]?= \S/,
    /^(?:await |return |assert |raise )?[A-Za-z_][\w.]*\((?:$|.*[),]$|.*\) +#)/,
    /^[[\]{}()]+[,;]?$|^[[{]+["'([{].*[\]},]$/,
    /^return [[({]/,
    // A shell's prompt, a tag or a template.
    /^\$ \w|^<[\w/!?].*>$|^\{[%{].*[%}]\}$/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Whether a line has markup or a run of words, outside its strings and its comment. */
export function readsAsProse(line: string): boolean {
  const bare = line.slice(0, 400).replace(/"[^"]*"|(?<![a-z]{2})'[^']*'|(?:^| )# .*/g, '""');
  return /`|(?:^| )(?:(?!(?:for|in|if|else|is|not|and|or|as) )[A-Za-z]+,? ){4}[a-z]|[a-z)]\.$/.test(bare);
}

/** Whether dedented lines are code: most of the unindented ones are statements, and none reads as prose. */
export function looksLikeCode(lines: Lines): boolean {
  const outer = lines.filter((line) => /^[^\s#]/.test(line));
  const isStatement = (line: string): boolean => statement.test(line.slice(0, 400));
  if (outer.length === 0 || !isStatement(outer[0]) || outer.some(readsAsProse)) return false;
  const hasMarkup = lines.some((line) => /^ *(?:>>>|\.\. )|:`|``/.test(line));
  return !hasMarkup && outer.filter(isStatement).length >= outer.length * 0.6;
}

/** Whether most lines are laid out in columns, or are part of a drawing. */
export function looksAligned(lines: Lines): boolean {
  const drawn = /[^\s.:] {3,}\S|[-=]{2} +[-=]{2}|\+[-=]{3}|[\u2500-\u257f]/;
  const count = lines.filter((line) => drawn.test(line)).length;
  return count >= 2 && count >= lines.length * 0.6 && !lines.some((line) => line.includes("`"));
}
