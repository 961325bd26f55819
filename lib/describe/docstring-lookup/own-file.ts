// Reads the docstring that a definition has in its own file.
import { allBindingsOf } from "../../names/binding-history.js";
import { Binding, type Scope } from "../../names/scope.js";
import { followConstants } from "../../resolver/constants.js";
import type { Target } from "../../resolver/found.js";
import type { LookupContext } from "../../resolver/lexical-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import type * as ast from "../../syntax/ast/index.js";
import type { Statement } from "../../syntax/outline/index.js";
import type { PythonFile } from "../../syntax/python-file.js";
import { rawDocstring, stringStatement } from "../../syntax/reading/docstring.js";
import { dottedName, operandsOf, stringValue } from "../../syntax/reading/shapes.js";
import { walk } from "../../syntax/reading/walk.js";

// Assignments such as `a.__doc__ = b.__doc__` may form a cycle.
const maxHops = 10;

/**
 * The raw docstring of a definition, from its body or from an assignment to `__doc__`. `stubs` resolves compiled
 * submodules, which have no source for `lookup` to find.
 */
export function ownDocstring(lookup: Lookup, stubs: Lookup, target: Target, hops = 0): string | undefined {
  const { file } = (target instanceof Binding ? target.scope.module : lookup.modules.get(target.module)) ?? {};
  if (file && !file.mayHaveDocstrings) return undefined;
  const assigned = (scope: Scope, statement: Statement | undefined): string | undefined => {
    const node = statement?.ast;
    const value = node?.kind === "Assign" || node?.kind === "AnnAssign" ? node.value : null;
    return value ? docstringValue(lookup, stubs, { scope }, value, hops) : undefined;
  };
  const inBody = (scope: Scope | undefined): string | undefined => {
    const binding = scope?.bindings.get("__doc__");
    const found =
      binding?.imported?.name === "__doc__" && hops < maxHops
        ? (lookup.module(binding.imported.module) ?? stubs.module(binding.imported.module))
        : undefined;
    if (found) return ownDocstring(lookup.module(found.target.module) ? lookup : stubs, stubs, found.target, hops + 1);
    return scope && binding?.kind === "variable" && !binding.isBoundOutsideBody
      ? assigned(scope, binding.statement)
      : undefined;
  };

  if (!(target instanceof Binding)) {
    return inBody(lookup.modules.get(target.module)) ?? file?.rawDocstring;
  }
  const { kind, statements, scope } = target;
  if (target.typeParameter ?? target.parameter) return undefined;
  const assignedLater = (container: Scope, name: string): string | undefined => {
    const statement = container.docAssignments?.get(name);
    return statement && statement.line >= target.line ? assigned(container, statement) : undefined;
  };
  const replaced = assignedLater(scope.module, target.qualname) ?? assignedLater(scope, target.name);
  if (replaced !== undefined) return replaced;
  if (kind !== "function" && kind !== "class") return variableDocstring(target);
  // Overloads are documented on their implementation, and a property on its getter.
  const ordered = target.hasImplementation ? [...statements.slice(-1), ...statements] : statements;
  const mayAssignDoc = kind === "class" && file?.mentions("__doc__");
  return (
    (mayAssignDoc ? inBody(target.members) : undefined) ??
    ordered.map(({ head }) => rawDocstring(head)).find((text) => text !== undefined)
  );
}

/** Whether a file contains any form of docstring that {@link ownDocstring} reads. The build stores the answer. */
export const hasDocstringForms = (file: PythonFile): boolean =>
  file.mentions("__doc__") ||
  file.mentions("#:") ||
  [...walk(file.tree)].some((node) => node.kind === "Expr" && stringStatement(node) !== undefined);

/** The text of an expression that is used as a docstring: a string, a constant, `other.__doc__`, or a sum of these. */
export function docstringValue(
  lookup: Lookup,
  stubs: Lookup,
  context: LookupContext,
  node: ast.Expr,
  hops = 0,
): string | undefined {
  if (hops >= maxHops) return stringValue(node);
  if (node.kind === "BinOp" && node.op === "Add") {
    const parts = operandsOf(node, "Add");
    // Each part counts as several hops, since constants that double each other would grow without bound.
    const texts =
      parts.length > 8 ? [undefined] : parts.map((part) => docstringValue(lookup, stubs, context, part, hops + 4));
    return texts.includes(undefined) ? undefined : texts.join("");
  }
  if (node.kind !== "Attribute" || node.attr !== "__doc__") {
    const constant = followConstants(lookup, { node, context });
    return constant.node === node
      ? stringValue(node)
      : docstringValue(lookup, stubs, constant.context, constant.node, hops + 1);
  }
  const found = lookup.resolveExpression(context, node.value);
  if (found) return ownDocstring(lookup, stubs, lookup.types.followAlias(found).target, hops + 1);
  const submodule = stubs.module(`${context.scope.module.name}.${dottedName(node.value)}`);
  return submodule && ownDocstring(stubs, stubs, submodule.target, hops + 1);
}

/** The string after a variable's assignment, or its `#:` comments. Any of its assignments may carry the docstring. */
function variableDocstring(binding: Binding): string | undefined {
  const { file } = binding.scope.module;
  for (const { statement, kind } of new Set([binding, ...allBindingsOf(binding)])) {
    if (kind === "function" || kind === "class" || kind === "import") continue;
    const text = statement.followingString;
    if (text !== undefined) return text;
    if (!file?.mentions("#:") || binding.ownerClass?.callForm) continue;
    const { above, beside } = file.commentsAround(statement.line);
    const lines = beside?.startsWith("#:")
      ? [beside]
      : above.slice(above.findLastIndex((line) => !line.startsWith("#:")) + 1);
    // Cleaning a docstring dedents every line but the first, so an empty first line makes it treat all comments alike.
    if (lines.length > 0) return ["", ...lines.map((line) => line.slice(2).trimEnd())].join("\n");
  }
  return undefined;
}
