// Deno refuses whatever it was not allowed, by throwing `NotCapable`. Here Node's `process.env` does the same.
import { describe, expect, test } from "vitest";
import { runNode } from "../support/run-node.js";

/** What a context says with no leave to read the environment, and the variables that it warns of. */
function withoutEnvironment(entry: string, context: string): { answer: string; refused: string[] } {
  const program = `
    const { stdout } = process;
    const refuse = () => { throw Object.assign(new Error("Requires env access"), { name: "NotCapable" }); };
    // Node itself reads some variables as it loads a module. semver reads NODE_DEBUG, which Deno always allows.
    process.env = new Proxy({}, { get: (_, name) => (/^(NODE|WATCH)_/.test(name) ? undefined : refuse()), ownKeys: refuse });
    const { MemoryFileSystem, Resolver, SearchContext } = await import("${entry}");
    const project = {
      "/app/pyproject.toml": '[project]\\nrequires-python = ">=3.11"',
      "/app/pyrightconfig.json": "{}",
      "/app/.venv/pyvenv.cfg": "version = 3.12.4",
      "/app/.venv/lib/python3.12/site-packages/": "",
    };
    const refused = [];
    const onWarning = ({ code, message }) => refused.push(code + " " + /variable (\\w+) may not be read/.exec(message)[1]);
    const options = { fileSystem: new MemoryFileSystem(project), onWarning };
    const resolver = new Resolver(${context});
    const answer = resolver.context.version.join(".") + " " + resolver.typeOf("len([])").text;
    stdout.write(JSON.stringify({ answer, refused }));`;
  const { stdout, stderr } = runNode(["--input-type=module"], program);
  expect(stderr).toBe("");
  return JSON.parse(stdout) as { answer: string; refused: string[] };
}

describe.each(["stubshed", "stubshed/standalone"])("%s, where the environment may not be read", (entry) => {
  test.each([
    ["{ ...options, searchPath: [] }", "3.14 int"],
    ['SearchContext.fromProject("/app", { ...options, env: {} })', "3.12.4 int"],
  ])("%s asks for no variable", (context, answer) =>
    expect(withoutEnvironment(entry, context)).toEqual({ answer, refused: [] }),
  );

  test("discovery warns of each variable that is refused, and goes on", () => {
    const { answer, refused } = withoutEnvironment(entry, 'SearchContext.fromProject("/app", options)');
    expect(answer).toBe("3.12.4 int");
    expect(refused).toContain("broken-environment VIRTUAL_ENV");
  });

  test("so it does on Windows, where it lists the variables", () => {
    const fileSystem = 'new MemoryFileSystem({}, { pathStyle: "windows" })';
    const { answer, refused } = withoutEnvironment(entry, `{ onWarning, fileSystem: ${fileSystem} }`);
    expect(answer).toBe("3.14 int");
    expect(refused).toContain("broken-environment PATH");
  });
});
