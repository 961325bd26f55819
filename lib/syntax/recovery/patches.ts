// The edits with which text.ts repairs a text.

/** Replaces `length` characters at `offset` with `text`. */
export interface Patch {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
  /** The syntax error that the patch mends. */
  readonly fault?: readonly [reason: string, offset: number];
}

/** The text from `start` to `end`, with patches that are in the order of their offsets. */
export function applyPatches(text: string, patches: readonly Patch[], start = 0, end = text.length): string {
  const parts: string[] = [];
  let copied = start;
  for (const patch of patches) {
    parts.push(text.slice(copied, patch.offset), patch.text);
    copied = Math.max(copied, patch.offset + patch.length);
  }
  return parts.join("") + text.slice(copied, end);
}

export const closers: Readonly<Record<string, string | undefined>> = { "(": ")", "[": "]", "{": "}" };

/** Tries a sticky pattern at an offset, and returns the text that it matches. */
export function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}
