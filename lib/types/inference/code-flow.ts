// The type of a reference at a place, by a walk back through the flow graph. The walk ends at an assignment or at the
// start of the scope. On its way it applies the conditions that it passes, and joins the paths that meet.
import { type FlowGraph, type Position, startOf } from "../../flow/graph.js";
import { flowGraphOf, truthInScope } from "../../flow/index.js";
import type { AssignmentNode, FlowNode, StartNode } from "../../flow/nodes.js";
import { Reachability } from "../../flow/reachability.js";
import type { Reference } from "../../flow/references.js";
import { Binding, type Scope } from "../../names/scope.js";
import { contextAt } from "../../resolver/lexical-scopes.js";
import { outerAssignments } from "../../resolver/outer-assignments.js";
import { oncePer, remember } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { expandToLiterals } from "../annotations/literals.js";
import type { Evaluator } from "../evaluator.js";
import { cyclePlaceholder, instance, type Type, union, unionMembers, unknown } from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { Query } from "../queries.js";
import { typeAfterAssignment } from "./assignments.js";
import type { TypeEnvironment } from "./expressions.js";
import { typeFixedPoint } from "./fixed-point.js";
import { narrowAtNode } from "./narrowing/index.js";
import { liveAntecedents } from "./termination.js";

/** A flow graph, with what is needed to evaluate the expressions in it. */
export class Flow {
  private cachedReachability: Reachability | undefined;
  private readonly walks = new Map<string, object>();

  constructor(
    readonly graph: FlowGraph,
    /** The scope whose names the graph assigns. Text that a user gives has none. */
    readonly scope: Scope | undefined,
    /** Makes a fresh environment for a node of the graph. */
    readonly envAt: (node: ast.Position) => TypeEnvironment,
    /** The environment around a nested scope, at the position where the scope begins. */
    readonly outer?: { readonly env: TypeEnvironment; readonly at: Position | undefined; readonly runsLater: boolean },
  ) {}

  get reachability(): Reachability {
    return (this.cachedReachability ??= new Reachability(this.graph, (test) =>
      truthInScope(this.scope ?? this.envAt(test).context.scope, test),
    ));
  }

  /** An object that stands for one reference in this graph, as part of a query's key. */
  tokenOf({ key }: Reference): object {
    return remember(this.walks, key, () => ({}));
  }
}

/** The flow of a module, a class body or a function. */
export const flowOfScope = oncePer((scope: Scope): Flow => {
  const { outer, statement } = scope;
  const env = outer && { context: { scope: outer }, at: "node" as const };
  const around = env && statement ? { env, at: startOf(statement.head), runsLater: true } : undefined;
  return new Flow(flowGraphOf(scope), scope, (node) => ({ context: contextAt(scope, node), at: "node" }), around);
});

/** What is known of a reference before the flow is looked at. */
export interface Subject {
  readonly reference: Reference;
  /** The binding of the reference's first name, if it has one. */
  readonly root: Binding | undefined;
  /** Its type where nothing has narrowed it. */
  readonly unnarrowed: () => Type;
  /** For a name: the type that it has when its own scope begins, as a parameter does. */
  readonly initial: () => Type | undefined;
  /** The type that it is declared with. An assignment narrows that type, and does not replace it. */
  readonly declared: () => Type | undefined;
}

/** Stands for a name that has no value yet, or no longer. It gives way to any other type where paths meet. */
const unbound = unknown("the name is not bound here");

/** The type of a reference where an environment reads it. */
export function typeInFlow(evaluator: Evaluator, env: TypeEnvironment, subject: Subject): Type {
  const at = env.at === "node" ? startOf(subject.reference.root) : env.at;
  const type = typeAtPosition(evaluator, env, at, subject);
  return type === unbound ? subject.unnarrowed() : type;
}

function flowOf({ flow, context }: TypeEnvironment): Flow | undefined {
  const { module } = context.scope;
  // Order means nothing in a stub.
  return flow ?? (module.file && !module.isStub ? flowOfScope(context.scope) : undefined);
}

function typeAtPosition(evaluator: Evaluator, env: TypeEnvironment, at: Position | undefined, subject: Subject): Type {
  const flow = at && flowOf(env);
  if (!flow) return subject.unnarrowed();
  const start = (): Type => typeAtStart(evaluator, flow, subject);
  if (!flow.graph.mentions(subject.reference) || isShadowedIn(flow.scope, subject)) return start();
  return new Walk(evaluator, flow, subject, start()).typeAt(flow.graph.nodeAt(at));
}

/** A comprehension in a class body cannot see that class's names, so what the class assigns is another variable. */
const isShadowedIn = (scope: Scope | undefined, { root }: Subject): boolean =>
  !!scope &&
  !!root &&
  !scope.outer &&
  root.scope !== scope &&
  scope.bindings.get(root.name)?.isBoundOutsideBody === false;

function typeAtStart(evaluator: Evaluator, { scope, outer }: Flow, subject: Subject): Type {
  const { reference, root } = subject;
  const isName = reference.prefixes.length === 0;
  if (root && scope && root.scope === scope && !scope.outerNames?.has(root.name))
    return isName ? (subject.initial() ?? unbound) : subject.unnarrowed();
  if (!outer || (outer.runsLater && !(isName && keepsValue(outer.env, outer.at, subject)))) return subject.unnarrowed();
  return evaluator.nested(() => typeAtPosition(evaluator, outer.env, outer.at, subject));
}

/** A closure keeps a narrowing only if nothing can assign the name after the closure is made. */
function keepsValue(env: TypeEnvironment, at: Position | undefined, { reference, root }: Subject): boolean {
  if (env.flow) return true;
  const flow = root?.scope.outer && !outerAssignments(root.scope).has(root.name) ? flowOf(env) : undefined;
  if (!flow || !at) return false;
  const { graph } = flow;
  const last = graph.assignmentsTo(reference.key).at(-1)?.index ?? 0;
  const { index } = graph.nodeAt(at);
  const isInSameLoop = (node: FlowNode): boolean =>
    node.kind === "loop" && node.index < last && index <= node.lastIndex;
  return last <= index && (last === 0 || !graph.nodes.some(isInSameLoop));
}

const typesInFlow = new Query<object, Type>(typeFixedPoint);

/** One reference in one graph. */
class Walk {
  private readonly token: object;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly flow: Flow,
    private readonly subject: Subject,
    private readonly start: Type,
  ) {
    // A member's type depends on how its owner is narrowed at the place that asks, so that is part of the key.
    const isMember = subject.reference.prefixes.length > 0;
    const token = pairOf(flow.tokenOf(subject.reference), start);
    this.token = isMember ? pairOf(token, subject.unnarrowed()) : token;
  }

  typeAt(from: FlowNode): Type {
    const node = this.flow.graph.nearestRelevant(this.subject.reference, from);
    if (node.kind === "start") return this.start;
    if (node.kind === "assignment") return this.afterAssignment(node);
    return this.evaluator.query(
      typesInFlow,
      pairOf(this.token, node),
      () => cyclePlaceholder,
      () => this.evaluate(node),
    );
  }

  private evaluate(node: Exclude<FlowNode, StartNode | AssignmentNode>): Type {
    const { evaluator, flow, subject } = this;
    const { graph, reachability } = flow;
    switch (node.kind) {
      case "condition":
      case "pattern": {
        const type = this.typeAt(node.antecedent);
        if (!evaluator.followsCode || type === unbound || type === cyclePlaceholder) return type;
        return narrowAtNode(evaluator, flow, node, subject.reference, type);
      }
      case "branch": {
        const live = liveAntecedents(evaluator, flow, node);
        return this.join((live.length > 0 ? live : node.antecedents).map((each) => this.typeAt(each)));
      }
      case "loop":
        return this.join(reachability.antecedentsOf(node).map((each) => this.typeAt(each)));
      case "exception": {
        const assignments = graph.assignmentsBetween(subject.reference, node.afterIndex, node.lastIndex);
        const reached = assignments.filter((each) => reachability.leadsTo(node, each));
        return this.join([this.typeAt(node.antecedent), ...reached.map((each) => this.afterAssignment(each))]);
      }
      default:
        return this.typeAt(node.antecedent);
    }
  }

  private afterAssignment(node: AssignmentNode): Type {
    const { evaluator, flow, subject } = this;
    const isDeleted = node.assignment.source.kind === "delete";
    if (isDeleted && subject.reference.prefixes.length === 0) return unbound;
    if (isDeleted || node.key !== subject.reference.key) return subject.unnarrowed();
    return typeAfterAssignment(evaluator, flow, node, subject.declared());
  }

  /** The union of some paths. Members that the reference started with keep their order, and a whole enum its name. */
  private join(types: readonly Type[]): Type {
    const bound = types.filter((type) => type !== unbound);
    if (bound.length === 0) return unbound;
    const joined = union(bound);
    if (joined.kind !== "union") return joined;
    const order = new Map(unionMembers(this.subject.declared() ?? this.start).map((member, index) => [member, index]));
    const members = withWholeEnums(this.evaluator, joined.members);
    return union(members.toSorted((a, b) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size)));
  }
}

function withWholeEnums(evaluator: Evaluator, members: readonly Type[]): readonly Type[] {
  const counts = new Map<Binding, number>();
  for (const member of members)
    if (member.kind === "instance" && member.value instanceof Binding)
      counts.set(member.cls, (counts.get(member.cls) ?? 0) + 1);
  const isWhole = ([cls, count]: [Binding, number]): boolean =>
    expandToLiterals(evaluator, instance(cls))?.length === count;
  const whole = new Set([...counts].filter(isWhole).map(([cls]) => cls));
  return members.map((member) => (member.kind === "instance" && whole.has(member.cls) ? instance(member.cls) : member));
}
