// Tab, Enter and indentation, as someone who writes Python in VS Code expects them.
import { acceptCompletion, closeCompletion, selectedCompletion } from "@codemirror/autocomplete";
import { indentLess, indentMore } from "@codemirror/commands";
import { getIndentUnit, indentService, indentUnit } from "@codemirror/language";
import { countColumn, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

/** A word that is complete needs no completion, so Enter after `break` starts a new line. */
function closeIfTyped(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const word = state.wordAt(head);
  if (word && selectedCompletion(state)?.label === state.sliceDoc(word.from, head)) closeCompletion(view);
  return false;
}

/** Indents the selected lines, or else inserts spaces up to the next tab stop. */
function indent(view: EditorView): boolean {
  const { state } = view;
  const { head, empty } = state.selection.main;
  if (!empty || state.selection.ranges.length > 1) return indentMore(view);
  const unit = getIndentUnit(state);
  const column = countColumn(state.sliceDoc(state.doc.lineAt(head).from, head), state.tabSize);
  view.dispatch(state.replaceSelection(" ".repeat(unit - (column % unit))), {
    scrollIntoView: true,
    userEvent: "input",
  });
  return true;
}

/** A new line leaves the block after `return` and its like, and stays level with a blank line. */
const newLineIndent = indentService.of((context, offset) => {
  if (context.simulatedBreak !== offset || context.textAfterPos(offset).trim() !== "") return undefined;
  const { text } = context.lineAt(offset, -1);
  const current = context.lineIndent(offset, -1);
  if (text.trim() === "") return countColumn(text, context.state.tabSize);
  const isFinished = text.split(/[([{]/).length === text.split(/[)\]}]/).length && !/(?:\\|"""|''')$/.test(text);
  return isFinished && /^\s*(?:return|raise|pass|break|continue)\b/.test(text)
    ? Math.max(current - context.unit, 0)
    : undefined;
});

/** CodeMirror steps over a docstring's three closing quotes at the first key, so the other two would open a string. */
const closingQuotes = EditorView.inputHandler.of((view, from, to, text) => {
  if (from !== to || (text !== '"' && text !== "'")) return false;
  const isInTriple = [0, 1, 2].some(
    (typed) => view.state.sliceDoc(Math.max(from - typed, 0), from - typed + 3) === text.repeat(3),
  );
  if (isInTriple) view.dispatch({ selection: { anchor: from + 1 } });
  return isInTriple;
});

/** Escape and then Tab still moves the focus out of the editor. */
export const pythonKeys: Extension = [
  indentUnit.of("    "),
  newLineIndent,
  Prec.highest(closingQuotes),
  Prec.highest(
    keymap.of([
      { key: "Enter", run: closeIfTyped },
      { key: "Tab", run: (view) => acceptCompletion(view) || indent(view), shift: indentLess },
    ]),
  ),
];
