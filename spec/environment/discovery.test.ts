import fs from "node:fs";
import path from "node:path";
import { ConfigError, getSourceFile, getStubFile, MemoryFileSystem, SearchContext } from "stubshed";
import { describe, expect, test } from "vitest";
import { contextWith, memoryWith, warningLog } from "../support/contexts.js";
import { inTemporaryFolder, layFiles } from "../support/folders.js";

const base = {
  "py/lib/python3.12/os.py": "",
  "py/lib/python3.12/site-packages/": "",
  "home/.local/lib/python3.12/site-packages/": "",
};
const [venvSite, userSite, systemSite] = ["/env", "/home/.local", "/py"].map(
  (prefix) => `${prefix}/lib/python3.12/site-packages`,
);

test.each([
  ["include-system-site-packages = false", {}, [venvSite]],
  ["Include-System-Site-Packages=TRUE", {}, [venvSite, userSite, systemSite]],
  ["", {}, [venvSite, userSite, systemSite]],
  ["", { PYTHONNOUSERSITE: "1" }, [venvSite, systemSite]],
  ["", { PYTHONNOUSERSITE: "false" }, [venvSite, systemSite]],
  ["", { PYTHONNOUSERSITE: "0" }, [venvSite, userSite, systemSite]],
  ["", { PYTHONNOUSERSITE: " +00" }, [venvSite, userSite, systemSite]],
])("a venv with %j and %j has its folders in the interpreter's order", (line, env, searchPath) => {
  const files = { ...base, "env/pyvenv.cfg": `\ufeffhome = /py/bin\r\n${line}`, [`${venvSite.slice(1)}/`]: "" };
  expect(contextWith(files, { environment: "env", env: { HOME: "/home", ...env } }).searchPath).toEqual(searchPath);
});

test("a pyvenv.cfg in a local code page still makes a venv", () => {
  const files = {
    "env/pyvenv.cfg": Buffer.from("prompt = café\nversion = 3.11.4", "latin1"),
    "env/Lib/site-packages/": "",
  };
  expect(contextWith(files, { environment: "env" }).version).toEqual([3, 11, 4]);
});

test("the user's packages come before an installation's own", () => {
  expect(contextWith(base, { environment: "py", env: { HOME: "/home" } }).searchPath).toEqual([userSite, systemSite]);
});

test("uv's extends-environment adds its parent last, even in a circle", () => {
  const venv = (name: string, parent: string): Record<string, string> => ({
    [`${name}/pyvenv.cfg`]: `extends-environment = /${parent}\ninclude-system-site-packages = false`,
    [`${name}/lib/python3.12/site-packages/`]: "",
  });
  expect(contextWith({ ...venv("env", "py"), ...venv("py", "env") }, { environment: "env" }).searchPath).toEqual([
    venvSite,
    systemSite,
  ]);
});

test("an extended installation gives the packages of the venv's own version", () => {
  const config = "version = 3.12.1\nextends-environment = /py\ninclude-system-site-packages = false";
  const files = {
    ...base,
    "py/lib/python3.13/os.py": "",
    "py/lib/python3.13/site-packages/": "",
    "env/pyvenv.cfg": config,
    "env/lib/python3.12/site-packages/": "",
  };
  expect(contextWith(files, { environment: "env" }).searchPath).toEqual([venvSite, systemSite]);
});

test("a venv finds its base through a linked python3, and reads a linked lib64 once", () => {
  inTemporaryFolder((root) => {
    layFiles(root, {
      ...base,
      "py/bin/python3.12": "",
      "links/bin/python3": { link: "../../py/bin/python3.12" },
      "env/pyvenv.cfg": `home = ${root}/links/bin`,
      "env/lib/python3.12/site-packages/__editable___x_finder.py": "MAPPING = {",
      "env/lib64": { link: "lib" },
    });
    const { warnings, onWarning } = warningLog();
    const context = new SearchContext({ environment: "env", cwd: root, env: {}, onWarning });
    expect([getSourceFile("os", context), getStubFile("x", context)]).toEqual([
      `${root}/py/lib/python3.12/os.py`,
      undefined,
    ]);
    expect(warnings.filter(({ path }) => path?.includes("lib64"))).toEqual([]);
  });
});

test("pyvenv.cfg may stand beside the executable", () => {
  const files = { "env/bin/python": "", "env/bin/pyvenv.cfg": "", "env/lib/python3.12/site-packages/": "" };
  expect(contextWith(files, { environment: "env/bin/python" }).searchPath).toEqual([venvSite]);
});

test("where the library is in lib64, that comes first, after what pip installed under local", () => {
  const sites = ["local/lib64", "local/lib", "lib64", "lib"].map((lib) => `/usr/${lib}/python3.12/site-packages`);
  const files = {
    "usr/lib64/python3.12/os.py": "",
    ...Object.fromEntries(sites.map((site) => [`${site.slice(1)}/`, ""])),
  };
  expect(contextWith(files, { environment: "usr" }).searchPath).toEqual(sites);
});

test.each(["Python", "Python3"])("a %s.framework on macOS has the user's packages under Library", (name) => {
  const site = "home/Library/Python/3.12/lib/python/site-packages";
  const files = { [`${name}.framework/lib/python3.12/os.py`]: "", [`${site}/`]: "" };
  expect(contextWith(files, { environment: `${name}.framework`, env: { HOME: "/home" } }).searchPath).toEqual([
    `/${site}`,
  ]);
});

test("a .py on PYTHONPATH is typed", () => {
  const context = new SearchContext({
    fileSystem: memoryWith({ "extra/kiln.py": "" }),
    cwd: "/",
    env: { PYTHONPATH: "extra" },
  });
  expect(getStubFile("kiln", context)).toBe("/extra/kiln.py");
});

test.each([
  ["/a:", ["/a", "/site"]],
  ["::/a", ["/site", "/a"]],
  ['"b"', ['/site/"b"']],
  ["", []],
])("PYTHONPATH=%s gives %j", (PYTHONPATH, searchPath) => {
  const fileSystem = memoryWith({ "a/": "", 'site/"b"/': "" });
  expect(new SearchContext({ fileSystem, cwd: "/site", env: { PYTHONPATH } }).searchPath).toEqual(searchPath);
});

test("Python skips hidden .pth files, and does not read those in the folders that they add", () => {
  const files = { "site/._dev.pth": "/a", "site/dev.pth": "/b", "b/more.pth": "/c", "a/": "", "c/": "" };
  expect(contextWith(files).searchPath).toEqual(["/site", "/b"]);
});

describe("on Windows", () => {
  const fileSystem = new MemoryFileSystem(
    {
      "C:\\Program Files\\Python311\\python.exe": "",
      "C:\\Program Files\\Python311\\python311.dll": "",
      "C:\\Program Files\\Python311\\Lib\\os.py": "",
      "C:\\Program Files\\Python311\\Lib\\site-packages\\kiln\\__init__.pyi": "",
      "C:\\Program Files\\Python311\\Lib\\site-packages\\dev.pth": "D:\\work\r\n",
      "C:\\Users\\me\\AppData\\Roaming\\Python\\Python311\\site-packages\\": "",
      "C:\\WindowsApps\\python3.exe": "",
      "D:\\work\\lathe.pyi": "",
      "D:\\app\\.venv\\pyvenv.cfg": "home = C:\\Program Files\\Python311\r\ninclude-system-site-packages = false\r\n",
      "D:\\app\\.venv\\Scripts\\python.exe": "",
      "D:\\app\\.venv\\Lib\\site-packages\\": "",
      "D:\\app\\mypy.ini": "[mypy]\r\nmypy_path = D:\\work, stubs\\new\r\n",
      "D:\\app\\stubs\\new\\": "",
    },
    { pathStyle: "windows" },
  );

  test("Path splits at semicolons, and the Store's alias is passed over", () => {
    const env = { Path: 'C:\\WindowsApps;"C:\\Program Files\\Python311"', AppData: "C:\\Users\\me\\AppData\\Roaming" };
    const context = new SearchContext({ fileSystem, cwd: "D:\\", env });
    expect(context.version).toEqual([3, 11]);
    expect(context.searchPath).toEqual([
      "C:\\Users\\me\\AppData\\Roaming\\Python\\Python311\\site-packages",
      "C:\\Program Files\\Python311\\Lib\\site-packages",
      "D:\\work",
    ]);
    expect(getStubFile("kiln", context)).toBe("C:\\Program Files\\Python311\\Lib\\site-packages\\kiln\\__init__.pyi");
    expect(getSourceFile("os", context)).toBe("C:\\Program Files\\Python311\\Lib\\os.py");
  });

  test("a project has its venv, and a drive letter does not split mypy_path", () => {
    expect(SearchContext.fromProject("D:/app", { fileSystem, env: {} })).toMatchObject({
      version: [3, 11],
      searchPath: ["D:\\app\\.venv\\Lib\\site-packages"],
      stubPath: ["D:\\work", "D:\\app\\stubs\\new"],
    });
  });
});

// A script stands in for Python here. `npm run conformance` runs real interpreters.
describe("pythonExecutable", () => {
  function withInterpreter(script: (root: string) => string, use: (executable: string, root: string) => void): void {
    inTemporaryFolder((root) => {
      const executable = path.join(root, "my python; echo");
      layFiles(root, { "lib/site-packages/": "", [path.basename(executable)]: `#!/bin/sh\n${script(root)}\n` });
      fs.chmodSync(executable, 0o755);
      use(executable, root);
    });
  }

  test("runs once, with no shell, however much it prints and however often the context is changed or invalidated", () => {
    const encode = (...texts: string[]): string =>
      texts.map((text) => [...text].map((c) => c.codePointAt(0)).join()).join(";");
    const answer = (root: string): string =>
      encode("3.12.4", `${root}/lib`, `${root}/lib`, `${root}/absent.zip`, `${root}/lib/site-packages`);
    withInterpreter(
      (root) =>
        `echo run >> ${root}/runs; yes noise | head -n 400000; yes noise | head -n 400000 >&2; echo "stubshed:${answer(root)}"`,
      (pythonExecutable, root) => {
        const context = new SearchContext({ pythonExecutable });
        context.invalidate();
        expect(context.with({ platform: "win32" })).toMatchObject({
          version: [3, 12, 4],
          searchPath: [`${root}/lib/site-packages`],
        });
        expect(fs.readFileSync(`${root}/runs`, "utf8")).toBe("run\n");
      },
    );
  });

  test.each([
    ["echo no such version >&2; exit 3", /status 3, and said:\nno such version/],
    ["echo hello", /did not answer as Python does/],
    ["echo stubshed:51", /did not answer as Python does/],
    ["exec yes", /printed more than 64 MB/],
    ["exec sleep 60", /no answer in 10 seconds/],
  ])("`%s` is a ConfigError", (script, message) => {
    withInterpreter(
      () => script,
      (pythonExecutable) => {
        const error = expect.objectContaining({
          name: ConfigError.name,
          message: expect.stringMatching(message) as string,
        }) as Error;
        expect(() => new SearchContext({ pythonExecutable })).toThrow(error);
      },
    );
  });
});
