// Where control stops for a reason that only types can tell: a call that never returns, a test that has exhausted a
// union, and a context manager that lets exceptions through.
import type { BranchLabel, CallNode, ConditionNode, FlowNode, PatternNode } from "../../flow/nodes.js";
import { referenceOf } from "../../flow/references.js";
import { lexicalBinding } from "../../resolver/lexical-scopes.js";
import type * as ast from "../../syntax/ast/index.js";
import { signaturesOf } from "../calls/index.js";
import { awaitedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { specialMethod } from "../members/index.js";
import { isNamed, never, type Signature, type Type } from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { Query } from "../queries.js";
import type { Flow } from "./code-flow.js";
import { typeOfExpression } from "./expressions.js";
import { narrowAtNode } from "./narrowing/index.js";
import { matchPattern, subjectBefore } from "./narrowing/patterns.js";
import { declaredTypeOfName } from "./variables.js";

const liveAntecedentsByLabel = new Query<object, readonly FlowNode[]>();

/** The paths along which control can really come to a label. */
export function liveAntecedents(evaluator: Evaluator, flow: Flow, label: BranchLabel): readonly FlowNode[] {
  const reachable = (): FlowNode[] => flow.reachability.antecedentsOf(label);
  return evaluator.query(liveAntecedentsByLabel, pairOf(flow, label), reachable, () =>
    reachable().filter((node) => !stopsControl(evaluator, flow, node)),
  );
}

/** Whether a path that ends in a node goes no further. Only the last step of the path is looked at. */
export function stopsControl(evaluator: Evaluator, flow: Flow, node: FlowNode): boolean {
  switch (node.kind) {
    case "branch":
      return liveAntecedents(evaluator, flow, node).length === 0;
    case "exception": {
      const { swallowedBy } = node;
      return swallowedBy !== undefined && !(evaluator.followsCode && swallowsExceptions(evaluator, flow, swallowedBy));
    }
    case "call":
      return evaluator.followsCode && neverReturns(evaluator, flow, node);
    case "condition":
    case "pattern":
      return evaluator.followsCode && isExhausted(evaluator, flow, node);
    default:
      return false;
  }
}

function neverReturns(evaluator: Evaluator, flow: Flow, { call, isAwaited }: CallNode): boolean {
  const env = flow.envAt(call);
  const callee = typeOfExpression(evaluator, env, call.func);
  const signatures = callee.kind === "class" ? [] : signaturesOf(evaluator, callee);
  const isNever = (type: Type): boolean => (isAwaited ? awaitedType(evaluator, type) : type) === never;
  const count = signatures.filter((signature) => mayNeverReturn(signature) && isNever(signature.returns())).length;
  if (count === 0 || count === signatures.length) return count > 0;
  return isNever(typeOfExpression(evaluator, env, call));
}

/** Inferring a result is costly, so without an annotation only a body that ends in `raise` is considered. */
const mayNeverReturn = ({ definition }: Signature): boolean =>
  !definition || definition.returns !== undefined || definition.statement.body.at(-1)?.kind === "raise";

/** By the specification, only an `__exit__` that is declared to return `bool` or `Literal[True]` may swallow one. */
function swallowsExceptions(evaluator: Evaluator, flow: Flow, { kind, items }: ast.With | ast.AsyncWith): boolean {
  return items.some(({ contextExpr }) => {
    const manager = typeOfExpression(evaluator, flow.envAt(contextExpr), contextExpr);
    const exit = specialMethod(evaluator, manager, kind === "With" ? "__exit__" : "__aexit__");
    const signatures = exit ? signaturesOf(evaluator, exit) : [];
    const swallows = ({ definition, returns }: Signature): boolean => {
      if (!definition?.returns) return false;
      const result = kind === "With" ? returns() : awaitedType(evaluator, returns());
      return result.kind === "instance" && isNamed(result.cls, "bool") && result.value !== false;
    };
    return signatures.some(swallows);
  });
}

/** Whether no value of a declared variable is left when a test fails, as after an `isinstance` for each class. */
function isExhausted(evaluator: Evaluator, flow: Flow, node: ConditionNode | PatternNode): boolean {
  if (node.isTrue) return false;
  const tested = node.kind === "condition" ? testedOperand(node.test) : node.statement.subject;
  const root = tested && referenceOf(tested)?.root;
  if (!tested || !root) return false;
  const env = flow.envAt(tested);
  const binding = lexicalBinding(env.context, root.id);
  // A guess must not make code unreachable.
  if (!binding || (root === tested && !declaredTypeOfName(evaluator, binding))) return false;
  if (node.kind === "pattern")
    return matchPattern(evaluator, env, subjectBefore(evaluator, env, node), node.pattern).unmatched === never;
  const reference = root === tested ? referenceOf(root) : undefined;
  return (
    reference !== undefined &&
    narrowAtNode(evaluator, flow, node, reference, typeOfExpression(evaluator, env, root)) === never
  );
}

/** The `x` of `x == 1`, `x.kind == "a"` and `isinstance(x, A)`. */
function testedOperand(test: ast.Expr): ast.Expr | undefined {
  const operand = test.kind === "Compare" ? test.left : test.kind === "Call" ? test.args.at(0) : undefined;
  return operand?.kind === "Attribute" || operand?.kind === "Subscript" ? operand.value : operand;
}
