// What the readers share while they read the parts of one docstring.
import type { BlockContent } from "mdast";
import type { Lines } from "../../docstrings/lines.js";
import type { Definitions } from "./definitions.js";

export interface Context {
  /** The URL for a cross-reference. */
  readonly link: (name: string) => string | undefined;
  readonly definitions: Definitions;
  /** Reads blocks in the docstring's markup, such as the body of a list item, one level deeper than the caller. */
  readonly readBlocks: (lines: Lines) => BlockContent[];
}

/** The blocks read from a run of lines that ends before `end`. */
export interface Parsed {
  blocks: BlockContent[];
  end: number;
}
