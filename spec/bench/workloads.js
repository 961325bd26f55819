// One measurement: `node workloads.js NAME [ARGUMENT]` prints its time, peak memory and a count as JSON.
// It is plain JavaScript so that no loader stands between Node and the library.

import fs from "node:fs";

const options = { version: "3.13", platform: "linux", searchPath: [] };

function standardModules({ SearchContext, getAllStubFiles }, typeshed) {
  const context = new SearchContext({ ...options, thirdPartyStubs: false, typeshed });
  return { context, modules: [...getAllStubFiles(context)].map(([module]) => module) };
}

const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);

function eachStandardName(lib, use) {
  const { context, modules } = standardModules(lib);
  const resolver = new lib.Resolver(context);
  let count = 0;
  for (const module of modules) {
    for (const info of lib.getStubNames(module, context).values()) if (use(resolver, module, info)) count++;
  }
  return count;
}

/** The size of the heap after each 1,000 rounds. */
function heapSizes(round) {
  return [0, 1000, 2000, 3000, 4000].map((first) => {
    for (let index = first; index < first + 1000; index++) if (!round(index)) throw new Error("A round found nothing.");
    globalThis.gc();
    return process.memoryUsage().heapUsed;
  });
}

const resolverIn = ({ Resolver }, folder) => new Resolver({ ...options, searchPath: [folder], thirdPartyStubs: false });

const modulesIn = ({ getAllStubFiles }, context, folder) =>
  [...getAllStubFiles(context)].filter(([, path]) => path.startsWith(folder));

const editedStub = (index) =>
  `import sys\nfrom os import *\nif sys.version_info >= (3, ${index}): ...\nclass C${index}(dict[str, int]):\n    def f(self) -> PathLike: ...\n`;

const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];

function timed(work) {
  const start = performance.now();
  if (!work()) throw new Error("The work gave no answer.");
  return performance.now() - start;
}

/** For a workload that is timed in a process that is running already: the median of some rounds. */
const warm = (rounds, work) => ({
  milliseconds: median(Array.from({ length: rounds }, (_, round) => timed(() => work(round)))),
  count: rounds,
});

/** Resolves every name of the standard library again, after `change` has had the chance to touch a file. */
function askAgain(lib, change) {
  const { diskFileSystem: base, MemoryFileSystem, Resolver } = lib;
  const rounds = 21;
  const spares = Array.from({ length: rounds }, (_, round) => [`/project/spare${round}.py`, ""]);
  const fileSystem = new MemoryFileSystem([["/project/alone.py", ""], ...spares], { base });
  const resolver = new Resolver({ ...options, thirdPartyStubs: false, sourceRoots: ["/project"], fileSystem });
  const names = standardModules(lib).modules.flatMap((module) =>
    [...resolver.getModule(module).names.keys()].map((name) => [module, name]),
  );
  return warm(rounds, (round) => {
    change(fileSystem, resolver.context, round);
    return resolver.getModule("alone") && sum(names, ([module, name]) => (resolver.getName(module, name) ? 1 : 0));
  });
}

const calls = [
  'open("f", "rb").read()',
  'os.environ.get("HOME")',
  '[1] + ["a"]',
  'sorted({"a": 1}.items(), key=lambda item: item[1])',
  're.compile("a").findall("b")',
  "max([1.5, 2.5], default=None)",
  'subprocess.run(["ls"], text=True).stdout',
];

const numericFunction = (index) =>
  `def step${index}(data: np.ndarray, scale: float = 1.0) -> float:\n    """One step."""\n    grid = np.zeros((3, ${index}))\n` +
  "    for row in range(3):\n        if scale > row:\n            grid[row] = data.mean() * scale\n    total = grid.sum()\n    return float(total)\n\n\n";

const workloads = {
  bare: () => 0,
  first: ({ Resolver }) => new Resolver(options).getFullyQualifiedName("os.path.join").info.ast.definitions.length,
  names(lib, typeshed) {
    const { context, modules } = standardModules(lib, typeshed || undefined);
    return sum(modules, (module) => lib.getStubNames(module, context).size);
  },
  resolve: (lib) => eachStandardName(lib, (resolver, module, { name }) => resolver.getName(module, name)),
  trees(lib) {
    const { context, modules } = standardModules(lib);
    return sum(modules, (module) => lib.getStubAst(module, context).body.length);
  },
  allNames({ SearchContext, getAllStubFiles, getStubNames }) {
    const context = new SearchContext(options);
    return sum([...getAllStubFiles(context)], ([module]) => getStubNames(module, context).size);
  },
  describe: (lib) =>
    eachStandardName(
      lib,
      (resolver, module, { name, isExported }) => isExported && resolver.describe(`${module}.${name}`),
    ),
  availability(lib) {
    const { context, modules } = standardModules(lib);
    return modules.filter((module) => lib.getAvailability(`${module}.__name__`, context)).length;
  },

  sourceTrees({ parseStub }, list) {
    const texts = JSON.parse(fs.readFileSync(list, "utf8")).map((path) => fs.readFileSync(path, "utf8"));
    return { milliseconds: timed(() => texts.filter((text) => parseStub(text).body).length), count: texts.length };
  },
  askAgain: (lib) => askAgain(lib, () => undefined),
  askAfterEdit: (lib) =>
    askAgain(lib, (fileSystem, context, round) => {
      fileSystem.writeFile("/project/alone.py", `x = ${round}\n`);
      context.invalidate("/project/alone.py");
    }),
  askAfterAdding: (lib) =>
    askAgain(lib, (fileSystem, context, round) => {
      fileSystem.writeFile(`/project/added${round}.py`, "x = 1\n");
      context.invalidate(`/project/added${round}.py`);
    }),
  askAfterDeleting: (lib) =>
    askAgain(lib, (fileSystem, context, round) => {
      fileSystem.deleteFile(`/project/spare${round}.py`);
      context.invalidate(`/project/spare${round}.py`);
    }),
  /** Like griffe, it takes each definition once: under the first name that it meets, and only in its own class. */
  describePackage({ Resolver }, argument) {
    const { folder, name: root } = JSON.parse(argument);
    const resolver = new Resolver({ ...options, searchPath: [folder], allowPyFiles: true, thirdPartyStubs: false });
    const seen = new Set();
    const describeMembers = (owner) => {
      for (const { name, kind, definedAs, isInherited } of owner?.members ?? []) {
        if (kind === "module" || isInherited || seen.has(definedAs)) continue;
        seen.add(definedAs);
        describeMembers(resolver.describe(`${owner.name}.${name}`, { members: "public" }));
      }
    };
    for (const module of [root, ...resolver.getPublicSubmodules(root)])
      describeMembers(resolver.describeModule(module, { members: "public" }));
    return seen.size;
  },
  async reference({ Resolver }, argument) {
    const { folder, name } = JSON.parse(argument);
    const { buildReference } = await import("stubshed/reference");
    const resolver = new Resolver({ ...options, searchPath: [folder], allowPyFiles: true, thirdPartyStubs: false });
    return JSON.stringify(buildReference(resolver, name)).length;
  },

  firstType: ({ Resolver }) => Number(new Resolver(options).typeOf(calls[0]).text === "bytes"),
  warmType({ Resolver }) {
    const resolver = new Resolver(options);
    return warm(2100, (round) => resolver.typeOf(calls[round % calls.length]).kind !== "unknown");
  },
  completion({ diskFileSystem: base, MemoryFileSystem, Resolver }, folder) {
    const path = "/project/edited.py";
    const half = (first) => Array.from({ length: 100 }, (_, index) => numericFunction(first + index)).join("");
    const [above, below] = [`import numpy as np\n${half(0)}def typed(data: np.ndarray):\n`, `\n${half(100)}`];
    const fileSystem = new MemoryFileSystem({ [path]: above }, { base });
    const resolver = new Resolver({ ...options, searchPath: [folder], sourceRoots: ["/project"], fileSystem });
    const typed = ["np.", "np.a", "np.linalg.", "data.", "data.re", "np.zeros(3).", "st", "print(da"];
    const line = above.split("\n").length;
    return warm(80, (round) => {
      const text = `    x${round} = ${typed[round % typed.length]}`;
      fileSystem.writeFile(path, above + text + below);
      resolver.context.invalidate(path);
      return resolver.completeAt({ path, line, column: text.length }).length;
    });
  },
  firstExporters: ({ Resolver }) => new Resolver({ ...options, thirdPartyStubs: false }).findExporters("Path").length,
  warmExporters({ Resolver }) {
    const resolver = new Resolver({ ...options, thirdPartyStubs: false });
    const names = ["Path", "OrderedDict", "dumps", "open", "Any"];
    return warm(100, (round) => resolver.findExporters(names[round % names.length]).length);
  },

  stubNames({ getStubNames }, folder) {
    const names = getStubNames("generated", { ...options, searchPath: [folder] });
    return sum([...names.values()], (info) => 1 + info.childNodes.size);
  },
  stubTree: ({ getStubAst }, folder) => getStubAst("generated", { ...options, searchPath: [folder] }).body.length,
  site(lib, folder) {
    const resolver = resolverIn(lib, folder);
    return modulesIn(lib, resolver.context, folder).filter(([module]) => resolver.getName(module, "Thing")).length;
  },
  listing: (lib, folder) => modulesIn(lib, resolverIn(lib, folder).context, folder).length,
  distributions(lib, folder) {
    const { context } = resolverIn(lib, folder);
    return modulesIn(lib, context, folder).filter(([module]) => lib.findModule(module, context).distribution).length;
  },
  invalidations(lib, folder) {
    const { context } = resolverIn(lib, folder);
    const modules = modulesIn(lib, context, folder);
    for (const [module] of modules) lib.getStubNames(module, context);
    for (const [, path] of modules) context.invalidate(path);
    return modulesIn(lib, context, folder).length;
  },
  aliases(lib, folder) {
    const resolver = resolverIn(lib, folder);
    const names = [...resolver.getModule("generated").names.keys()];
    return names.filter((name) => resolver.followAlias(resolver.getName("generated", name)).qualname === "Thing")
      .length;
  },
  lastType(lib, folder) {
    const path = `${folder}/generated/__init__.py`;
    const line = fs.readFileSync(path, "utf8").trimEnd().split("\n").length;
    const { text } = resolverIn(lib, folder).typeAt({ path, line, column: 4 });
    if (!text.startsWith("str")) throw new Error(`The last line has the type ${text}.`);
    return line;
  },
  firstNumpyName: (lib, place) => resolverIn(lib, place).getFullyQualifiedName("numpy.linspace").line,
  firstNumpyDescription: (lib, place) => resolverIn(lib, place).describe("numpy.linspace").signatures.length,
  boundNames: (lib, folder) => resolverIn(lib, folder).getModule("generated").names.size,
  docstring: (lib, folder) => resolverIn(lib, folder).describe("generated.run").docstring.length,
  async markdown(_, folder) {
    const { docstringToMarkdown } = await import("stubshed/reference");
    return docstringToMarkdown(fs.readFileSync(`${folder}/docstring.txt`, "utf8")).length;
  },

  edits({ MemoryFileSystem, Resolver }) {
    const fileSystem = new MemoryFileSystem({ "/site/": "" });
    const resolver = new Resolver({ ...options, searchPath: ["/site"], fileSystem });
    return heapSizes((index) => {
      fileSystem.writeFile("/site/edited.pyi", editedStub(index));
      resolver.context.invalidate("/site/edited.pyi");
      return resolver.describe(`edited.C${index}`);
    });
  },
  contexts: ({ MemoryFileSystem, Resolver }) =>
    heapSizes((index) => {
      const fileSystem = new MemoryFileSystem({ "/site/edited.pyi": editedStub(index) });
      return new Resolver({ ...options, searchPath: ["/site"], fileSystem }).describe(`edited.C${index}`);
    }),
};

const [name, argument] = process.argv.slice(2);
const start = performance.now();
const result = await workloads[name](name === "bare" ? undefined : await import("stubshed"), argument);
const sample = result.milliseconds ? result : { milliseconds: performance.now() - start, count: result };
console.log(JSON.stringify({ ...sample, megabytes: process.resourceUsage().maxRSS / 1024 }));
