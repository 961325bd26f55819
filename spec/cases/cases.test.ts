import fs from "node:fs";
import path from "node:path";
import { Resolver, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { zipOf } from "../support/archives.js";
import { warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";
import { takeMarks } from "../support/marks.js";
import { type Case, observe, type Scene } from "./checks.js";

function lay(root: string, files: NonNullable<Case["files"]>): Scene["places"] {
  const places: Scene["places"] = new Map();
  layFiles(root, { "site/": "" });
  for (const [name, content] of Object.entries(files)) {
    if (typeof content === "string") layFiles(root, { [name]: takeMarks(content, path.join(root, name), places) });
    else if ("zip" in content) layFiles(root, { [name]: zipOf(content.zip, content.stored) });
    else layFiles(root, { [name]: "base64" in content ? Buffer.from(content.base64, "base64") : content });
  }
  return places;
}

function run(given: Case, root: string): void {
  const {
    files = {},
    options,
    discover,
    project,
    expect: checks,
  } = JSON.parse(JSON.stringify(given).replaceAll("{root}", root)) as Case;
  const places = lay(root, files);
  const { warnings, onWarning } = warningLog();
  const all = {
    env: {},
    onWarning,
    ...(discover || project ? {} : { version: "3.13", searchPath: ["site"] }),
    ...options,
  };
  const makeResolver = (): Resolver =>
    new Resolver(
      project ? SearchContext.fromProject(path.join(root, project), all) : { cwd: root, platform: "linux", ...all },
    );
  const errorNamed = (name: string): Error => expect.objectContaining({ name }) as Error;

  if (Object.keys(checks[0]).join() === "throws")
    return expect(makeResolver).toThrow(errorNamed(checks[0].throws ?? ""));
  const scene = { root, places, warnings, resolver: makeResolver() };
  for (const check of checks) {
    const [ask, what] = [() => observe(check, scene) ?? null, JSON.stringify(check)];
    if (check.throws) expect(ask, what).toThrow(errorNamed(check.throws));
    else if (check.oneOf) expect(check.oneOf, what).toContainEqual(ask());
    else if (!check.has && !check.lacks)
      expect(ask(), what).toEqual("is" in check ? check.is : (check.version ?? check.warns));
    else {
      const seen = ask();
      expect(seen, what).not.toBeNull();
      for (const item of check.has ?? []) expect(seen, what).toContain(item);
      for (const item of check.lacks ?? []) expect(seen, what).not.toContain(item);
    }
  }
}

const folder = new URL(".", import.meta.url);

describe.each(fs.readdirSync(folder).filter((name) => name.endsWith(".json")))("%s", (name) => {
  const cases = JSON.parse(fs.readFileSync(new URL(name, folder), "utf8")) as Case[];
  for (const given of cases) test(given.name, () => inTemporaryFolder((root) => run(given, root)));
});
