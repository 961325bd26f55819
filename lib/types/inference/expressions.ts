// The type of an expression.
import { Binding, type Scope } from "../../names/scope.js";
import type { Found } from "../../resolver/found.js";
import { lexicalBinding, type LookupContext } from "../../resolver/lexical-scopes.js";
import { typingName } from "../../resolver/special-forms.js";
import { remember } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { dottedSegments, typeArguments } from "../../syntax/reading/shapes.js";
import { annotationType, argumentsFor, classAround } from "../annotations/index.js";
import { constantType } from "../annotations/literals.js";
import { ownInstance } from "../annotations/type-variables.js";
import type { Argument } from "../calls/argument-matching.js";
import type { CallOptions } from "../calls/call-binding.js";
import { type CallResult, evaluateCall, withoutCall } from "../calls/index.js";
import { binaryOperation, compareOperation, narrowByTruthiness, subscript, unaryMethods } from "../calls/operators.js";
import { awaitedType, callMethod, iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor } from "../members/classes.js";
import { type Attribute, attributeOf, classAttribute, instanceAttribute, specialMethod } from "../members/index.js";
import { keysOf } from "../members/typed-dicts.js";
import { classObject, emptyContainerItem, instance, isNamed, type Type, union, unknown } from "../model/index.js";
import { textOf } from "../printing.js";
import { comprehension, dictionary, lambda, listOrSet, tupleDisplay, valuesOf } from "./displays.js";
import type { Position } from "./reaching-definitions.js";
import { valueType } from "./variables.js";

/** Where an expression is read. */
export interface TypeEnvironment {
  readonly context: LookupContext;
  /** Where in its file it stands: at a position, or where each node says. Without that, every assignment counts. */
  readonly at?: Position | "node";
  /** The types of the variables of the comprehensions and lambdas around the expression. */
  readonly locals?: ReadonlyMap<Binding, Type>;
  /** Further names that no scope holds, such as the `variables` that a user gives. */
  readonly names?: ReadonlyMap<string, Type>;
  /** What its nodes have been found to be, by the type that was expected of them. */
  known?: Map<ast.Expr, Map<Type | undefined, Type>>;
  /** Is told what the parameters of each lambda were last taken for. */
  readonly lambdas?: Map<ast.Lambda, ReadonlyMap<string, Type>>;
}

const contextFree = new Set<ast.Expr["kind"]>(["Name", "Attribute", "Subscript", "Compare", "UnaryOp", "JoinedStr"]);

export function typeOfExpression(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr, wanted?: Type): Type {
  if (node.kind === "Constant") return constantType(evaluator, node) ?? unknown("the constant is not known");
  const expected =
    contextFree.has(node.kind) || wanted?.kind === "inferenceVar" || wanted?.kind === "any" ? undefined : wanted;
  // Each overload asks for its arguments again, and nested calls would take exponential time.
  const known = remember(
    (env.known ??= new Map<ast.Expr, Map<Type | undefined, Type>>()),
    node,
    () => new Map<Type | undefined, Type>(),
  );
  return (
    known.get(expected) ??
    remember(known, expected, () => evaluator.nested(() => evaluate(evaluator, env, node, expected)))
  );
}

function evaluate(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr, expected: Type | undefined): Type {
  const typeOf = (part: ast.Expr, wanted?: Type): Type => typeOfExpression(evaluator, env, part, wanted);
  switch (node.kind) {
    case "Name":
      return nameType(evaluator, env, node).type;
    case "Attribute":
      return (
        attributeIn(evaluator, env, node)?.type ??
        unknown(`${textOf(evaluator, typeOf(node.value))} has no attribute ${node.attr}`)
      );
    case "BoolOp":
      return union(
        node.values.map((value, index) => {
          const type = typeOf(value, expected);
          return index < node.values.length - 1 ? narrowByTruthiness(evaluator, type, node.op === "Or") : type;
        }),
      );
    case "IfExp":
      return union([typeOf(node.body, expected), typeOf(node.orelse, expected)]);
    case "NamedExpr":
      return typeOf(node.value, expected);
    case "Await":
      return awaitedType(evaluator, typeOf(node.value));
    case "JoinedStr":
      return evaluator.instanceOf("str");
    case "TemplateStr":
      return evaluator.instanceOf("Template", [], "string.templatelib");
    case "Slice":
      return evaluator.instanceOf(
        "slice",
        [node.lower, node.upper, node.step].map((part) => (part ? typeOf(part) : evaluator.none)),
      );
    case "List":
    case "Set":
      return listOrSet(evaluator, env, node, expected);
    case "Dict":
      return dictionary(evaluator, env, node, expected);
    case "Tuple":
      return tupleDisplay(evaluator, env, node, expected);
    case "ListComp":
    case "SetComp":
    case "DictComp":
    case "GeneratorExp":
      return comprehension(evaluator, env, node, expected);
    case "Lambda":
      return lambda(evaluator, env, node, expected);
    case "Compare":
      return union(node.ops.map((_, index) => compared(evaluator, env, node, index).returns));
    default:
      return (
        constantType(evaluator, node) ??
        callResultOf(evaluator, env, node, { expected })?.returns ??
        unknown(`the type of ${node.kind} is not modelled`)
      );
  }
}

export function nameType(evaluator: Evaluator, env: TypeEnvironment, node: ast.Name): Attribute {
  // In half-typed text, a name that is still to come fits anything.
  if (node.id === "") return { type: emptyContainerItem };
  const given = givenType(env, node.id);
  if (given) return { type: given };
  const { context } = env;
  const at = env.at === "node" ? { line: node.lineno, column: node.colOffset } : env.at;
  const binding = lexicalBinding(context, node.id) ?? (at && context.scope.deleted?.get(node.id));
  const found = binding ? evaluator.lookup.follow(binding) : evaluator.lookup.resolveName(context, [node.id]);
  if (binding)
    return { type: valueType(evaluator, binding, binding.scope === flowScope(context.scope) ? at : undefined), found };
  // `ModuleType` allows for a module without a file, but code that is read from one has it.
  if (found && node.id === "__file__" && context.scope.module.path) return { type: evaluator.instanceOf("str"), found };
  return { type: found ? valueType(evaluator, found.target) : unknown(`${node.id} is not defined`), found };
}

/** The type that the environment itself has for a name. */
function givenType({ context, locals, names }: TypeEnvironment, name: string): Type | undefined {
  const binding = locals && lexicalBinding(context, name);
  return (binding && locals.get(binding)) ?? names?.get(name);
}

/** A comprehension runs where it stands, so the assignments around it still count. */
function flowScope(scope: Scope): Scope {
  return scope.outer && scope.owner === scope.outer.owner ? flowScope(scope.outer) : scope;
}

/** The class whose `super()` an expression is, and the object that it stands for. */
export function superOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Expr,
): { after: Binding; self: Type } | undefined {
  if (node.kind !== "Call" || node.func.kind !== "Name" || node.func.id !== "super") return undefined;
  const [first, second] = node.args.map((arg) => typeOfExpression(evaluator, env, arg));
  const after =
    node.args.length === 0
      ? classAround(env.context.scope)
      : first.kind === "class" && first.instance.kind === "instance"
        ? first.instance.cls
        : undefined;
  if (!after) return undefined;
  let { scope } = env.context;
  while (scope.outer && scope.outer.owner !== after) scope = scope.outer;
  const receiver = scope.outer && [...scope.bindings.keys()].at(0);
  const own = receiver === undefined ? undefined : scope.bindings.get(receiver);
  const self = node.args.length > 1 ? second : own && valueType(evaluator, own);
  return { after, self: self?.kind === "class" || self?.kind === "instance" ? self : ownInstance(evaluator, after) };
}

export function attributeIn(evaluator: Evaluator, env: TypeEnvironment, node: ast.Attribute): Attribute | undefined {
  const { after, self } = superOf(evaluator, env, node.value) ?? {};
  if (self?.kind === "instance") return instanceAttribute(evaluator, self, node.attr, self, after);
  if (self?.kind === "class") return classAttribute(evaluator, self, node.attr, after);
  const receiver = typeOfExpression(evaluator, env, node.value);
  // A submodule that the file imports beats an attribute of the same name, and needs no stub for its parent.
  const isPath = receiver.kind === "module" || receiver.kind === "unknown";
  const segments = isPath ? dottedSegments(node) : undefined;
  const found: Found | undefined =
    segments && !givenType(env, segments[0]) ? evaluator.lookup.resolveName(env.context, segments) : undefined;
  return found && !(found.target instanceof Binding)
    ? { type: valueType(evaluator, found.target), found }
    : attributeOf(evaluator, receiver, node.attr);
}

/** The call that an expression makes. `undefined` if it is no call, operator or subscript. */
export function callResultOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  node: ast.Expr,
  options: CallOptions = {},
): CallResult | undefined {
  const typeOf = (part: ast.Expr, wanted?: Type): Type => typeOfExpression(evaluator, env, part, wanted);
  switch (node.kind) {
    case "Call":
      return called(evaluator, env, node, options);
    case "BinOp":
      // `[None] * n` is as much a display as `[None]` is.
      return binaryOperation(
        evaluator,
        node.op,
        typeOf(node.left, node.op === "Mult" ? options.expected : undefined),
        argumentFor(evaluator, env, node.right),
      );
    case "UnaryOp":
      return node.op === "Not"
        ? withoutCall(evaluator.instanceOf("bool"))
        : callMethod(evaluator, typeOf(node.operand), unaryMethods[node.op], []);
    case "Compare":
      return { ...compared(evaluator, env, node, 0), returns: typeOf(node) };
    case "Subscript": {
      const value = typeOf(node.value);
      const applied =
        value.kind === "class" && !specialMethod(evaluator, value, "__getitem__")
          ? withArguments(evaluator, env, value.instance, node)
          : undefined;
      return applied
        ? withoutCall(applied)
        : subscript(evaluator, value, argumentFor(evaluator, env, node.slice), node.slice, typeOf);
    }
    default:
      return undefined;
  }
}

function compared(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { left, ops, comparators }: ast.Compare,
  index: number,
): CallResult {
  const first = typeOfExpression(evaluator, env, index === 0 ? left : comparators[index - 1]);
  return compareOperation(evaluator, ops[index], first, argumentFor(evaluator, env, comparators[index]));
}

/** `list[int]` as a value is that class. */
function withArguments(evaluator: Evaluator, { context }: TypeEnvironment, type: Type, node: ast.Subscript): Type {
  if (type.kind !== "instance") return unknown("the class is not known");
  const whole = annotationType(evaluator, { node, context });
  if (whole.kind !== "unknown" || isNamed(type.cls, "tuple")) return classObject(whole);
  return classObject(instance(type.cls, argumentsFor(evaluator, type.cls, context, typeArguments(node))));
}

function called(evaluator: Evaluator, env: TypeEnvironment, node: ast.Call, options: CallOptions): CallResult {
  const callee = typeOfExpression(evaluator, env, node.func);
  const result = evaluateCall(evaluator, callee, argumentsOf(evaluator, env, node), options);
  // The first argument of `cast` is an annotation, which no signature can say.
  const isCast =
    callee.kind === "callable" &&
    typingName(callee.signatures[0]?.definition?.binding) === "cast" &&
    node.args.length === 2;
  return isCast
    ? { ...result, returns: annotationType(evaluator, { node: node.args[0], context: env.context }) }
    : result;
}

const argumentFor = (evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr): Argument => ({
  isLambda: node.kind === "Lambda",
  type: (expected) => typeOfExpression(evaluator, env, node, expected),
});

/** A tuple of a known length and a typed dictionary are taken apart where they are unpacked. */
export function argumentsOf(
  evaluator: Evaluator,
  env: TypeEnvironment,
  { args, keywords }: Pick<ast.Call, "args" | "keywords">,
): Argument[] {
  const positional = args.flatMap((node): Argument[] => {
    if (node.kind !== "Starred") return [argumentFor(evaluator, env, node)];
    const type = typeOfExpression(evaluator, env, node.value);
    const items = asNamedAncestor(evaluator, type, "tuple")?.items;
    if (items?.every(({ kind }) => kind !== "unpacked")) return items.map((item) => ({ type: () => item }));
    const item = iteratedType(evaluator, type, false);
    return [{ unpacks: "*", type: () => item }];
  });
  const named = keywords.flatMap(({ arg, value }): Argument[] => {
    if (arg !== null) return [{ ...argumentFor(evaluator, env, value), keyword: arg }];
    const type = typeOfExpression(evaluator, env, value);
    const keys = keysOf(evaluator, type);
    if (keys)
      return [...keys].map(([keyword, key]) => ({ keyword, isOptional: !key.isRequired, type: () => key.type }));
    const item = valuesOf(evaluator, type);
    return [{ unpacks: "**", type: () => item }];
  });
  return [...positional, ...named];
}
