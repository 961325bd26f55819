// What each name in a project's files refers to on each target.
import {
  type ast,
  type NameInfo,
  parseStubFile,
  type Place,
  type Resolved,
  type Resolver,
  StubError,
  unparse,
} from "stubshed";
import type { Target, Targets } from "./targets.js";

/** What a name refers to. A `Resolved` would keep its whole resolver alive, so only these facts are kept. */
export interface Definition {
  readonly module: string;
  /** Empty for a module. */
  readonly qualname: string;
  readonly path: string;
  readonly line: number;
  readonly isExported: boolean;
  /** Whether it, one of its overloads or its constructor has `@deprecated`. */
  readonly mayBeDeprecated: boolean;
}

/** One place where a file reads a name. Both arrays have an item for each target. */
export interface Use extends Place {
  readonly name: string;
  readonly definitions: (Definition | undefined)[];
  /** False under `if TYPE_CHECKING`, and where the file's own version and platform tests rule the place out. */
  readonly isRun: boolean[];
}

export class Project {
  /** The uses in each file, in order. */
  readonly uses = new Map<string, Use[]>();
  private readonly usesByDefinition = new Map<string, Set<Use>>();
  private readonly trees = new Map<string, ast.Module>();

  constructor(
    files: Iterable<string>,
    readonly targets: Targets,
  ) {
    for (const file of files) if (this.isReadable(file)) this.uses.set(file, []);
    // Most files read the same on a platform's oldest and newest version, and then the versions between are spared.
    for (const row of targets.byPlatform) {
      const [oldest, newest] = [row[0], row[row.length - 1]];
      for (const target of new Set([oldest, newest])) this.survey(target, this.uses.keys());
      const varying = [...this.uses].filter(([, uses]) => uses.some((use) => varies(use, oldest, newest)));
      for (const target of row.slice(1, -1)) {
        for (const use of [...this.uses.values()].flat()) {
          use.definitions[target.index] = use.definitions[oldest.index];
          use.isRun[target.index] = use.isRun[oldest.index];
        }
        this.survey(
          target,
          varying.map(([path]) => path),
        );
      }
    }
  }

  treeOf(path: string): ast.Module {
    const tree = this.trees.get(path) ?? parseStubFile(path, this.targets.context);
    this.trees.set(path, tree);
    return tree;
  }

  /** The uses of the project's function or class that is defined on a line. Line 0 stands for the module. */
  usesOf(path: string, line: number): Use[] {
    return [...(this.usesByDefinition.get(`${path}:${line}`) ?? [])];
  }

  private isReadable(file: string): boolean {
    try {
      // A stub is never run.
      return !file.endsWith(".pyi") && this.treeOf(file).kind === "Module";
    } catch (error) {
      if (!(error instanceof StubError)) throw error;
      console.error(`Left out: ${error.message}`);
      return false;
    }
  }

  /** Each target gets a resolver that is dropped afterwards, so only one holds the types of the whole project. */
  private survey(target: Target, files: Iterable<string>): void {
    const resolver = this.targets.newResolver(target);
    const definitions = new Map<string, Definition>();
    const keep = (resolved: Resolved): Definition => {
      const key = `${resolved.module}:${resolved.kind === "module" ? "" : resolved.qualname + resolved.line}:${resolved.isExported}`;
      const definition = definitions.get(key) ?? definitionOf(resolved, resolver);
      definitions.set(key, definition);
      return definition;
    };
    for (const path of files) {
      const uses = this.uses.get(path) ?? [];
      // A file has the same usages in the same order on every target.
      resolver.getUsages(path).forEach(({ name, line, column, resolved, isReachable, isTypeOnly }, index) => {
        const use = (uses[index] ??= { path, line, column, name, definitions: [], isRun: [] });
        const definition = resolved && keep(resolved);
        use.definitions[target.index] = definition;
        use.isRun[target.index] = isReachable && !isTypeOnly;
        if (!definition || !this.uses.has(definition.path)) return;
        const key = `${definition.path}:${definition.line}`;
        this.usesByDefinition.set(key, (this.usesByDefinition.get(key) ?? new Set<Use>()).add(use));
      });
    }
  }
}

/** A test such as `(3, 11) <= sys.version_info < (3, 13)` is false at both ends, so any `version_info` counts. */
function varies({ name, definitions, isRun }: Use, oldest: Target, newest: Target): boolean {
  const summaryOn = ({ index }: Target): string =>
    [isRun[index], definitions[index]?.isExported, definitions[index]?.mayBeDeprecated].join();
  return name === "version_info" || summaryOn(oldest) !== summaryOn(newest);
}

/** Whether a target has a name. What a stub only imports for itself, while another target exports it, does not count. */
export function isDefined({ definitions }: Use, { index }: Target): boolean {
  const definition = definitions[index];
  return !!definition && (definition.isExported || !definitions.some((each) => each?.isExported));
}

/** typeshed has `fcntl` and `winreg` on every platform, and leaves them empty where Python lacks them. */
export function isEmptyStub(resolver: Resolver, name: string): boolean {
  const module = resolver.getModule(name);
  return module?.origin === "stdlib" && ![...module.names.values()].some(({ isExported }) => isExported);
}

function definitionOf(resolved: Resolved, resolver: Resolver): Definition {
  const { module, path = "", isExported } = resolved;
  if (resolved.kind === "module")
    return {
      module,
      qualname: "",
      path,
      line: 0,
      isExported: isExported && !isEmptyStub(resolver, module),
      mayBeDeprecated: false,
    };
  const { qualname, line, info } = resolved;
  const constructors = ["__new__", "__init__"].flatMap((name) => info.childNodes?.get(name) ?? []);
  return { module, qualname, path, line, isExported, mayBeDeprecated: [info, ...constructors].some(hasDeprecated) };
}

function hasDeprecated({ ast: node }: NameInfo): boolean {
  return (node.kind === "OverloadedName" ? node.definitions : [node]).some(
    (each) =>
      "decoratorList" in each && each.decoratorList.some((decorator) => /\bdeprecated\(/.test(unparse(decorator))),
  );
}
