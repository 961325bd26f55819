// Infers the type that a statement assigns to a target: by `=`, unpacking, `for`, `with`, `except`, `:=` or `+=`.
import { allAssignmentsOf, type FlowAssignment, type ValueSource } from "../../flow/assignments.js";
import type { AssignmentNode } from "../../flow/nodes.js";
import { bindingOnLine } from "../../names/binding-history.js";
import type { Binding } from "../../names/scope.js";
import { groupBy } from "../../support/group-by.js";
import { oncePer } from "../../support/memoize.js";
import type * as ast from "../../syntax/ast/index.js";
import { expandAliases } from "../annotations/aliases.js";
import { binaryOperation } from "../calls/operators.js";
import { awaitedType, callMethod, iteratedType } from "../calls/special-methods.js";
import type { Evaluator } from "../evaluator.js";
import { asNamedAncestor } from "../members/classes.js";
import {
  asOrdinaryType,
  cyclePlaceholder,
  elementOf,
  isGradual,
  isLiteral,
  isNone,
  mapUnion,
  type Type,
  union,
  unionMembers,
  unknown,
  widenLiterals,
} from "../model/index.js";
import { pairOf } from "../model/interning.js";
import { partsOf } from "../model/substitution.js";
import { Query } from "../queries.js";
import { Assignability, isAssignable } from "../relations/assignability.js";
import type { Flow } from "./code-flow.js";
import { type TypeEnvironment, typeOfExpression } from "./expressions.js";
import { typeFixedPoint } from "./fixed-point.js";
import { typeOfCapture } from "./narrowing/patterns.js";
import { enterComprehension } from "./nested-scopes.js";
import { definitionType, valueEnv } from "./variables.js";

/** The type that a binding's own statement assigns to it, ignoring any annotation. */
export function typeFromStatement(evaluator: Evaluator, binding: Binding, env: TypeEnvironment): Type {
  const { name, isBoundOutsideBody, handlerLine } = binding;
  const assignments = (
    assignmentsByName(binding.statement.ast).get(isBoundOutsideBody ? `.${name}` : name) ?? []
  ).filter(
    ({ source, target }) => source.kind !== "except" || handlerLine === undefined || target.lineno === handlerLine,
  );
  // Of `a = a = 1`, the last target counts. Each case of a `match` may be the one that runs.
  const relevant = assignments.at(-1)?.source.kind === "capture" ? assignments : assignments.slice(-1);
  if (relevant.length === 0) return unknown("nothing is assigned");
  return union(relevant.map((assignment) => assignedBy(evaluator, env, assignment)));
}

/** An attribute goes by `.name`. */
const assignmentsByName = oncePer((statement: ast.Stmt) =>
  groupBy(allAssignmentsOf(statement), ({ target }) =>
    target.kind === "Name" ? [target.id] : target.kind === "Attribute" ? [`.${target.attr}`] : [],
  ),
);

const typesAfterAssignments = new Query<object, Type>(typeFixedPoint);

/** The type of a reference just after it is assigned. A declared type is narrowed to the value's. */
export function typeAfterAssignment(
  evaluator: Evaluator,
  flow: Flow,
  node: AssignmentNode,
  declared: Type | undefined,
): Type {
  const { assignment } = node;
  const { target, source } = assignment;
  const line = source.kind === "definition" ? source.line : target.lineno;
  const binding = flow.scope && target.kind === "Name" ? bindingOnLine(flow.scope, target.id, line) : undefined;
  if (source.kind === "definition" || (binding && !declared && definesType(evaluator, binding)))
    return binding
      ? definitionType(evaluator, binding)
      : unknown("the definition is not reached on this version or platform");
  if (declared && (!evaluator.followsCode || declared.kind === "any")) return declared;
  const work = (): Type => {
    // In `x = x + 1` at the top of a module, only the statement's own binding tells the two names apart.
    const env = binding && !binding.scope.outer ? valueEnv(binding) : flow.envAt(target);
    const assigned = assignedBy(evaluator, env, assignment, declared);
    if (declared) return narrowDeclaredType(evaluator, declared, assigned);
    if (!evaluator.followsCode || !passesOnLiterals(source, assigned)) return widenLiterals(assigned);
    return mapUnion(assigned, (member) => (isLiteral(member) ? member : widenLiterals(member)));
  };
  return evaluator.query(
    typesAfterAssignments,
    pairOf(pairOf(flow, node), declared ?? flow),
    () => cyclePlaceholder,
    work,
  );
}

/**
 * `x = "r"` and `x = Clay.RED` give a variable its first value, which says only what class it holds. But `x = mode`
 * and `x = get_mode()` pass on literal types that someone declared.
 */
function passesOnLiterals(source: ValueSource, assigned: Type): boolean {
  if (source.kind !== "value") return source.kind === "capture";
  const { kind } = source.value;
  const isChoice = unionMembers(assigned).filter(isLiteral).length > 1;
  return kind === "Name" || kind === "Call" || kind === "Await" || (kind === "Attribute" && isChoice);
}

/** An alias, and a class that a call makes, are more than the value of their expression. */
const definesType = ({ lookup }: Evaluator, binding: Binding): boolean =>
  binding.kind === "typeAlias" || lookup.tolerateBrokenFile(() => lookup.types.asClass(binding)) !== undefined;

/** What a variable of a declared type holds after an assignment. A value that does not fit leaves the declared type. */
function narrowDeclaredType(evaluator: Evaluator, declared: Type, assigned: Type): Type {
  if (assigned === cyclePlaceholder) return assigned;
  const options = unionMembers(expandAliases(evaluator, declared));
  const fits = (type: Type): boolean => isAssignable(evaluator, type, declared) !== Assignability.no;
  const members = unionMembers(expandAliases(evaluator, assigned));
  if (members.some((member) => isGradual(member) || !fits(member))) return declared;
  return union(
    members.map((member) => {
      const wide = widenLiterals(member);
      // `[]` takes its arguments from the declaration, and so does a `list[Any]`.
      const isVague = [...partsOf(member)].some(isGradual);
      const namesake = options.find(
        (each) =>
          each.kind === "instance" &&
          member.kind === "instance" &&
          each.cls === member.cls &&
          each.literal === undefined,
      );
      return isVague && namesake ? namesake : wide !== member && fits(wide) ? wide : member;
    }),
  );
}

/** The type of the value that one target gets, before literals are widened. */
export function assignedBy(
  evaluator: Evaluator,
  env: TypeEnvironment,
  assignment: FlowAssignment,
  expected?: Type,
): Type {
  const { target, destination, source } = assignment;
  if (source.kind === "capture" && target.kind === "Name") return typeOfCapture(evaluator, env, source, target.id);
  if (target === destination) return asOrdinaryType(typeOfSource(evaluator, env, source, expected));
  const types = unpack(evaluator, destination, typeOfSource(evaluator, env, source, undefined));
  return asOrdinaryType(types.find(([each]) => each === target)?.[1] ?? unknown("nothing is assigned"));
}

function typeOfSource(
  evaluator: Evaluator,
  env: TypeEnvironment,
  source: ValueSource,
  expected: Type | undefined,
): Type {
  const typeOf = (node: ast.Expr, hint?: Type): Type => typeOfExpression(evaluator, env, node, hint);
  switch (source.kind) {
    case "value":
      return typeOfExpression(evaluator, enterComprehension(evaluator, env, source.clauses), source.value, expected);
    case "augmented": {
      const { op, target, value } = source.statement;
      return binaryOperation(evaluator, op, typeOf(target), { type: (hint) => typeOf(value, hint) }, true).returns;
    }
    case "iteration":
      return iteratedType(evaluator, typeOf(source.iterable), source.isAsync);
    case "with": {
      const entered = callMethod(evaluator, typeOf(source.manager), source.isAsync ? "__aenter__" : "__enter__", []);
      return source.isAsync ? awaitedType(evaluator, entered.returns) : entered.returns;
    }
    case "except":
      return caughtType(evaluator, typeOf(source.caught), source.isGroup);
    default:
      return unknown("nothing is assigned");
  }
}

function caughtType(evaluator: Evaluator, listed: Type, isGroup: boolean): Type {
  const instancesOf = (type: Type): Type =>
    mapUnion(expandAliases(evaluator, type), (member) => {
      if (member.kind === "class" || isGradual(member)) return member.kind === "class" ? member.instance : member;
      const items = asNamedAncestor(evaluator, member, "tuple")?.args[0];
      return items ? evaluator.nested(() => instancesOf(items)) : unknown("what is caught is no class");
    });
  const type = instancesOf(listed);
  if (!isGroup) return type;
  const isOrdinary = unionMembers(type).every((member) => asNamedAncestor(evaluator, member, "Exception"));
  return evaluator.instanceOf(isOrdinary ? "ExceptionGroup" : "BaseExceptionGroup", [type]);
}

/** Destructures a type over a target such as `a, (b, *c)`, and returns each simple target with its type. */
export function unpack(evaluator: Evaluator, target: ast.Expr, type: Type): [target: ast.Expr, type: Type][] {
  if (target.kind !== "Tuple" && target.kind !== "List") return [[target, type]];
  const { elts } = target;
  const star = elts.findIndex(({ kind }) => kind === "Starred");
  const members = unionMembers(expandAliases(evaluator, type));
  const typesByMember = members.flatMap((member): Type[][] => {
    if (isNone(member) && members.length > 1) return [];
    const items = asNamedAncestor(evaluator, member, "tuple")?.items;
    if (!items) return [Array<Type>(elts.length).fill(iteratedType(evaluator, member, false))];
    const variadicAt = items.findIndex(({ kind }) => kind === "unpacked");
    if (variadicAt < 0 && (star < 0 ? items.length !== elts.length : items.length < elts.length - 1)) return [];
    const all = union(items.map(elementOf));
    return [
      elts.map((_, index) => {
        const fromEnd = items.length - elts.length + index;
        if (index === star)
          return variadicAt < 0
            ? union(items.slice(star, fromEnd + 1))
            : union(items.slice(Math.min(star, variadicAt), Math.max(fromEnd, variadicAt) + 1).map(elementOf));
        if ((star < 0 || index < star) && (variadicAt < 0 || index < variadicAt)) return items[index];
        return index > star && fromEnd > variadicAt
          ? items[fromEnd]
          : variadicAt === items.length - 1
            ? elementOf(items[variadicAt])
            : all;
      }),
    ];
  });
  return elts.flatMap((item, index) => {
    const itemType =
      typesByMember.length > 0
        ? union(typesByMember.map((each) => each[index]))
        : unknown("the number of items does not fit");
    return item.kind === "Starred"
      ? unpack(evaluator, item.value, evaluator.instanceOf("list", [widenLiterals(itemType)]))
      : unpack(evaluator, item, itemType);
  });
}
