// stubshed in CodeMirror: completions, hover, signature help and go to definition.
// All that comes from a stub goes into the page as text. docstrings.ts renders a docstring, in which HTML stays text too.
import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { type EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from "@codemirror/view";
import type { Parameter, Signature } from "stubshed/standalone";
import type { Definition, Hover, Question } from "./answers.js";
import type { Ask } from "./remote.js";

/** @param open - Shows a definition. */
export function stubshed(ask: Ask, open: (definition: Definition) => void): Extension {
  const goTo = (state: EditorState, offset: number): boolean => {
    void ask("definition", at(state, offset)).then((definition) => definition && open(definition));
    return true;
  };
  return [
    autocompletion({ override: [completions(ask)] }),
    hover(ask, goTo),
    signatureHelp(ask),
    keymap.of([{ key: "F12", run: ({ state }) => goTo(state, state.selection.main.head) }]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const offset = (event.ctrlKey || event.metaKey) && view.posAtCoords(event);
        return typeof offset === "number" && goTo(view.state, offset);
      },
    }),
  ];
}

function at({ doc }: EditorState, offset: number): Question {
  const { number, from } = doc.lineAt(offset);
  return { text: doc.toString(), line: number, column: offset - from };
}

function element(tag: string, className: string, ...children: (Node | string | undefined)[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.flatMap((child) => child || []));
  return node;
}

const card = async ({ code, docstring, availability }: Hover): Promise<HTMLElement> =>
  element(
    "div",
    "card",
    element("pre", "card-code", code),
    docstring && element("div", "card-docstring", (await import("./docstrings.js")).renderDocstring(docstring)),
    availability && element("div", "card-availability", availability),
  );

const icons: Readonly<Record<string, string>> = {
  module: "namespace",
  typeAlias: "type",
  typeVar: "type",
  argument: "property",
};
const boosts: Readonly<Record<string, number>> = { argument: 2, keyword: 1 };

const completions =
  (ask: Ask): CompletionSource =>
  async ({ state, pos, explicit }) => {
    const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    const word = /[\p{L}\p{N}_]*$/u.exec(before)?.[0] ?? "";
    if (/^\d/.test(word) || (word === "" && !explicit && !before.endsWith("."))) return null;
    // Asking at the start of the word leaves the matching to CodeMirror, which also finds `read_text` from `rtext`.
    // Private names come only after an underscore.
    const [from, isPrivate] = [pos - word.length, word.startsWith("_")];
    const suggestions = await ask("complete", at(state, from + Number(isPrivate)));
    const options = suggestions.map(({ label, kind, definedAs }) => ({
      label,
      type: icons[kind] ?? kind,
      boost: boosts[kind],
      info: definedAs && (() => ask("describe", definedAs).then((about) => (about ? card(about) : null))),
    }));
    return { from, options, validFor: isPrivate ? /^_[\p{L}\p{N}_]*$/u : /^(?:\p{L}[\p{L}\p{N}_]*)?$/u };
  };

function hover(ask: Ask, goTo: (state: EditorState, offset: number) => void): Extension {
  const source = async ({ state, dom: editor }: EditorView, offset: number): Promise<Tooltip | null> => {
    const word = state.wordAt(offset);
    if (!word) return null;
    const before = state.sliceDoc(Math.max(0, word.to - 200), word.to);
    const about = await ask("hover", at(state, offset), /[\p{L}\p{N}_.]*$/u.exec(before)?.[0] ?? "");
    const dom = about && (await card(about));
    // CodeMirror would show an answer that comes after the pointer has left, and nothing would then close it.
    if (!dom || !editor.matches(":hover")) return null;
    if (about.target) {
      const link = dom.appendChild(element("button", "card-link", `Go to ${about.target}`));
      link.onclick = () => goTo(state, offset);
    }
    return { pos: word.from, end: word.to, create: () => ({ dom }) };
  };
  return hoverTooltip(source, { hideOnChange: true });
}

function signatureHelp(ask: Ask): Extension {
  const show = StateEffect.define<Tooltip | null>();
  const field = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, { effects, changes }) {
      for (const effect of effects) if (effect.is(show)) return effect.value;
      return tooltip && { ...tooltip, pos: changes.mapPos(tooltip.pos) };
    },
    provide: (self) => showTooltip.from(self),
  });
  const refresh = async (view: EditorView): Promise<void> => {
    const { doc, selection } = view.state;
    const pos = selection.main.head;
    const call = await ask("call", at(view.state, pos));
    if (view.state.doc !== doc || view.state.selection.main.head !== pos) return;
    const rows = (call?.signatures ?? []).map((signature, index, all) =>
      signatureRow(signature, index === call?.matched || all.length === 1, call?.parameter ?? null),
    );
    const create = () => ({ dom: element("div", "signatures", ...rows) });
    view.dispatch({ effects: show.of(rows.length > 0 && view.hasFocus ? { pos, above: true, create } : null) });
  };
  const hide = (view: EditorView): boolean => (view.dispatch({ effects: show.of(null) }), false);
  return [
    field,
    keymap.of([{ key: "Escape", run: hide }]),
    EditorView.updateListener.of(({ view, docChanged, selectionSet, focusChanged }) => {
      if (docChanged || selectionSet || focusChanged) void refresh(view);
    }),
  ];
}

/** The overload that matches is shown whole. The others have only the type of the current parameter. */
function signatureRow({ parameters, returns }: Signature, isMatched: boolean, current: string | null): HTMLElement {
  const parts = parameters.flatMap((parameter, index) => {
    const [before, after] = [parameters[index - 1]?.kind, parameters[index + 1]?.kind];
    const needsStar = parameter.kind === "keywordOnly" && before !== "keywordOnly" && before !== "varPositional";
    const needsSlash = parameter.kind === "positionalOnly" && after !== "positionalOnly";
    const isCurrent = parameter.name === current;
    const text = parameterText(parameter, isMatched || isCurrent);
    const node = isMatched && isCurrent ? element("mark", "", text) : text;
    return [...(needsStar ? ["*"] : []), node, ...(needsSlash ? ["/"] : [])];
  });
  const list = element("span", "parameters", "(", ...parts.flatMap((part, index) => [index ? ", " : "", part]), ")");
  const result = returns ? element("span", "returns", ` -> ${returns.text}`) : undefined;
  return element("div", isMatched ? "signature matched" : "signature", list, result);
}

function parameterText({ name, kind, annotation, default: value }: Parameter, isWhole: boolean): string {
  const starred = (kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : "") + name;
  if (!isWhole) return starred;
  // A mode of `open` is one of dozens of literals.
  const type = annotation?.text.replace(/(Literal\[(?:'[^']*', ){3})(?:'[^']*', )+'[^']*'\]/g, "$1…]");
  return starred + (type ? `: ${type}` : "") + (value === null ? "" : type ? ` = ${value}` : `=${value}`);
}
