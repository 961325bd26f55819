import { expect, test } from "vitest";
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
