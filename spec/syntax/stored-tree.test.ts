import fs from "node:fs";
import { getAllStubFiles, getStubAst, getStubNames, walk, parseStub, SearchContext } from "stubshed";
import { expect, test } from "vitest";
import { parseStub as parseHere } from "../../lib/syntax/parse.js";
import { StoredTree, storeTree } from "../../lib/syntax/ast/stored.js";
import { unparseAsWritten } from "../../lib/syntax/unparse/index.js";

test("each stored tree of the standard library is what parsing its stub gives", () => {
  const context = new SearchContext({ version: "3.13", searchPath: [], thirdPartyStubs: false });
  const differing = [...getAllStubFiles(context)].filter(
    ([module, path]) =>
      JSON.stringify(getStubAst(module, context)) !== JSON.stringify(parseStub(fs.readFileSync(path, "utf8"))),
  );
  expect(differing).toEqual([]);
});

test("a tree comes back whole, with the spelling of its numbers", () => {
  const tree = parseHere(
    `${"\n".repeat(9000)}async def f[T](a=0o17, *, b: 'é|Load' = -1e999): return [x for x in "Load" if {1: 2}]`,
  );
  const body = new StoredTree(storeTree(tree)).body();
  expect(body).toStrictEqual(tree.body);
  expect(unparseAsWritten(body[0])).toContain("0o17");
});

test.each(["builtins", "os", "typing", "socket"])(
  "a statement of %s that is restored alone is as in its tree",
  (module) => {
    const context = new SearchContext({ version: "3.13", searchPath: [] });
    const tree = getStubAst(module, context);
    const inTree = new Set(
      [...(tree ? walk(tree) : [])].filter((node) => "lineno" in node).map((node) => JSON.stringify(node)),
    );
    const statements = [...(getStubNames(module, context)?.values() ?? [])].flatMap(({ ast }) =>
      ast.kind === "OverloadedName" ? ast.definitions : ast.kind === "ImportedName" ? [] : [ast],
    );
    expect(statements.length).toBeGreaterThan(20);
    expect(statements.filter((statement) => !inTree.has(JSON.stringify(statement)))).toEqual([]);
  },
);

test("the head of a class is restored without its body, unless that has a docstring", () => {
  const stored = new StoredTree(storeTree(parseHere("x = 1\n@final\nclass A(B):\n  y: int\nclass C:\n  'Text.'\n")));
  expect(stored.headOn(3)).toMatchObject({ name: "A", bases: [{ id: "B" }], decoratorList: [{ lineno: 2 }], body: [] });
  expect(stored.statementOn(3)).toMatchObject({ body: [{ lineno: 4 }], endLineno: 4 });
  expect(stored.headOn(5)).toMatchObject({ body: [{ value: { value: "Text." } }] });
  expect(stored.headOn(4)).toBeUndefined();
});
