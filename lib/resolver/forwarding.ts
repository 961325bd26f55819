// Reads what a function does with its `*args` and `**kwargs`.
import { oncePer } from "../support/memoize.js";
import type * as ast from "../syntax/ast/index.js";
import { dottedName, isFunction } from "../syntax/reading/shapes.js";
import { walk } from "../syntax/reading/walk.js";
import { type Definition, isPositional, isStarred } from "./definitions.js";

export interface Forwarding {
  /** The calls that get all of the arguments and no others, as `f(*args, **kwargs)` and `f(self, *args, **kwargs)` do. */
  readonly calls: readonly ast.Call[];
  /** Whether the body mentions `args` or `kwargs` anywhere else. */
  readonly usesArguments: boolean;
  /** Whether the body changes them, as `kwargs.pop("x")` and `args = args[1:]` do. */
  readonly changesArguments: boolean;
}

/** Whether a `def` takes `*args` and `**kwargs`, and nothing else but a `self` before them. */
export function takesAnyArguments({ binding, parameters }: Definition): boolean {
  const rest = binding.ownerClass && parameters.length === 3 && isPositional(parameters[0]) ? 1 : 0;
  return parameters.length === rest + 2 && parameters.slice(rest).every(isStarred);
}

const changingMethods = /^(pop|popitem|setdefault|update|clear)$/;

const nodesInBody = ({ statement: { ast: fn } }: Definition): ast.Node[] =>
  isFunction(fn) ? fn.body.flatMap((statement) => [...walk(statement)]) : [];

/** Whether a call unpacks these variables and nothing else, with `*args` after its other positional arguments. */
function unpacksExactly({ args, keywords }: ast.Call, names: readonly string[]): boolean {
  const unpacked = [
    ...args.flatMap((arg) => (arg.kind === "Starred" ? (arg === args.at(-1) ? arg.value : arg) : [])),
    ...keywords.flatMap(({ arg, value }) => (arg === null ? value : [])),
  ];
  return unpacked.length === names.length && unpacked.every((node, index) => dottedName(node) === names[index]);
}

/** The call that gets all of a `def`'s starred parameters, if the body has no other use of them. It may add arguments. */
export function soleForwardingCall(definition: Definition): ast.Call | undefined {
  const names = definition.parameters.filter(isStarred).map(({ node }) => node.arg);
  const nodes = nodesInBody(definition);
  if (nodes.filter((node) => node.kind === "Name" && names.includes(node.id)).length !== names.length) return undefined;
  return nodes.filter((node) => node.kind === "Call").find((call) => unpacksExactly(call, names));
}

/** Returns `undefined` if the `def` has parameters of its own, or no body to read. */
export const forwardingOf = oncePer((definition: Definition): Forwarding | undefined => {
  if (!takesAnyArguments(definition) || definition.binding.scope.module.isStub) return undefined;
  const names = definition.parameters.map(({ node }) => node.arg);
  const [args, kwargs] = names.slice(-2);
  const self = names.at(-3);
  const nodes = nodesInBody(definition);
  const isArguments = (node: ast.Node): boolean => node.kind === "Name" && (node.id === args || node.id === kwargs);
  const passesAll = (node: ast.Node): node is ast.Call => {
    if (node.kind !== "Call" || node.keywords.length !== 1) return false;
    const leading = node.args.slice(0, -1);
    return (
      unpacksExactly(node, [args, kwargs]) &&
      leading.length <= 1 &&
      // In `__new__`, the class that is passed first is often a chosen subclass.
      leading.every((first) => self !== undefined && (dottedName(first) === self || definition.node.name === "__new__"))
    );
  };
  const changes = (node: ast.Node): boolean => {
    if (node.kind === "Attribute") return isArguments(node.value) && changingMethods.test(node.attr);
    if (node.kind === "Subscript") return isArguments(node.value) && node.ctx !== "Load";
    return node.kind === "Name" && isArguments(node) && node.ctx !== "Load";
  };
  const calls = nodes.filter(passesAll);
  return {
    calls,
    usesArguments: nodes.filter(isArguments).length > 2 * calls.length,
    changesArguments: nodes.some(changes),
  };
});

/** What an `__init__` or `__new__` does with `(*args, **kwargs)`, if those are all that it takes. */
export function constructorForwarding(definition: Definition): "passes" | "ignores" | "uses" | undefined {
  if (!takesAnyArguments(definition)) return undefined;
  const forwarding = forwardingOf(definition);
  // A stub has no body to tell, and there such a signature mostly stands for the base's.
  if (!forwarding) return "passes";
  const { calls, usesArguments } = forwarding;
  if (usesArguments) return "uses";
  if (calls.length === 0) return "ignores";
  return calls.some(({ func }) => func.kind === "Attribute" && /^__(init|new)__$/.test(func.attr)) ? "passes" : "uses";
}
