import { expect, test } from "vitest";
import { runNode } from "../support/run-node.js";

test.each(["stubshed", "stubshed/standalone"])(
  "an error of the built entry is an instance of the class in %s",
  (entry) => {
    const program = `
    const { ConfigError, LimitError, Resolver, StubError } = require("${entry}");
    class Own extends ConfigError {}
    try { require("stubshed/reference").buildReference(new Resolver({ searchPath: [] }), "no_kiln"); }
    catch (error) { console.log(error.name, ...[ConfigError, StubError, LimitError, Own].map((cls) => error instanceof cls)); }
    console.log(Object.assign(new Error(), { code: "config" }) instanceof ConfigError);`;
    expect(runNode([], program).stdout).toBe("ConfigError true true false false\nfalse\n");
  },
);
