// Tells type aliases and type variables from ordinary variables. Without an annotation, only the value can decide.
import { Binding } from "../../names/scope.js";
import { assignedValue, declaredType } from "../../resolver/declarations.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import { isSpecialForm } from "../../resolver/special-forms.js";
import { operandsOf } from "../../syntax/reading/shapes.js";
import type { Evaluator } from "../evaluator.js";
import { aliasTypeValue } from "./aliases.js";
import { typeVariableDeclarationOf } from "./type-variables.js";

/** Whether an assignment declares an ordinary variable, a type alias or a type variable. */
export function variableKind(evaluator: Evaluator, binding: Binding): "variable" | "typeAlias" | "typeVar" {
  const { lookup } = evaluator;
  if (binding.kind === "typeAlias") return "typeAlias";
  if (typeVariableDeclarationOf(evaluator, binding)) return "typeVar";
  return aliasTypeValue(lookup, binding) || isImplicitAlias(lookup, binding) ? "typeAlias" : "variable";
}

// These caches avoid walking a long chain of aliases again for each of its links.
const knownAliases = new WeakSet<Binding>();
const knownValues = new WeakSet<Binding>();

/** Whether the value of an unannotated assignment is a type: a class, a special form, an alias, or a union of them. */
function isImplicitAlias(lookup: Lookup, start: Binding): boolean {
  const aliases = new Set([start]);
  // A cycle such as `A = B; B = A` never reaches a type.
  let reachesType = false;
  let isChain = true;
  const reachesValue = (): false => {
    for (const each of isChain ? aliases : [start]) knownValues.add(each);
    return false;
  };
  for (const alias of aliases) {
    const value =
      alias.isDeclaration || alias.isBoundOutsideBody || declaredType(alias) ? undefined : assignedValue(alias);
    if (!value || knownValues.has(alias) || value.kind === "Call" || value.kind === "Constant") return reachesValue();
    const operands = operandsOf(value, "BitOr");
    isChain &&= operands.length === 1;
    for (const operand of operands) {
      if (operands.length > 1 && operand.kind === "Constant" && operand.literal === "None") continue;
      const target = lookup.resolveExpression(
        contextOf(alias),
        operand.kind === "Subscript" ? operand.value : operand,
      )?.target;
      if (!(target instanceof Binding) || target === start) return false;
      if (target.kind === "function") return reachesValue();
      if (target.kind === "variable" && !isSpecialForm(target) && !knownAliases.has(target)) aliases.add(target);
      else reachesType = true;
    }
  }
  if (reachesType) knownAliases.add(start);
  return reachesType;
}
