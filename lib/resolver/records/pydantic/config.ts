// Reads the configuration that one class statement gives to a pydantic model.
import { Binding } from "../../../names/scope.js";
import { booleanValue, dottedSegments, stringValue } from "../../../syntax/reading/shapes.js";
import { followConstants } from "../../constants.js";
import { assignedValue } from "../../declarations.js";
import { isClass } from "../../found.js";
import { contextOf, type ScopedExpression } from "../../lexical-scopes.js";
import type { NameLookup } from "../../name-lookup.js";
import { targetOf } from "../../qualified-names.js";
import type { DataclassForm } from "../forms.js";

/** The options of a model by name. An option that is present but `undefined` has a value that cannot be read. */
export type Config = ReadonlyMap<string, ScopedExpression | undefined>;

type Entry = readonly [string, ScopedExpression | undefined];

/** A configuration that cannot be read may rename every field. */
const unreadable: Entry[] = [["alias_generator", undefined]];

/** The options from a class's `Config`, its `model_config` and its class keywords. Later entries win. */
export function ownConfig(lookup: NameLookup, cls: Binding, version: DataclassForm["pydantic"]): Entry[] {
  const member = (name: string): Binding | undefined => cls.members?.bindings.get(name);
  const [inner, variable] = [member("Config"), version === 2 ? member("model_config") : undefined];
  const configClass = inner && lookup.types.classOf(inner);
  const value = variable && assignedValue(variable);
  const context = contextOf(cls);
  return [
    ...(isClass(configClass) ? attributesOf(lookup, configClass) : []),
    ...(variable && value ? entriesOf(lookup, { node: value, context: contextOf(variable) }, new Set()) : []),
    ...lookup.hierarchy
      .header(cls)
      .keywords.flatMap(({ arg, value: node }): Entry[] => (arg === null ? [] : [[arg, { node, context }]])),
  ];
}

/** pydantic's own `BaseConfig` only holds the defaults, which must not hide what a parent model sets. */
function attributesOf(lookup: NameLookup, config: Binding): Entry[] {
  return lookup.hierarchy
    .mro(config)
    .filter(({ name, scope }) => name !== "BaseConfig" || !scope.module.name.startsWith("pydantic."))
    .slice(0, -1)
    .reverse()
    .flatMap((cls) => [...(cls.members?.bindings.values() ?? [])])
    .map((binding): Entry => {
      const node = assignedValue(binding);
      return [binding.name, node && { node, context: contextOf(binding) }];
    });
}

/** Reads `ConfigDict(a=1, **OTHER)`, `{"a": 1, **OTHER}` and `OTHER | {...}`. */
export function entriesOf(lookup: NameLookup, value: ScopedExpression, seen: Set<object>): Entry[] {
  const { node, context } = followConstants(lookup, value);
  if (seen.has(node) || seen.size > 100) return unreadable;
  seen.add(node);
  const inner = (part: ScopedExpression["node"]): Entry[] => entriesOf(lookup, { node: part, context }, seen);
  const entry = (key: string | null | undefined, part: ScopedExpression["node"]): Entry[] =>
    key === null ? inner(part) : key === undefined ? unreadable : [[key, { node: part, context }]];
  if (node.kind === "Dict")
    return node.keys.flatMap((key, index) => entry(key && stringValue(key), node.values[index]));
  if (node.kind === "BinOp" && node.op === "BitOr") return [...inner(node.left), ...inner(node.right)];
  if (node.kind === "Call") {
    const callee = targetOf(lookup, context, node.func);
    // Code for both versions declares a `ConfigDict` function of its own. Any other function may add options.
    if (callee instanceof Binding && callee.kind === "function" && callee.name !== "ConfigDict") return unreadable;
    return [...node.args.flatMap(inner), ...node.keywords.flatMap(({ arg, value: part }) => entry(arg, part))];
  }
  // A parent that only declares `model_config` adds nothing to what is inherited from it anyway.
  return node.kind === "Attribute" && node.attr === "model_config" ? [] : unreadable;
}

export function flagIn(lookup: NameLookup, config: Config, name: string): boolean | undefined {
  const value = config.get(name);
  return value && booleanValue(followConstants(lookup, value).node);
}

/** Whether `extra` is `"allow"` or `Extra.allow`. */
export function allowsExtra(lookup: NameLookup, config: Config): boolean {
  const value = config.get("extra");
  if (!value) return false;
  return dottedSegments(value.node)?.at(-1) === "allow" || stringValue(followConstants(lookup, value).node) === "allow";
}
