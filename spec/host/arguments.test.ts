import { ConfigError, getFileText, MemoryFileSystem, parseStubFile, Resolver, SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { contextWith, memoryWith } from "../support/contexts.js";

test("a file URL stands for its path, in an option, a place and a change", () => {
  const fileSystem = memoryWith({ "my site/kiln.pyi": "heat: int" });
  const resolver = new Resolver({ fileSystem, cwd: "file:///", searchPath: ["file:///my%20site"] });
  const url = "file://localhost/my%20site/kiln.pyi";
  expect(resolver.typeAt({ path: url, line: 1, column: 0 })?.text).toBe("int");
  expect(resolver.typeOf("kiln.heat").text).toBe("int");
  fileSystem.writeFile(url, "heat: str");
  resolver.context.invalidate(url);
  expect(resolver.typeOf("kiln.heat").text).toBe("str");
});

test.each([
  ["file:///c%3A/app/kiln.py", "C:\\app\\kiln.py"],
  ["file://server/share/kiln.py", "\\\\server\\share\\kiln.py"],
])("on Windows, %s is %s", (url, path) => {
  const fileSystem = new MemoryFileSystem({ [path]: "x = 1" }, { pathStyle: "windows" });
  expect(getFileText(url, { fileSystem, cwd: "C:\\", searchPath: [] })).toBe("x = 1");
});

test("a URL that names no local file is refused", () => {
  expect(() => contextWith({}).invalidate("file://app/kiln.py")).toThrow("it has the host app");
  expect(() => contextWith({}).invalidate("file:///100%.py")).toThrow("%25");
  expect(() => contextWith({}, { sourceRoots: ["file://app/src"] })).toThrow(ConfigError);
});

const url = new URL("file:///site") as never;
const resolver = new Resolver(contextWith({}));

test.each<[() => unknown, string]>([
  [() => resolver.context.invalidate(url), "but got a URL."],
  [() => parseStubFile(url), "but got a URL."],
  [() => SearchContext.fromProject(url), "but got a URL."],
  [() => new SearchContext({ cwd: url }), "cwd cannot be a URL."],
  [() => new SearchContext({ searchPath: [url] }), "searchPath cannot be an array that holds a URL."],
  [() => resolver.help(["os"] as never), "but got an array."],
  [() => resolver.help(Promise.resolve("os") as never), "but got a Promise."],
  [() => resolver.typeAt({ path: "a.py", line: "1" as never, column: 0 }), "but got a string."],
  [() => new MemoryFileSystem({ "/a.py": null as never }), "a.py as a string or a Uint8Array, but got null."],
  [() => new MemoryFileSystem().writeFile("/a.py", new ArrayBuffer(1) as never), "but got an ArrayBuffer."],
])("the message about a wrong argument names its type (%#)", (call, message) => {
  expect(call).toThrow(message);
});
