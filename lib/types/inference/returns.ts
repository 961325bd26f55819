// The result of a function that has no return annotation, inferred once from its body.
import { startOf } from "../../flow/graph.js";
import { localsOf } from "../../names/locals.js";
import { type Definition, definitionsOf } from "../../resolver/definitions.js";
import { receiverOf } from "../../resolver/method-wrappers.js";
import { calleeOf, qualifiedNamesOf } from "../../resolver/qualified-names.js";
import type * as ast from "../../syntax/ast/index.js";
import { dottedName, isFunction } from "../../syntax/reading/shapes.js";
import { expandAliases } from "../annotations/aliases.js";
import { cachedAnnotationType } from "../annotations/index.js";
import { selfVariable } from "../annotations/type-variables.js";
import { iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor } from "../members/classes.js";
import { any, asOrdinaryType, type Type, union, unknown, widenLiterals } from "../model/index.js";
import { type Flow, flowOfScope } from "./code-flow.js";
import { type TypeEnvironment, typeOfExpression } from "./expressions.js";
import { stopsControl } from "./termination.js";

const flowOfBody = ({ binding, statement }: Definition): Flow => flowOfScope(localsOf(binding, statement));

/** Whether a function's own body has a `yield`. */
export const isGenerator = ({ lookup }: Evaluator, definition: Definition): boolean =>
  lookup.tolerateBrokenFile(() => flowOfBody(definition).graph.yields.length > 0) ?? false;

/**
 * The union of what a function can return, or its generator. For a coroutine it is the type of the awaited value. It is
 * `undefined` where the body tells nothing: in a stub, and for a method that is there to be overridden.
 */
export function inferredReturnType(evaluator: Evaluator, definition: Definition): Type | undefined {
  const { binding } = definition;
  if (!evaluator.followsCode || binding.scope.module.isStub || binding.isSynthesized) return undefined;
  return evaluator.lookup.tolerateBrokenFile(() => {
    if (isPlaceholder(evaluator, definition)) return undefined;
    const flow = flowOfBody(definition);
    const returned = returnedType(evaluator, flow);
    if (flow.graph.yields.length === 0) return returned;
    const [yielded, sent] = [yieldedType(evaluator, flow), any];
    return definition.node.kind === "AsyncFunctionDef"
      ? evaluator.instanceOf("AsyncGenerator", [yielded, sent], "typing")
      : evaluator.instanceOf("Generator", [yielded, sent, returned], "typing");
  });
}

/** An abstract method, and a body that is only `...` or that raises `NotImplementedError`, stand for other code. */
function isPlaceholder({ lookup }: Evaluator, { binding, statement, context, node }: Definition): boolean {
  const isAbstract = node.decoratorList.some((decorator) =>
    qualifiedNamesOf(lookup, context, decorator).some((name) => name.startsWith("abc.abstract")),
  );
  const body = isFunction(statement.ast) ? statement.ast.body : [];
  const last = body.at(-1);
  const isEllipsis = last?.kind === "Expr" && last.value.kind === "Constant" && last.value.literal === "Ellipsis";
  const raised = last?.kind === "Raise" && last.exc ? dottedName(calleeOf(last.exc)) : undefined;
  const isUnimplemented =
    raised === "NotImplementedError" && flowOfScope(localsOf(binding, statement)).graph.returns.length === 0;
  return isAbstract || isUnimplemented || (isEllipsis && body.every(({ kind }) => kind === "Expr"));
}

function returnedType(evaluator: Evaluator, flow: Flow): Type {
  const { graph, reachability } = flow;
  const types = graph.returns.flatMap(({ node, value }) => {
    // `NotImplemented` asks Python to try the other operand, and no caller of an operator sees it.
    if (!reachability.isReachable(node) || (value && dottedName(value) === "NotImplemented")) return [];
    return value ? typeOfResult(evaluator, flow, value) : evaluator.none;
  });
  const runsOffTheEnd = reachability.isReachable(graph.end) && !stopsControl(evaluator, flow, graph.end);
  if (types.length === 0 && graph.returns.length > 0 && !runsOffTheEnd) return unknown("no return gives a value");
  return union(runsOffTheEnd ? [...types, evaluator.none] : types);
}

function yieldedType(evaluator: Evaluator, flow: Flow): Type {
  const { graph, reachability } = flow;
  const reached = graph.yields.filter((node) => reachability.isReachable(graph.nodeAt(startOf(node))));
  return union(
    reached.map(({ kind, value }) => {
      const type = value ? typeOfResult(evaluator, flow, value) : evaluator.none;
      return kind === "YieldFrom" ? asOrdinaryType(iteratedType(evaluator, type, false)) : type;
    }),
  );
}

/** A method that gives its own receiver, or a new instance of `cls`, gives the class that it was called on. */
function typeOfResult(evaluator: Evaluator, flow: Flow, value: ast.Expr): Type {
  const type = widenLiterals(typeOfExpression(evaluator, flow.envAt(value), value));
  const cls = flow.scope?.owner?.ownerClass;
  return cls && type.kind === "instance" && type.cls === cls && isOwnInstance(evaluator, flow, value)
    ? selfVariable(cls)
    : type;
}

/** Recognises `self`, `cls(...)`, `type(self)(...)`, `self.__class__(...)`, and a variable that holds only one of them. */
function isOwnInstance(evaluator: Evaluator, flow: Flow, node: ast.Expr, followsVariable = true): boolean {
  const isReceiver = (part: ast.Expr | undefined): boolean => {
    const binding = part?.kind === "Name" ? flow.scope?.bindings.get(part.id) : undefined;
    return binding !== undefined && receiverOf(evaluator.lookup, binding) !== undefined;
  };
  if (node.kind === "Call") {
    const { func } = node;
    if (func.kind === "Call") return dottedName(func.func) === "type" && isReceiver(func.args.at(0));
    return isReceiver(func.kind === "Attribute" && func.attr === "__class__" ? func.value : func);
  }
  if (node.kind !== "Name" || isReceiver(node)) return isReceiver(node);
  const assignments = flow.graph.assignmentsTo(node.id);
  const source = assignments.length === 1 && followsVariable ? assignments[0].assignment.source : undefined;
  return source?.kind === "value" && isOwnInstance(evaluator, flow, source.value, false);
}

/** The value of a `yield` is what the generator is declared to be sent, and that of a `yield from` its inner result. */
export function typeOfYield(evaluator: Evaluator, env: TypeEnvironment, node: ast.Yield | ast.YieldFrom): Type {
  const argumentOf = (type: Type, name: string, index: number): Type | undefined =>
    asNamedAncestor(evaluator, expandAliases(evaluator, type), name, "typing")?.args.at(index);
  if (node.kind === "YieldFrom")
    return (
      argumentOf(typeOfExpression(evaluator, env, node.value), "Generator", 2) ?? unknown("it yields from no generator")
    );
  const { owner, statement } = env.context.scope;
  const definition =
    owner?.kind === "function" ? definitionsOf(owner).find((each) => each.statement === statement) : undefined;
  const declared = definition?.returns ? cachedAnnotationType(evaluator, definition.returns) : undefined;
  const sent = declared && (argumentOf(declared, "Generator", 1) ?? argumentOf(declared, "AsyncGenerator", 1));
  return sent ?? unknown("nothing declares what the generator is sent");
}
