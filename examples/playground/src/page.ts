// The page around the editor: the pickers, and the pane that shows a stub.
import { python } from "@codemirror/lang-python";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { EditorView, tooltips } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { Definition } from "./answers.js";
import { stubshed } from "./glue.js";
import { pythonKeys } from "./keys.js";
import { connect } from "./remote.js";
import { acceptWheels } from "./wheels.js";

/** The text of sample.py, which the build fills in. */
declare const SAMPLE: string;

function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const node = document.getElementById(id);
  if (node instanceof type) return node;
  throw new Error(`The page has no #${id}.`);
}

const [version, platform] = ["version", "platform"].map((id) => byId(id, HTMLSelectElement));
const [status, tips, stubPane, stubTitle, close] = ["status", "tips", "stub", "stub-title", "close"].map((id) =>
  byId(id, HTMLElement),
);

const ask = connect(new Worker("worker.js", { type: "module" }));
addEventListener("unhandledrejection", ({ reason }) => (status.textContent = String(reason)));

// The colours are in style.css, which has a light and a dark set.
const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: "var(--keyword)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: [tags.number, tags.meta], color: "var(--number)" },
  { tag: tags.comment, color: "var(--faint)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.className], color: "var(--name)" },
]);

const common = (label: string) => [
  basicSetup,
  python(),
  syntaxHighlighting(colours),
  EditorView.contentAttributes.of({ "aria-label": label }),
];

const editor = new EditorView({
  parent: byId("editor", HTMLElement),
  doc: SAMPLE,
  extensions: [
    pythonKeys,
    stubshed(ask, open),
    common("Python code"),
    EditorView.lineWrapping,
    tooltips({ tooltipSpace }),
  ],
});
const stub = new EditorView({ parent: stubPane });

function tooltipSpace() {
  const { clientWidth, clientHeight } = document.documentElement;
  return { left: 8, top: 8, right: clientWidth - 8, bottom: clientHeight - 8 };
}

function showStub(title: string | undefined): void {
  stubTitle.textContent = title ?? "Try it";
  stubPane.hidden = close.hidden = title === undefined;
  tips.hidden = title !== undefined;
}

function open({ file, line, column }: Definition): void {
  if (file) {
    showStub(file.path.replace(/^.*?\/(?=stdlib\/|site\/|wheels\/)/, ""));
    stub.setState(EditorState.create({ doc: file.text, extensions: [common("Stub"), EditorState.readOnly.of(true)] }));
  }
  const view = file ? stub : editor;
  const offset = view.state.doc.line(line).from + column;
  const selection = view.state.wordAt(offset) ?? { anchor: offset };
  view.dispatch({ selection, effects: EditorView.scrollIntoView(offset, { y: "center" }) });
  if (!file) editor.focus();
}

async function configure(): Promise<void> {
  await ask("configure", { version: version.value, platform: platform.value });
  status.textContent = `Python ${version.value} on ${platform.selectedOptions[0].text}`;
}

close.onclick = () => showStub(undefined);
version.onchange = platform.onchange = configure;
acceptWheels(ask, byId("wheel", HTMLInputElement), status);
void configure();
