// Fits printed text to the terminal: long lines are wrapped, and a text that is too tall is cut.

/** The room that one printed result may take. */
export interface Screen {
  readonly width: number;
  readonly height: number;
  /** False for a pipe or a log. */
  readonly isTerminal: boolean;
}

/** The options of Node's `util.inspect` that affect the room. */
export interface InspectOptions {
  readonly breakLength?: number;
  readonly depth?: number | null;
  readonly maxArrayLength?: number | null;
}

const defaultWidth = 80;
const defaultHeight = 24;
const minWidth = 30;
const minHeight = 10;

/**
 * The room for a result that is printed with these options. A `breakLength` other than Node's default overrides the
 * terminal's width, and `Infinity` lifts all limits.
 *
 * @param depthLeft - What Node passes to a custom printer: `options.depth` less the levels around the result.
 */
export function screenFor(
  depthLeft: number | null,
  { breakLength = defaultWidth, depth }: InspectOptions = {},
): Screen {
  // A browser has no `stdout`, and a pipe has no size.
  const { columns, rows } = (process as { stdout?: { columns?: number; rows?: number } }).stdout ?? {};
  const width = breakLength === defaultWidth ? columns || defaultWidth : breakLength;
  const indentation = 2 * ((depth ?? 0) - (depthLeft ?? 0) || 0);
  return {
    width: Math.max(width - indentation, minWidth),
    // Two rows are left for the question and the next prompt.
    height: width === Infinity ? Infinity : Math.max((rows || defaultHeight) - 2, minHeight),
    isTerminal: Boolean(columns),
  };
}

/** Cuts a line to a length, and marks the cut. */
export const truncate = (line: string, maxLength: number): string =>
  line.length > maxLength ? `${line.slice(0, maxLength - 4).replace(/[ \ud800-\udbff]$/, "")} ...` : line;

const holdsPath = (text: string): boolean => /(?:^|[ (])(?:\/\S|[A-Za-z]:\\|\\\\)/.test(text);

/** Wraps a text to the screen's width. If it is then too tall, its longest lines are cut, and then its middle. */
export function fitToScreen(text: string, screen: Screen): string {
  const { height, width } = screen;
  let lines = text.split("\n");
  if (lines.length > height) {
    const tail = Math.floor(height / 3);
    const head = height - tail - 1;
    lines = [...lines.slice(0, head), `  ... ${lines.length - head - tail} more lines`, ...lines.slice(-tail)];
  }
  const wrapped = lines.map((line) => wrapLine(line, screen));
  // Spare rows are dealt out in turn. The last lines come first, since they hold the conclusion.
  const allowed = wrapped.map(() => 1);
  let spare = height - lines.length;
  const tallest = Math.max(...wrapped.map((rows) => rows.length));
  for (let row = 1; row < tallest && spare > 0; row++)
    for (let index = lines.length - 1; index >= 0; index--)
      if (wrapped[index].length > row && spare-- > 0) allowed[index]++;
  return wrapped
    .flatMap((rows, index) => {
      const last = allowed[index] - 1;
      if (last === rows.length - 1) return rows;
      return [...rows.slice(0, last), truncate(`${rows[last]} ${rows[last + 1].trimStart()} ...`, width)];
    })
    .join("\n");
}

/**
 * Breaks a line at its spaces, with a hanging indent, and stops after a screenful. A path is never broken, so that it
 * can be copied. In a log, the rest of its line stays with it too, so that a search finds both.
 */
function wrapLine(line: string, { width, height, isTerminal }: Screen): string[] {
  if (line.length <= width || (!isTerminal && holdsPath(line))) return [line];
  const margin = line.length - line.trimStart().length;
  const indent = " ".repeat(margin === 0 ? 2 : Math.min(margin, 6) + 4);
  const rows: string[] = [];
  let rest = line;
  while (rest.length > width && rows.length <= height) {
    const start = rest.length - rest.trimStart().length;
    // A break after a comma keeps a parameter with its annotation.
    const comma = rest.lastIndexOf(", ", width - 1) + 1;
    let end = comma > 0.6 * width ? comma : rest.lastIndexOf(" ", width);
    if (end <= start) end = holdsPath(rest.slice(start, start + 4)) ? rest.indexOf(" ", width) : width;
    if (end < 0) break;
    rows.push(rest.slice(0, end).trimEnd());
    rest = indent + rest.slice(end).trimStart();
  }
  return [...rows, rest];
}

/** Joins items with commas into at most `maxLines` lines. If some do not fit, a further line says how many. */
export function packItems(items: readonly string[], width: number, maxLines: number): string[] {
  const lines: string[] = [];
  for (const [index, whole] of items.entries()) {
    const item = truncate(whole, width - 1) + (index < items.length - 1 ? "," : "");
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length < width) lines[last] += ` ${item}`;
    else if (lines.length < maxLines) lines.push(item);
    else return [...lines, `... and ${items.length - index} more`];
  }
  return lines;
}
