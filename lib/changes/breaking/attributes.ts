// Rules for attributes whose annotations say nothing: where they can be read, and whether they held a function.
import { allBindingsOf } from "../../names/binding-history.js";
import { Binding } from "../../names/scope.js";
import { assignedValue } from "../../resolver/declarations.js";
import { takesClass } from "../../resolver/method-wrappers.js";
import type * as ast from "../../syntax/ast/index.js";
import { dottedSegments } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";
import { valueType } from "../../types/inference/variables.js";
import { hasUnknownBase } from "../../types/members/classes.js";
import { attributeOf } from "../../types/members/index.js";
import type { ApiSymbol } from "../api-symbol.js";
import type { Release } from "../release.js";
import type { Counterparts } from "./counterparts.js";

/** Whether `Class.name` gave a plain value, and now only the instances of the class have the name. */
export function movedToInstances(
  { older, newer }: Counterparts,
  { kind, target }: ApiSymbol,
  newClass: Binding,
  name: string,
): boolean {
  if (kind !== "variable" || !(target instanceof Binding) || !target.ownerClass) return false;
  if (target.isInstanceAttribute || target.scope.module.isStub || !assignedValue(target)) return false;
  // A field's default and a descriptor are written in the class, but are there for its instances.
  if (older.lookup.records.formOf(target.ownerClass) || mayBeDescriptor(older, target)) return false;
  const { lookup, evaluator } = newer;
  const metaclass = lookup.hierarchy.metaclass(newClass);
  if (hasUnknownBase(evaluator, newClass) || (metaclass && lookup.member(metaclass, name))) return false;
  const bindings = lookup.hierarchy.mro(newClass).flatMap(({ members }) => {
    const binding = members?.bindings.get(name);
    return binding ? allBindingsOf(binding) : [];
  });
  const isOnInstance = ({ method }: Binding): boolean => method !== undefined && !takesClass(lookup, method.owner);
  return bindings.some(isOnInstance) && bindings.every((each) => isOnInstance(each) || isBareAnnotation(each));
}

function mayBeDescriptor({ evaluator }: Release, variable: Binding): boolean {
  if (assignedValue(variable)?.kind !== "Call") return false;
  const type = valueType(evaluator, variable);
  return type.kind === "unknown" || attributeOf(evaluator, type, "__get__") !== undefined;
}

function isBareAnnotation({ scope, statement }: Binding): boolean {
  const node = statement.head;
  return !scope.module.isStub && node.kind === "AnnAssign" && !node.value;
}

/**
 * Whether an instance attribute of unknown type seems to have held the function that a method now stands for, as
 * `self.read = device.read` does. `self.size = size` does not, and a method `size()` in its place is a break.
 */
export function seemsToHoldFunction(attribute: ApiSymbol, method: ApiSymbol): boolean {
  const { target } = attribute;
  if (attribute.isCallable !== undefined || !(target instanceof Binding) || !target.isInstanceAttribute) return false;
  const value = assignedValue(target);
  const source = value && lastNameIn(value);
  return (
    calls(target.ownerClass, target.name) ||
    (source !== undefined && method.target instanceof Binding && calls(method.target, source)) ||
    (value?.kind !== "Name" && method.signatures.some(({ parameters }) => parameters.length > 0))
  );
}

const lastNameIn = (node: ast.Expr): string | undefined =>
  node.kind === "Attribute" ? node.attr : dottedSegments(node)?.at(-1);

/** Whether a definition has a call such as `x.name()` or `x._name()`. */
const calls = (definition: Binding | undefined, name: string): boolean =>
  (definition?.statements ?? []).some((statement) =>
    [...walk(statement.ast)].some(
      (node) => node.kind === "Call" && node.func.kind === "Attribute" && [name, `_${name}`].includes(node.func.attr),
    ),
  );
