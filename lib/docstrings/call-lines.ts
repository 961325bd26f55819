// Functions written in C have no signature to inspect, so their docstrings often open by repeating the call.
import { isType, masked } from "./items.js";
import type { Lines } from "./lines.js";

// No list of signatures is longer, and the limit keeps an unclosed bracket from being scanned again and again.
const maxLines = 20;

/**
 * The end of the lines at the start of a docstring that only repeat the call, such as `sleep(seconds)` or
 * `time() -> float`. It is 0 if there are none.
 */
export function callLinesEnd(lines: Lines): number {
  let end = 0;
  for (let next = 1; next <= maxLines && lines[next - 1]; next++) {
    if (!/^ *(?:def |class |async def )?[\w.]+\(/.test(lines[end])) break;
    if (
      isCall(
        lines
          .slice(end, next)
          .map((line) => line.trim())
          .join(" "),
      )
    )
      end = next;
  }
  // Argument Clinic closes a signature with this line.
  if (end > 0 && lines[end] === "--") end++;
  // A line in lower case goes on with a sentence that the call began.
  return !lines[end] || /^ *[A-Z]/.test(lines[end]) ? end : 0;
}

function isCall(text: string): boolean {
  const match = /^(?:def |class |async def )?[\w.]+\(_*\)(?: *-+> *(.+))?$/.exec(masked(text));
  const result = match?.at(1);
  if (result === undefined) return match !== null;
  // After the arrow there may be a whole description, as in `D.clear() -> None.  Remove all items from D.`
  return isType(text.slice(-result.length)) || /^\w+(?: \w+){1,2}$/.test(result);
}
