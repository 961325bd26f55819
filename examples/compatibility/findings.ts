// Decides which uses are findings. One missing name is reported where it is first needed, and not again for everything
// that becomes unknown because of it.
import { type ast, type Type, unparse, walk } from "stubshed";
import { type Failure, Guards } from "./guards.js";
import { type Definition, isDefined, isEmptyStub, type Project, type Use } from "./project.js";
import { isImport, nodesAround, placeOf } from "./syntax.js";
import type { Target } from "./targets.js";

export interface Finding {
  readonly use: Use;
  /** Such as `itertools.batched`, or `the keyword strict of zip`. */
  readonly subject: string;
  readonly missingOn: readonly Target[];
  readonly deprecatedOn: readonly Target[];
  /** The message of `@deprecated`. */
  readonly advice: string | undefined;
}

export function findingsIn(project: Project): Finding[] {
  const targets = project.targets.all;
  const guards = targets.map((target) => new Guards(project, target));
  return [...project.uses.values()].flat().flatMap((use): Finding | [] => {
    const { definitions } = use;
    const foreign = definitions.filter((each): each is Definition => !!each && !project.uses.has(each.path));
    // Only a stub tells which targets have a name.
    const definition = foreign.find(({ path }) => path.endsWith(".pyi"));
    const mayLack = targets.filter((target) => definition && use.isRun[target.index] && !isDefined(use, target));
    const mayDeprecate = targets.filter(({ index }) => {
      const each = definitions[index];
      return each?.mayBeDeprecated && foreign.includes(each);
    });
    if (mayLack.length + mayDeprecate.length === 0) return [];

    const nodes = nodesAround(project.treeOf(use.path), use);
    const missingOn = mayLack.filter(
      (target) => isCause(project, use, nodes, target) && !guards[target.index].isGuarded(use, failureAt(nodes)),
    );
    const messages = new Map<Target, string>();
    for (const target of mayDeprecate) {
      const message = deprecationAt(use, nodes, target);
      if (message !== undefined && !guards[target.index].isGuarded(use, "DeprecationWarning"))
        messages.set(target, message);
    }
    if (missingOn.length + messages.size === 0) return [];
    const advice = [...messages.values()].at(-1)?.replace(/\s+/g, " ").trim();
    return {
      use,
      subject: subjectOf(use, nodes, definition ?? foreign[0]),
      missingOn,
      deprecatedOn: [...messages.keys()],
      advice,
    };
  });
}

function failureAt(nodes: readonly ast.Node[]): Failure {
  if (nodes.some(isImport)) return "ImportError";
  const kind = nodes.at(-1)?.kind;
  return kind === "keyword" ? "TypeError" : kind === "Attribute" ? "AttributeError" : "NameError";
}

function subjectOf({ name }: Use, nodes: readonly ast.Node[], { module, qualname }: Definition): string {
  const [parent, node] = nodes.slice(-2);
  if (node.kind === "keyword")
    return `the keyword ${name} of ${parent.kind === "Call" ? unparse(parent.func) : "the class"}`;
  if (qualname === "") return `the module ${module}`;
  // People know a module's member by the module that they take it from, which may not be the one that defines it.
  if (parent.kind === "ImportFrom" && parent.level === 0) return `${parent.module}.${name}`;
  if (node.kind === "Attribute" && !qualname.includes(".")) return unparse(node);
  return module === "builtins" ? qualname : `${module}.${qualname}`;
}

/** Whether the target lacks this very name, although it has the module, the object or the function that should have it. */
function isCause(project: Project, use: Use, nodes: readonly ast.Node[], target: Target): boolean {
  const { resolver } = target;
  const [parent, node] = nodes.slice(-2);
  const statement = nodes.find(isImport);
  if (node.kind === "alias" && parent.kind === "ImportFrom")
    return parent.level === 0 && isStub(target, parent.module ?? "");
  if (statement) {
    // In `import a.b`, only the first segment that is missing counts.
    const module = use.definitions.find(Boolean)?.module ?? "";
    return !module.includes(".") || !!resolver.getModule(module.slice(0, module.lastIndexOf(".")));
  }
  if (node.kind === "Attribute") return listsMembers(target, resolver.typeOf(node.value, { scope: use }));
  if (node.kind !== "keyword") return !isImported(project.treeOf(use.path), use.name);
  const signatures = parent.kind === "Call" ? (resolver.matchCall(parent, { scope: use })?.signatures ?? []) : [];
  const parameters = signatures.flatMap((signature) => signature.parameters);
  return (
    signatures.length > 0 &&
    !parameters.some(({ name, kind }) => kind === "varKeyword" || (name === use.name && /keyword/i.test(kind)))
  );
}

const isStub = ({ resolver }: Target, module: string): boolean =>
  (resolver.getModule(module)?.path?.endsWith(".pyi") ?? false) && !isEmptyStub(resolver, module);

/** Whether all the members of a type are known, so that one that is not among them does not exist. */
function listsMembers(target: Target, type: Type): boolean {
  if (type.kind === "union") return type.members.every((member) => listsMembers(target, member));
  if (type.kind === "module") return isStub(target, type.module);
  return type.kind === "instance" || type.kind === "class" || type.kind === "typeVar";
}

function isImported(module: ast.Module, name: string): boolean {
  return [...walk(module)].some((node) => node.kind === "alias" && (node.asname ?? node.name.split(".")[0]) === name);
}

/** The message of `@deprecated`, on the definition or on the overload that a call uses. */
function deprecationAt(use: Use, nodes: readonly ast.Node[], { resolver }: Target): string | undefined {
  const resolved = resolver.resolveAt(use);
  const message = resolved && resolver.describe(resolved)?.deprecated;
  if (typeof message === "string") return message;
  const [call, callee] = nodes.slice(-2);
  if (call.kind !== "Call" || call.func !== callee) return undefined;
  const options = { scope: placeOf(use.path, call) };
  const { signatures = [], matched = null } = resolver.matchCall(call, options) ?? {};
  // An argument of an unknown type fits the first overload, which need not be the one that is meant.
  const isCertain = [...call.args, ...call.keywords.map(({ value }) => value)].every(
    (argument) => argument.kind !== "Starred" && !/\b(Unknown|Any)\b/.test(resolver.typeOf(argument, options).text),
  );
  return matched !== null && isCertain ? (signatures[matched].deprecated ?? undefined) : undefined;
}
