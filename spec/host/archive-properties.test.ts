import { explainModule, findModule, getFileText, getModuleName, Resolver, StubError } from "stubshed";
import { expect, test } from "vitest";
import { type ZipOptions, zipMembers } from "../support/archives.js";
import { contextWith, type Files, warningLog } from "../support/contexts.js";
import { Random } from "../support/random.js";

const names = ["kiln", "loom", "töpfer"];
const modules = names.flatMap((top) => [top, ...names.map((name) => `${top}.${name}`)]);

function randomFiles(random: Random): Record<string, string> {
  const statement = (): string =>
    random.pick([
      `x: ${random.pick(["int", "str"])}`,
      `def f(a: int) -> None:\n    """Number ${random.below(99)}, ñ."""`,
      `from ${random.pick(modules)} import *`,
      `from . import ${random.pick(names)} as x`,
    ]);
  const files: Record<string, string> = {};
  for (let count = 1 + random.below(12); count > 0; count--) {
    const top = random.pick(names) + random.pick(["", "", "-stubs"]);
    const folder = random.pick(["", `${top}/`, `${top}/`, `${top}/${random.pick(names)}/`]);
    files[folder + random.pick(["__init__", ...names]) + random.pick([".py", ".pyi"])] =
      `${statement()}\n${statement()}\n`;
    if (random.below(3) === 0) files[`${top}/py.typed`] = random.pick(["", "partial\n"]);
    if (random.below(9) === 0) files[`${random.pick(names)}/`] = "";
  }
  files["pottery-1.0.dist-info/RECORD"] = random.sample(Object.keys(files), 4).join(",,\n");
  return files;
}

const randomOptions = (random: Random): ZipOptions => ({
  zip64: random.below(3) === 0,
  isPiped: random.below(3) === 0,
  prefix: random.pick(["", "#!/usr/bin/env python3\n"]),
  comment: random.pick(["", "a comment"]),
});

const randomArchive = (random: Random, files: Files): Buffer =>
  zipMembers(
    Object.entries(files).map(([name, content]) => ({
      name: random.below(4) === 0 ? name.replaceAll("/", "\\") : name,
      content,
      method: random.pick([0, 8, 8]),
    })),
    randomOptions(random),
  );

/** Everything that can be asked about the files under `/a.whl`, with the warnings, as plain data. */
function answersIn(layout: Files, paths: readonly string[], option: string): unknown {
  const { warnings, onWarning } = warningLog();
  const context = contextWith(layout, { [option]: ["a.whl"], thirdPartyStubs: false, onWarning });
  const resolver = new Resolver(context);
  const answers = [
    modules.map((module) => [
      findModule(module, context),
      explainModule(module, context),
      resolver.getSubmodules(module),
      ["x", "f"].map((name) => resolver.describe(`${module}.${name}`)),
    ]),
    paths.map((path) => [getFileText(`/a.whl/${path}`, context), getModuleName(`/a.whl/${path}`, context)]),
  ];
  return JSON.parse(JSON.stringify([answers, warnings]));
}

test("an archive gives the same answers as a folder with the same files", () => {
  const random = new Random(25);
  for (let round = 0; round < 40; round++) {
    const files = randomFiles(random);
    const folder = Object.fromEntries(Object.entries(files).map(([name, text]) => [`a.whl/${name}`, text]));
    const [paths, option] = [Object.keys(files), random.pick(["searchPath", "sourceRoots", "stubPath"])];
    expect(answersIn({ "a.whl": randomArchive(random, files) }, paths, option), JSON.stringify(files)).toEqual(
      answersIn(folder, paths, option),
    );
  }
});

test("a long member is read whole, however well it compresses", () => {
  const random = new Random(1);
  for (const variety of [1, 4, 90]) {
    const content = Buffer.from(new Uint8Array(300_000).map(() => 33 + random.below(variety))).toString();
    const context = contextWith({ "a.whl": zipMembers([{ name: "kiln.pyi", content }]) });
    expect(getFileText("/a.whl/kiln.pyi", context) === content).toBe(true);
  }
});

function damage(random: Random, archive: Buffer): Buffer {
  // Most changes go to the directory and the end records.
  const from = random.below(4) === 0 ? 0 : archive.indexOf("PK\x01\x02");
  const at = from + random.below(archive.length - from);
  const end = Math.min(archive.length, at + random.pick([1, 2, 4, 8]));
  return random.pick([
    () => Buffer.from(archive).fill(archive[at] ^ (1 << random.below(8)), at, at + 1),
    () => Buffer.from(archive).fill(random.pick([0, 0xff, random.below(256)]), at, end),
    () => Buffer.concat([archive.subarray(0, at), archive.subarray(end)]),
    () => Buffer.concat([archive.subarray(0, end), archive.subarray(at)]),
    () => archive.subarray(0, at),
  ])();
}

test("a damaged archive gives the right text, no text, or a StubError that says what is wrong", () => {
  const random = new Random(437);
  const files = { "kiln/__init__.pyi": "cone: int\n".repeat(9), "kiln/töpfer.pyi": "x: str\n", "loom.pyi": "y: int\n" };
  const archives = Array.from({ length: 20 }, () => randomArchive(random, files));
  const outcomes = new Set<string>();
  // A `RangeError` from a read out of bounds would be wrapped too, but would not give one of these causes.
  const knownCause = /zip archive|encrypted|compression method|symbolic link|limit of 64 MiB/;
  for (let round = 0; round < 2000; round++) {
    const { warnings, onWarning } = warningLog();
    const layout = { "a.whl": damage(random, random.pick(archives)) };
    const context = contextWith(layout, { searchPath: ["a.whl"], onWarning });
    for (const [name, content] of Object.entries(files)) {
      let text: string | undefined;
      try {
        text = getFileText(`/a.whl/${name}`, context);
      } catch (error) {
        if (!(error instanceof StubError && knownCause.test(error.message))) throw error;
        outcomes.add("error");
      }
      if (text !== undefined && text !== content) throw new Error(`Round ${round} misread ${name}.`);
      if (text !== undefined) outcomes.add("text");
    }
    expect(warnings.filter(({ message }) => !knownCause.test(message) || !message.includes("/a.whl"))).toEqual([]);
    if (warnings.length > 0) outcomes.add("warning");
  }
  expect([...outcomes].sort()).toEqual(["error", "text", "warning"]);
});
