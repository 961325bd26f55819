// The types of names, members and subscripts, which are narrowed by the code that leads to them.
import { referenceOf } from "../../flow/references.js";
import { isRebound, lastBindingIn } from "../../names/binding-history.js";
import { Binding } from "../../names/scope.js";
import { declaredType } from "../../resolver/declarations.js";
import type { Target } from "../../resolver/found.js";
import { lexicalBinding } from "../../resolver/lexical-scopes.js";
import { once } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Evaluator } from "../evaluator.js";
import { declaringMember } from "../members/descriptors.js";
import type { Attribute } from "../members/index.js";
import { methodKindOf } from "../members/method-kind.js";
import { emptyContainerItem, type Type, unknown } from "../model/index.js";
import { type Subject, typeInFlow } from "./code-flow.js";
import { evaluateAttribute, type TypeEnvironment } from "./expressions.js";
import { declaredTypeOfName, parameterTypeOfName, valueType } from "./variables.js";

/** The type of a name in an expression, and the definition that it refers to. */
export function nameType(evaluator: Evaluator, env: TypeEnvironment, node: ast.Name): Attribute {
  // In half-typed code, a name that has not been typed yet is assignable to anything.
  if (node.id === "") return { type: emptyContainerItem };
  const { context } = env;
  const binding = bindingOfName(env, node.id);
  const supplied = typeFromEnvironment(env, node.id);
  const { lookup } = evaluator;
  const found = supplied ? undefined : binding ? lookup.follow(binding) : lookup.resolveName(context, [node.id]);
  const unnarrowed = once((): Type => {
    if (supplied) return supplied;
    if (binding) return valueType(evaluator, binding);
    // `ModuleType.__file__` may be `None`, but a module that is read from a file always has one.
    if (found && node.id === "__file__" && context.scope.module.path) return evaluator.instanceOf("str");
    return found ? valueType(evaluator, found.target) : unknown(`${node.id} is not defined`);
  });
  if (!env.at || !(supplied ?? mayVary(evaluator, binding, found?.target))) return { type: unnarrowed(), found };
  const subject: Subject = {
    reference: { key: node.id, prefixes: [], root: node },
    root: binding,
    unnarrowed,
    initial: () => supplied ?? (binding && parameterTypeOfName(evaluator, binding)),
    declared: once(() => (binding && !supplied ? declaredTypeOfName(evaluator, binding) : undefined)),
  };
  return { type: typeInFlow(evaluator, env, subject), found };
}

/** At a place, a name may also be one that is deleted later, as that of an `except` handler is. */
function bindingOfName({ context, at, flow }: TypeEnvironment, name: string): Binding | undefined {
  const binding = lexicalBinding(context, name) ?? (at && context.scope.deleted?.get(name));
  return binding ?? (flow?.outer && bindingOfName(flow.outer.env, name));
}

/** Most names are a module, a class or a function that is bound once. They need no flow graph. */
function mayVary(evaluator: Evaluator, binding: Binding | undefined, target: Target | undefined): boolean {
  if (!binding || binding.typeParameter) return false;
  if (isRebound(lastBindingIn(binding.scope, binding.name) ?? binding)) return true;
  return evaluator.followsCode && (!target || (target instanceof Binding && target.kind === "variable"));
}

/** The type of a name that the environment supplies directly, through `locals` or `names`. */
export function typeFromEnvironment({ context, locals, names }: TypeEnvironment, name: string): Type | undefined {
  const binding = locals && lexicalBinding(context, name);
  return (binding && locals.get(binding)) ?? names?.get(name);
}

/** Narrows the type that a member or a subscript has by its owner's type. */
export function narrowedMember(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Attribute | ast.Subscript,
  type: Type,
): Type {
  const isNarrowable = env.at && evaluator.followsCode && type.kind !== "module";
  const reference = isNarrowable && !isDefinition(type) ? referenceOf(node) : undefined;
  if (!reference) return type;
  const isDeclared = (): boolean =>
    node.kind === "Subscript" || hasDeclaredType(evaluator, evaluateAttribute(evaluator, env, node)?.found?.target);
  return typeInFlow(evaluator, env, {
    reference,
    root: bindingOfName(env, reference.root.id),
    unnarrowed: () => type,
    initial: () => undefined,
    declared: once(() => (type.kind !== "unknown" && isDeclared() ? type : undefined)),
  });
}

/** Whether a type is that of a `def` or of a class by its own name, which no test can narrow. */
const isDefinition = (type: Type): boolean =>
  type.kind === "callable"
    ? type.signatures[0]?.definition !== undefined
    : type.kind === "class" && type.isUnspecialized;

function hasDeclaredType(evaluator: Evaluator, member: Target | undefined): boolean {
  if (!(member instanceof Binding)) return false;
  const declaring = member.ownerClass ? declaringMember(evaluator, member.ownerClass, member) : member;
  return declaring.kind !== "variable" || declaredType(declaring) !== undefined || !!methodKindOf(evaluator, member);
}
