// The public functions that list the names of one module. The rules are in names/.
import { asContext, type Context } from "../environment/search-context.js";
import { namesOf } from "../names/binding-info.js";
import { truthOf } from "../names/conditions.js";
import type { NameDict } from "../names/name-info.js";
import { stubLookup } from "../resolver/lookup.js";
import { requireString, wrongArgument } from "../support/argument-checks.js";
import type * as ast from "../syntax/ast/index.js";
import { outlineTree } from "../syntax/outline/from-tree.js";

/**
 * The names that a module binds for the context's version and platform, private ones and imports included.
 *
 * @throws {@link StubSyntaxError} for bad indentation, brackets or strings anywhere in the file.
 */
export function getStubNames(module: string, context?: Context): NameDict | undefined {
  const scope = stubLookup(asContext(context).settings).modules.get(module);
  return scope && namesOf(scope);
}

/** The options of {@link getAstNames}. */
export interface AstNamesOptions {
  /** The name of the module that the tree belongs to. Relative imports are resolved against it. */
  readonly module: string;
  /** Whether the tree is a package's `__init__`. Default: `false`. */
  readonly isPackage?: boolean;
  /** The file that the tree came from. Warnings name it, and a `.py` is read as source rather than as a stub. */
  readonly path?: string;
  readonly context?: Context;
}

/** Like {@link getStubNames}, for a tree that you parsed or made yourself. */
export function getAstNames(tree: ast.Module, options: AstNamesOptions): NameDict {
  if (tree?.kind !== "Module") throw wrongArgument("a Module, as parseStub gives", tree);
  requireString(options?.module, "the option `module`");
  const { module: name, isPackage = false, path, context } = options;
  return namesOf(
    stubLookup(asContext(context).settings).modules.bindOutline({ name, path, isPackage }, outlineTree(tree.body)),
  );
}

/** Whether a test such as `sys.version_info >= (3, 12)` holds in a context. `undefined` if that cannot be known. */
export function evaluateCondition(test: ast.Expr, context?: Context): boolean | undefined {
  if (typeof test?.kind !== "string")
    throw wrongArgument("an expression node, as in parseStub(text).body[0].value", test);
  return truthOf(test, { settings: asContext(context).settings, moduleName: undefined, importedAs: () => undefined });
}
