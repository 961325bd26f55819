import { expect, test } from "vitest";
import { zipOf } from "../support/archives.js";
import { runNode } from "../support/run-node.js";

test("each function and class that the built package exports has its own name", () => {
  const program = `
    const functions = Object.entries(require("stubshed")).filter(([, value]) => typeof value === "function");
    console.log(JSON.stringify(functions.map(([key, { name }]) => [key, name])));`;
  const pairs = JSON.parse(runNode(["-e", program]).stdout) as [string, string][];
  expect(pairs).toContainEqual(["Resolver", "Resolver"]);
  expect(pairs.filter(([key, name]) => key !== name)).toEqual([]);
});

test("a stack trace of the built package names its classes and functions", () => {
  const { stderr } = runNode(["-e", 'require("stubshed").parseStub("def f(a=1, b): ...")']);
  expect(stderr).toMatch(/at Source\.syntaxError[^]*at lowerParameters/);
});

test("the standard library is resolved without the parser", () => {
  const program = `
    const { Resolver, parseStub } = require("stubshed");
    const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith("parser.cjs"));
    new Resolver({ searchPath: [] }).getFullyQualifiedName("os.path.join").info.ast;
    console.log(isLoaded(), parseStub("x = 1").body[0].kind, isLoaded());`;
  expect(runNode(["-e", program]).stdout).toBe("false Assign true\n");
});

test("finding and resolving do not load the code for types, descriptions and editors", () => {
  const program = `
    const { Resolver, getStubNames } = require("stubshed");
    const isLoaded = () => Object.keys(require.cache).some((file) => file.endsWith("analysis.cjs"));
    const resolver = new Resolver({ searchPath: [] });
    resolver.getFullyQualifiedName("os.path.join").info.ast, resolver.getMro("int"), getStubNames("typing");
    console.log(isLoaded(), resolver.typeOf("1 + 1").text, isLoaded());`;
  expect(runNode(["-e", program]).stdout).toBe("false int true\n");
});

test("the parts that load late share their classes with the main file", () => {
  const program = `
    const { Resolver, StubSyntaxError, parseStub } = require("stubshed");
    const errorOf = (work) => { try { work(); } catch (error) { return error; } };
    const errors = [() => parseStub("def f(a=1, b): ..."), () => new Resolver({ searchPath: [] }).typeOf("1 +")].map(errorOf);
    console.log(...errors.map((error) => error instanceof StubSyntaxError));`;
  expect(runNode(["-e", program]).stdout).toBe("true true\n");
});

test("the zip reader and the inflater load only when an archive is opened", () => {
  const program = `
    const { MemoryFileSystem, Resolver } = require("stubshed");
    const loaded = () => Object.keys(require.cache).filter((file) => /archives\\.cjs$|fflate/.test(file)).length;
    const fileSystem = new MemoryFileSystem({ "/a.egg/kiln.pyi": "x: int", "/a.whl": require("node:fs").readFileSync(0) });
    for (const place of ["/a.egg", "/a.whl"])
      console.log(new Resolver({ fileSystem, searchPath: [place] }).getName("kiln", "x").path, loaded());`;
  expect(runNode(["-e", program], zipOf({ "kiln.pyi": "x: int" })).stdout).toBe(
    "/a.egg/kiln.pyi 0\n/a.whl/kiln.pyi 2\n",
  );
});
