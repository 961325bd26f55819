// Names the edit behind each breakage, so that grouping.ts can tell one edit once, however many names it reaches.
import { Binding } from "../../names/scope.js";
import { assignedValue, unquoted } from "../../resolver/declarations.js";
import { definedAs, type Target } from "../../resolver/found.js";
import { contextOf, type ScopedExpression } from "../../resolver/lexical-scopes.js";
import { dottedSegments } from "../../syntax/reading/shapes.js";
import { childrenOf } from "../../syntax/reading/walk.js";
import { isExpression, unparse } from "../../syntax/unparse/index.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Release } from "../release.js";
import type { Counterparts } from "./counterparts.js";
import type { Breakage, Edit } from "./findings.js";

/** An edit of one definition. `aspect` tells it from the other edits of that definition. */
export const editOf = (before: Target, after: Target | undefined, aspect: string, isIndirect = false): Edit => ({
  key: `${definedAs(before)} ${after ? definedAs(after) : ""} ${aspect}`,
  isIndirect,
});

/** An edit of the values of type aliases or constants, given by their qualified names. */
export const editOfVariables = (variables: readonly string[], isIndirect: boolean): Edit => ({
  key: variables.join(),
  isIndirect,
  variables,
});

/** The aspect of a definition that a breakage is about. A consequence has the aspect of its cause. */
export function aspectOf(breakage: Omit<Breakage, "message">): string {
  const { reason, parameter } = breakage.consequenceOf ?? breakage;
  return `${reason} ${parameter ?? ""}`;
}

/**
 * The edit of a type alias or a constant, if that is what changed the meaning of an annotation or a default whose own
 * text is the same in both releases.
 */
export function editBehind(counterparts: Counterparts, { expressions }: Breakage): Edit | undefined {
  const changed = expressions && counterparts.attempt(() => changedVariables(counterparts, ...expressions));
  return changed?.length ? editOfVariables(changed, true) : undefined;
}

function changedVariables({ older, newer }: Counterparts, before: ScopedExpression, after: ScopedExpression): string[] {
  const isSameText = (first: ast.Expr, second: ast.Expr): boolean => unparse(first) === unparse(second);
  const changed = new Set<string>();
  const seen = new Set<Binding>();
  const pending = isSameText(before.node, after.node) ? [[before, after]] : [];
  for (const [oldExpression, newExpression] of pending) {
    // The same text has the same names in the same order.
    const [oldVariables, newVariables] = [variablesIn(older, oldExpression), variablesIn(newer, newExpression)];
    oldVariables.forEach((oldVariable, index) => {
      const newVariable = newVariables.at(index);
      if (!oldVariable || !newVariable || seen.has(oldVariable)) return;
      seen.add(oldVariable);
      const [oldValue, newValue] = [assignedValue(oldVariable), assignedValue(newVariable)];
      if (!oldValue || !newValue) return;
      if (!isSameText(oldValue, newValue)) return void changed.add(newVariable.definedAs);
      pending.push([
        { node: oldValue, context: contextOf(oldVariable) },
        { node: newValue, context: contextOf(newVariable) },
      ]);
    });
  }
  return [...changed].sort();
}

/** What each dotted name in an expression refers to, inside quotes too. A module or an unresolved name is a gap. */
function variablesIn({ lookup }: Release, { node, context }: ScopedExpression): (Binding | undefined)[] {
  const variables: (Binding | undefined)[] = [];
  const pending = [node];
  for (const written of pending) {
    const part = unquoted(written) ?? written;
    const segments = dottedSegments(part);
    if (segments) {
      const target = lookup.tolerateBrokenFile(() => lookup.resolveName(context, segments))?.target;
      variables.push(target instanceof Binding ? target : undefined);
    } else for (const child of childrenOf(part)) if (isExpression(child)) pending.push(child);
  }
  return variables;
}
