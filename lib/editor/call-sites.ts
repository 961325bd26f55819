// What the calls in a file pass to a parameter that has no annotation. It is too uncertain to be given as the parameter's
// type, but it is the best guess at what its author wants to complete.
import { Binding } from "../names/scope.js";
import { assignedValue } from "../resolver/declarations.js";
import { lexicalBinding } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { isWordCharacter } from "../syntax/tokens/characters.js";
import { matchArguments } from "../types/calls/argument-matching.js";
import { signaturesOf } from "../types/calls/index.js";
import type { Evaluator } from "../types/evaluator.js";
import {
  argumentsOf,
  evaluateAttribute,
  type TypeEnvironment,
  typeOfExpression,
} from "../types/inference/expressions.js";
import { valueEnv } from "../types/inference/variables.js";
import { isGradual, isNone, type Type, union, unionMembers, withCandidates } from "../types/model/index.js";
import { cursorContextAt } from "./cursor-context.js";
import { callAround, type OpenCall } from "./signature-help.js";

// Each call is parsed and evaluated, and a few of them tell as much as many.
const maxCallSites = 12;

/** The known types that reach an expression from calls, if it is such a parameter or an attribute that stores one. */
export function typeFromCallSites(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr): Type | undefined {
  const parameter = parameterBehind(evaluator, env, node);
  const fn = parameter?.scope.owner;
  const { file, path } = fn?.scope.module ?? {};
  if (!parameter || !fn || !file || path === undefined) return undefined;
  const calledName = fn.name === "__init__" && fn.ownerClass ? fn.ownerClass.name : fn.name;
  const { source } = file.lines;
  const types = callOffsets(source.text, calledName).flatMap((offset) => {
    const line = source.lineAt(offset);
    const context = cursorContextAt(evaluator, { path, line, column: offset - source.startOfLine(line) });
    const call = context && callAround(context);
    return call ? passedTo(evaluator, call, parameter) : [];
  });
  const known = types
    .flatMap((type) => unionMembers(withCandidates(type)))
    .filter((type) => !isGradual(type) && !isNone(type));
  return known.length > 0 ? union(known) : undefined;
}

function parameterBehind(evaluator: Evaluator, env: TypeEnvironment, node: ast.Expr): Binding | undefined {
  if (node.kind === "Name") {
    const binding = lexicalBinding(env.context, node.id);
    return binding?.parameter && !binding.parameter.annotation ? binding : undefined;
  }
  const member = node.kind === "Attribute" ? evaluateAttribute(evaluator, env, node)?.found?.target : undefined;
  const value = member instanceof Binding && member.isInstanceAttribute ? assignedValue(member) : undefined;
  return member instanceof Binding && value?.kind === "Name"
    ? parameterBehind(evaluator, valueEnv(member), value)
    : undefined;
}

/** The offsets just inside the parentheses of what looks like a call of a name. */
function callOffsets(text: string, name: string): number[] {
  const offsets: number[] = [];
  const start = `${name}(`;
  for (let at = text.indexOf(start); at >= 0 && offsets.length < maxCallSites; at = text.indexOf(start, at + 1))
    if (!isWordCharacter(text.charCodeAt(at - 1))) offsets.push(at + start.length);
  return offsets;
}

function passedTo(evaluator: Evaluator, { node, env }: OpenCall, { name, scope }: Binding): Type[] {
  const signatures = signaturesOf(evaluator, typeOfExpression(evaluator, env, node.func));
  const signature = signatures.find(({ definition }) => definition?.binding.definedAs === scope.owner?.definedAs);
  const pairs = signature ? matchArguments(signature, argumentsOf(evaluator, env, node), true).pairs : [];
  return pairs.flatMap(({ argument, parameter }) =>
    parameter.name === name && !argument.unpacks ? argument.type() : [],
  );
}
