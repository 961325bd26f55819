import { MemoryFileSystem, SearchContext, type SearchOptions } from "stubshed";
import { expect, test } from "vitest";
import type { Files } from "../support/contexts.js";
import { folders } from "./projects.js";

const onWindows = (files: Files, env = {}): SearchOptions => ({
  fileSystem: new MemoryFileSystem(files, { pathStyle: "windows" }),
  cwd: "C:\\",
  env: { APPDATA: "C:\\data", ...env },
});

/** The start of a Portable Executable for a machine. */
function executable(machine: number): Uint8Array {
  const bytes = Buffer.alloc(0x90);
  bytes.writeUInt32LE(0x80, 0x3c);
  bytes.write("PE", 0x80);
  bytes.writeUInt16LE(machine, 0x84);
  return bytes;
}

const tags = ["39", "39-32", "313", "313-32", "313-arm64", "313t", "313t-32"];
const userSites = folders(...tags.map((tag) => `C:/data/Python/Python${tag}/site-packages`));
const both = { "python.exe": "", "python3.13t.exe": "", "python313.dll": "", "python313t.dll": "" };

test.each([
  ["Python313", { "python313.dll": "", "python.exe": executable(0x14c) }, "", "313-32"],
  ["Python313", { "python313.dll": "", "python.exe": executable(0xaa64) }, "", "313-arm64"],
  ["Python313-32", { "python313.dll": "", "python.exe": executable(0x8664) }, "", "313"],
  ["Python313-32", { "python313.dll": "" }, "", "313-32"],
  ["Python313-arm64", both, "python.exe", "313-arm64"],
  ["Python39-32", { "python39.dll": "" }, "", "39"],
  ["Python313", both, "", "313"],
  ["Python313-32", both, "python3.13t.exe", "313t-32"],
  ["Python313", { "python3.dll": "", "python313t.dll": "" }, "", "313t"],
])("case %#: %s has its own user site", (prefix, inner, name, tag) => {
  const files = Object.entries({ ...inner, "Lib/os.py": "" }).map(
    ([path, data]) => [`C:/${prefix}/${path}`, data] as const,
  );
  const options = onWindows({ ...userSites, ...Object.fromEntries(files) });
  expect(new SearchContext({ ...options, environment: `${prefix}/${name}` }).searchPath).toEqual([
    `C:\\data\\Python\\Python${tag}\\site-packages`,
  ]);
});

test("a venv has the user site of the build that made it", () => {
  const options = onWindows({
    ...userSites,
    "C:/py-32/Lib/os.py": "",
    "C:/.venv/pyvenv.cfg": "home = C:\\py-32\nversion = 3.13.1\nexecutable = C:\\py-32\\python3.13t.exe",
  });
  expect(new SearchContext(options).searchPath).toEqual(["C:\\data\\Python\\Python313t-32\\site-packages"]);
});

test("a .pth file in the prefix counts, ahead of site-packages", () => {
  const files = {
    "C:/.venv/pyvenv.cfg": "",
    "C:/.venv/dev.pth": "D:\\work",
    ...folders("D:/work", "C:/.venv/Lib/site-packages"),
  };
  expect(new SearchContext(onWindows(files)).searchPath).toEqual([
    "C:\\.venv",
    "D:\\work",
    "C:\\.venv\\Lib\\site-packages",
  ]);
});

test("mypy's paths expand %VAR%, in any case", () => {
  const files = {
    "C:/app/mypy.ini": "[mypy]\nmypy_path = %Team%\\x, %MYPY_CONFIG_FILE_DIR%\\y, 100%%, %UNSET%",
    ...folders("D:/team/x", "C:/app/y", "C:/app/100%", "C:/app/%UNSET%"),
  };
  expect(SearchContext.fromProject("app", onWindows(files, { TEAM: "D:\\team" })).stubPath).toEqual([
    "D:\\team\\x",
    "C:\\app\\y",
    "C:\\app\\100%",
    "C:\\app\\%UNSET%",
  ]);
});
