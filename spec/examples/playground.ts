// `npm run check:playground`: uses the playground in headless Chromium. `CHROMIUM` may name the browser's executable.
// With `-- --screenshots FOLDER`, it also saves what it sees: wide and narrow, light and dark.
import assert from "node:assert/strict";
import path from "node:path";
import { after, afterEach, test } from "node:test";
import { parseArgs } from "node:util";
import { chromium, type Page, type Route } from "playwright-core";
import { buildSite, serveSite } from "../../examples/playground/site.js";
import { zipOf } from "../support/archives.js";
import { makeTemporaryFolder, removeFolder } from "../support/folders.js";

const { screenshots } = parseArgs({ options: { screenshots: { type: "string" } } }).values;
const folder = makeTemporaryFolder();
await buildSite(folder);
const { url, server } = await serveSite(folder, 0);
removeFolder(folder);
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
  // No name resolves, so neither the page nor the browser reaches anything but this server.
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
});
const page: Page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
const problems: string[] = [];
page.on("pageerror", (error) => problems.push(String(error)));
page.on("console", (message) => problems.push(message.text()));
page.on("request", (request) => request.url().startsWith(url) || problems.push(`a request for ${request.url()}`));

afterEach(() => assert.deepEqual(problems.splice(0), []));
after(async () => {
  await browser.close();
  server.close();
});

/** Waits until an element has some text. */
async function sees(selector: string, text: string | RegExp): Promise<void> {
  try {
    await page.locator(selector).filter({ hasText: text }).first().waitFor({ timeout: 20_000 });
  } catch {
    assert.fail(
      `${selector} shows ${JSON.stringify(await page.locator(selector).allTextContents())}, not ${String(text)}`,
    );
  }
}

async function write(text: string): Promise<void> {
  await page.locator("#editor .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/** The point just inside the start of a word, in the first line that has some text. */
async function pointOf(line: string, word: string): Promise<[x: number, y: number]> {
  await page.locator("#editor .cm-line").filter({ hasText: line }).first().scrollIntoViewIfNeeded();
  return page.evaluate(`{
    const row = [...document.querySelectorAll("#editor .cm-line")].find((row) => row.textContent.includes(${JSON.stringify(line)}));
    const range = new Range(), texts = document.createTreeWalker(row, NodeFilter.SHOW_TEXT);
    let offset = row.textContent.indexOf(${JSON.stringify(word)}) + 1;
    while (offset >= texts.nextNode().length) offset -= texts.currentNode.length;
    range.setStart(texts.currentNode, offset);
    const { x, y, height } = range.getBoundingClientRect();
    [x + 1, y + height / 2];
  }`);
}

async function hover(line: string, word: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.locator(".cm-tooltip-hover").waitFor({ state: "detached" });
  await page.mouse.move(...(await pointOf(line, word)), { steps: 2 });
}

async function typeAtEnd(text: string): Promise<void> {
  await page.locator("#editor .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(text);
}

async function controlClick(line: string, word: string): Promise<void> {
  const point = await pointOf(line, word);
  await page.keyboard.down("ControlOrMeta");
  await page.mouse.click(...point);
  await page.keyboard.up("ControlOrMeta");
}

void test("a dot completes the members of what a third-party package returns", async (context) => {
  await page.goto(url);
  await typeAtEnd(".");
  await sees(".cm-completionLabel", "isoformat");
  context.diagnostic(
    `page load to first completion: ${Math.round(await page.evaluate<number>("performance.now()"))} ms`,
  );
  await page.keyboard.type("isow");
  await sees(".cm-completionInfo", /def isoweekday\(self\) -> int.*Monday == 1/);
  assert.deepEqual(await page.locator(".cm-completionLabel").allTextContents(), ["isoweekday"]);
  await page.locator(".cm-completionLabel").click();
  await sees("#editor .cm-line", /^day\.isoweekday$/);
});

void test("hover shows a type, a signature, a docstring and availability", async () => {
  await hover("firings = ", "firings");
  await sees(".card-code", "firings: list[Firing]");
  await hover("weeks = ", "batched");
  await sees(".card-code", /class batched\(\s*iterable: Iterable\[/);
  await sees(".card-docstring", "Batch data into tuples");
  await sees(".card-availability", "added in 3.12");
});

void test("the pickers change the answers", async () => {
  await page.getByLabel("Platform").selectOption("Windows");
  await page.locator("#version").selectOption("3.11");
  await sees("#status", "Python 3.11 on Windows");
  await hover("weeks = ", "batched");
  await sees(".card-availability", "not in Python 3.11");
  await hover("owner = ", "getuid");
  await sees(".card-availability", "not on Windows");
  await write("import os\n");
  await typeAtEnd("os.startf");
  await sees(".cm-completionLabel", "startfile");
});

void test("signature help follows the overload and the parameter", async () => {
  await write("");
  await page.keyboard.type('open("f", "rb"');
  await sees(".signature.matched", "-> BufferedReader");
  await sees(".signature mark", /^mode:/);
  assert.ok((await page.locator(".signature").count()) > 3);
  await page.keyboard.type(", buffering=0");
  await sees(".signature.matched", "-> FileIO");
  await sees(".signature mark", /^buffering:/);
  await page.keyboard.type(")");
  await page.locator(".signatures").waitFor({ state: "detached" });
});

const editorText = async (): Promise<string> => (await page.locator("#editor .cm-line").allTextContents()).join("\n");

/** Waits until a completion is selected, and then for the moment in which CodeMirror lets keys pass it by. */
async function selects(label: string): Promise<void> {
  await sees("li[aria-selected] .cm-completionLabel", new RegExp(`^${label}$`));
  await page.waitForTimeout(150);
}

async function clear(): Promise<void> {
  await write(" ");
  await page.keyboard.press("Backspace");
}

void test("twenty lines that are typed key by key come out as they were meant", async () => {
  // After the keys in each row, the completion that is named beside them is selected.
  const typing: [keys: string, selected?: string][] = [
    ["import json", "json"],
    ["\nfrom pathlib imp", "import"],
    ["\t pat", "Path"],
    ["\t\n\ndef load(folder: Path, indent: int = 2) -> list[str]:\n"],
    ['"""Reads the notes."""\nnames = []\nfor path in folder.iterd', "iterdir"],
    ['\t():\nif path.suffix != ".json":\ncontinue', "continue"],
    ["\nelif len(names) > 10:\nbreak", "break"],
    ["\ntry:\ndata = json.loads(path.rtext", "read_text"],
    ["\n(enc", "encoding="],
    ['\t"utf-8"))\nexcept ValueError as error:\nprint(f"{path.ste', "stem"],
    ['\t}: {error}")\nelse:\nnames.append(json.dumps(data, inde', "indent="],
    ["\tindent", "indent"],
    ["))\n\b\breturn names", "names"],
    ["\n\nresult = None", "None"],
    ["\n# the end\n"],
  ];
  await clear();
  for (const [keys, selected] of typing) {
    for (const key of keys) await page.keyboard.press({ "\n": "Enter", "\t": "Tab", "\b": "Backspace" }[key] ?? key);
    if (selected) await selects(selected);
  }
  assert.equal(
    await editorText(),
    `import json
from pathlib import Path

def load(folder: Path, indent: int = 2) -> list[str]:
    """Reads the notes."""
    names = []
    for path in folder.iterdir():
        if path.suffix != ".json":
            continue
        elif len(names) > 10:
            break
        try:
            data = json.loads(path.read_text(encoding="utf-8"))
        except ValueError as error:
            print(f"{path.stem}: {error}")
        else:
            names.append(json.dumps(data, indent=indent))
    return names

result = None
# the end
`,
  );
});

void test("no keyword is offered after a dot", async () => {
  await write("import os\nos");
  await page.keyboard.type(".pa");
  await selects("pardir");
  assert.ok(!(await page.locator(".cm-completionLabel").allTextContents()).includes("pass"));
});

void test("Tab indents, and leaves the editor only after Escape", async () => {
  await clear();
  for (const key of ["Tab", "Tab", "Shift+Tab", "1", "Tab"]) await page.keyboard.press(key);
  assert.equal(await editorText(), "    1   ");
  for (const key of ["Escape", "Tab"]) await page.keyboard.press(key);
  assert.equal(await page.locator("#editor .cm-content:focus").count(), 0);
});

void test("a long signature in a hover has a line for each parameter", async () => {
  const parameters = ["cone: dict[str, int]", "note: str = 'slow, (then'", "*", "hours: tuple[float, float] = (8, 9)"];
  await write(`def fire(${parameters.join(", ")}) -> tuple[int, int]: ...\n`);
  await hover("def fire", "fire");
  await sees(".card-code", "def fire");
  assert.equal(
    await page.locator(".card-code").textContent(),
    `def fire(\n${parameters.map((each) => `    ${each},\n`).join("")}) -> tuple[int, int]`,
  );
});

void test("a name that a stub only imports for itself is not said to be available", async () => {
  await write("import collections\nkind = collections.Mapping\n");
  await hover("kind = ", "Mapping");
  await sees(".card-availability", "collections.abc");
  assert.doesNotMatch((await page.locator(".card-availability").textContent()) ?? "", /Availability/);
});

void test("go to definition opens the standard library's stub, a package's, and the code's own line", async () => {
  await write("import json\nfrom dateutil.parser import parse\ndef fire(): ...\n\nfire(json.dumps)");
  await controlClick("fire(json", "dumps");
  await sees("#stub-title", "stdlib/json/__init__.pyi");
  await sees("#stub .cm-activeLine", "def dumps(");
  await hover("from dateutil", "dateutil");
  await page.getByRole("button", { name: "Go to dateutil" }).click();
  await sees("#stub-title", "site/dateutil/__init__.pyi");
  await page.mouse.click(...(await pointOf("fire(json", "fire")));
  await page.keyboard.press("F12");
  await sees("#editor .cm-activeLine", "def fire()");
});

void test("a docstring is rendered, and an image in it is not fetched", async () => {
  await write(
    'def fire():\n    "Use `cone`, *slowly*: [guide](https://x.invalid/g) ![chart](https://x.invalid/c.png)"\n\nfire',
  );
  await hover("def fire", "fire");
  await sees(".card-docstring code", /^cone$/);
  await sees(".card-docstring em", "slowly");
  await sees('.card-docstring a[href="https://x.invalid/g"][target="_blank"]', "guide");
  await sees(".card-docstring", "chart");
  assert.equal(await page.locator(".card img").count(), 0);
});

void test("a docstring stays text", async () => {
  await write('def fire():\n    "<b>Hot</b> <img src=x>"\n\nfire');
  await hover("def fire", "fire");
  await sees(".card-docstring", "<b>Hot</b> <img src=x>");
  assert.equal(await page.locator(".card b, .card img").count(), 0);
});

void test("a hover card that comes after the pointer has left is not shown", async () => {
  await page.goto(url);
  await sees("#status", "Python 3.14");
  // All that is left to fetch is the docstrings, for which the first hover waits.
  const held = new Promise<Route>((resolve) => void page.route("**/*.js", resolve, { times: 1 }));
  await hover("weeks = ", "batched");
  const docstrings = await held;
  await page.mouse.move(0, 0);
  await docstrings.continue();
  await page.workers()[0].evaluate(`import(${JSON.stringify(docstrings.request().url())}).then(() => {})`);
  // The worker answers this after the hover.
  await page.locator("#version").selectOption("3.12");
  await sees("#status", "Python 3.12");
  assert.equal(await page.locator(".cm-tooltip-hover").count(), 0);
});

for (const [name, viewport] of Object.entries({
  wide: { width: 1280, height: 800 },
  narrow: { width: 390, height: 800 },
})) {
  void test(`on a ${name} screen, nothing sticks out`, async () => {
    const look = async (what: string, selector: string): Promise<void> => {
      const box = await page.locator(selector).boundingBox();
      assert.ok(box && box.x >= 0 && box.x + box.width <= viewport.width, `${selector} is at ${JSON.stringify(box)}`);
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), viewport.width);
      if (screenshots === undefined) return;
      for (const colorScheme of ["light", "dark"] as const) {
        await page.emulateMedia({ colorScheme });
        await page.screenshot({ path: path.join(screenshots, `${name}-${colorScheme}-${what}.png`) });
      }
    };
    await page.setViewportSize(viewport);
    await page.goto(url);
    await page.mouse.click(...(await pointOf("with open", '"r"')));
    await page.mouse.move(0, 0);
    await sees(".signature mark", /^mode:/);
    await look("signature", ".signatures");
    await typeAtEnd(".iso");
    await sees(".cm-completionInfo", "isocalendar");
    await look("completion", ".cm-tooltip-autocomplete");
    await page.keyboard.press("Escape");
    await controlClick("weeks = ", "batched");
    await sees("#stub .cm-activeLine", "class batched");
    await hover("weeks = ", "batched");
    await sees(".card-availability", "3.12");
    await look("hover", ".cm-tooltip-hover");
  });
}

void test("a wheel that is chosen or dropped can be imported from, and a damaged one is explained", async () => {
  await page.setViewportSize({ width: 1280, height: 800 });
  await page.goto(url);
  const choose = (name: string, buffer: Buffer) =>
    page.locator("#wheel").setInputFiles({ name, mimeType: "application/zip", buffer });
  await sees("#status", "Python 3");
  await choose("kiln.whl", zipOf({ "kiln/__init__.py": "def fire(cone: int) -> str: ...\n" }));
  await sees("#status", "You can now import kiln.");
  await choose("cut.whl", Buffer.from("PK"));
  await sees("#status", /cut\.whl.*not a zip archive/);
  await page.evaluate(`{
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([Uint8Array.of(${zipOf({ "loom.pyi": "width: int" }).join()})], "loom.whl"));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("#editor .cm-content").dispatchEvent(drop);
  }`);
  await sees("#status", "You can now import loom.");
  await write("import kiln, loom\nkiln.fire(loom.width)\n");
  await hover("kiln.fire", "width");
  await sees(".cm-tooltip-hover", "width: int");
  await controlClick("kiln.fire", "fire");
  await sees("#stub-title", "wheels/kiln.whl/kiln/__init__.py");
});
