// One cold measurement: `node workloads.js NAME [ARGUMENT]` prints its time, peak memory and a count as JSON.
// It is plain JavaScript so that no loader stands between Node and the library.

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
  boundNames: (lib, folder) => resolverIn(lib, folder).getModule("generated").names.size,
  docstring: (lib, folder) => resolverIn(lib, folder).describe("generated.run").docstring.length,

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
const count = workloads[name](name === "bare" ? undefined : await import("stubshed"), argument);
const milliseconds = performance.now() - start;
console.log(JSON.stringify({ milliseconds, megabytes: process.resourceUsage().maxRSS / 1024, count }));
