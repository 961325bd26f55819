// Finds the attributes that a class lists by name: in `__slots__`, or in the `_fields_` of a ctypes structure.
import { StubSyntaxError } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import { positionOf } from "../syntax/ast/synthesized-nodes.js";
import { statementOf } from "../syntax/outline/from-tree.js";
import { operandsOf, stringValue } from "../syntax/reading/shapes.js";
import { slotBinding } from "./bindings.js";
import type { Binding, Scope } from "./scope.js";

/** Returns a binding for each listed name. It stands where the name's string does. */
export function slotsOf(scope: Scope): Binding[] {
  const fields = itemsOf(scope, "_fields_").flatMap(({ item }) =>
    item.kind === "Tuple" && item.elts.length > 1 ? { item: item.elts[0], docstring: undefined } : [],
  );
  return [...itemsOf(scope, "__slots__"), ...fields].flatMap(({ item, docstring }) => {
    const name = stringValue(item);
    if (!name || name === "__dict__" || name === "__weakref__") return [];
    const statement = statementOf({ ...positionOf(item), kind: "Expr", value: item }, () => docstring);
    return slotBinding(name, scope, statement);
  });
}

interface Item {
  readonly item: ast.Expr;
  /** `__slots__` may be a dictionary from names to their docstrings. */
  readonly docstring: string | undefined;
}

/** The items of a class variable that is a display, a sum of displays, or a constant of the same file that is one. */
function itemsOf(scope: Scope, variable: string): Item[] {
  const value = valueOf(scope.bindings.get(variable));
  return (value ? operandsOf(value, "Add") : []).flatMap((operand): Item[] => {
    const constant =
      operand.kind === "Name" && (scope.bindings.get(operand.id) ?? scope.module.bindings.get(operand.id));
    const node = (constant && valueOf(constant)) || operand;
    if (node.kind === "Dict")
      return node.keys.flatMap((item, index) => (item ? { item, docstring: stringValue(node.values[index]) } : []));
    const isDisplay = node.kind === "Tuple" || node.kind === "List" || node.kind === "Set";
    return (isDisplay ? node.elts : [node]).map((item) => ({ item, docstring: undefined }));
  });
}

function valueOf(binding: Binding | undefined): ast.Expr | undefined {
  try {
    const node = binding?.kind === "variable" ? binding.statement.ast : undefined;
    return node?.kind === "Assign" || node?.kind === "AnnAssign" ? (node.value ?? undefined) : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}
