// The environments inside a comprehension, a lambda, and an expression that a user gives. Each has a small flow graph of
// its own, which starts where the flow around it has got to.
import { type FlowGraph, startOf } from "../../flow/graph.js";
import { flowGraphOfExpressions } from "../../flow/index.js";
import { comprehensionScope, lambdaScope } from "../../names/expression-scopes.js";
import type { Scope } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asOrdinaryType, type Type, unknown } from "../model/index.js";
import { intern } from "../model/interning.js";
import { unpack } from "./assignments.js";
import { Flow } from "./code-flow.js";
import { type TypeEnvironment, typeOfExpression } from "./expressions.js";

type Comprehension = Extract<ast.Expr, { generators: unknown }>;

/** The environment after some `for` clauses of a comprehension. Give `whole` to narrow inside the rest of it too. */
export function enterComprehension(
  evaluator: Evaluator,
  outer: TypeEnvironment,
  clauses: readonly ast.Comprehension[],
  whole?: Comprehension,
): TypeEnvironment {
  return clauses.reduce((env, clause, index) => {
    const item = iteratedType(evaluator, typeOfExpression(evaluator, env, clause.iter), clause.isAsync === 1);
    const types = unpack(evaluator, clause.target, item).flatMap(([target, type]) =>
      target.kind === "Name" ? [[target.id, asOrdinaryType(type)] as const] : [],
    );
    const next = (whole?.generators ?? clauses).at(index + 1);
    const rest = next ? [next.iter] : !whole ? [] : whole.kind === "DictComp" ? [whole.key, whole.value] : [whole.elt];
    const scope = comprehensionScope(env.context.scope, clause);
    return enterScope(env, scope, new Map(types), {
      start: clause.iter,
      end: rest.at(0) ?? clause,
      runsLater: false,
      buildGraph: () => graphOfClause(clause, rest),
    });
  }, outer);
}

function graphOfClause({ target, ifs }: ast.Comprehension, rest: readonly ast.Expr[]): FlowGraph {
  const graph = flowGraphOfExpressions(ifs, rest);
  // What follows the clause may stand before it in the text.
  graph.mark({ line: 0, column: 1 }, graph.end);
  graph.mark(startOf(target), graph.start);
  return graph;
}

/** The environment inside a lambda. By default, its parameters have the types that were last inferred for them. */
export function enterLambda(
  env: TypeEnvironment,
  node: ast.Lambda,
  types = env.lambdas?.get(node) ?? new Map<string, Type>(),
): TypeEnvironment {
  const buildGraph = (): FlowGraph => flowGraphOfExpressions([], [node.body]);
  return enterScope(env, lambdaScope(env.context.scope, node), types, {
    start: node,
    end: node.body,
    runsLater: true,
    buildGraph,
  });
}

/** The environment of an expression that is not in the file, but is read as if it stood where `env` is. */
export function enterExpression(env: TypeEnvironment, node: ast.Expr): TypeEnvironment {
  const outer = { env, at: env.at === "node" ? startOf(node) : env.at, runsLater: false };
  return newFlow(env, flowGraphOfExpressions([], [node]), undefined, outer).envAt(node);
}

/** The code of a nested scope. */
interface Body {
  /** The node at which the flow around it leaves off. */
  readonly start: ast.Position;
  /** The last part that its graph covers. */
  readonly end: object;
  readonly runsLater: boolean;
  buildGraph(): FlowGraph;
}

function enterScope(env: TypeEnvironment, scope: Scope, types: ReadonlyMap<string, Type>, body: Body): TypeEnvironment {
  const own = [...scope.bindings].map(
    ([name, binding]) => [binding, types.get(name) ?? unknown(`nothing tells the type of ${name}`)] as const,
  );
  const inner = { ...env, context: { scope }, locals: new Map([...(env.locals ?? []), ...own]), cache: undefined };
  const outer = { env, at: env.at === "node" ? startOf(body.start) : env.at, runsLater: body.runsLater };
  // The flow is part of the keys of queries, so the same code with the same types must get the same one.
  const keys = [body.end, scope, env.flow ?? scope];
  const flow = intern(
    keys,
    own.map(([, type]) => type),
    () => newFlow(inner, body.buildGraph(), scope, outer),
  );
  return { ...inner, flow, at: env.at ?? "node" };
}

function newFlow(env: TypeEnvironment, graph: FlowGraph, scope: Scope | undefined, outer: Flow["outer"]): Flow {
  const flow: Flow = new Flow(graph, scope, () => ({ ...env, flow, at: "node", cache: undefined }), outer);
  return flow;
}
