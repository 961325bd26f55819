// Supports `lazy_loader`: `__getattr__, __dir__, __all__ = lazy.attach(__name__, ...)`. The library is often vendored,
// so the call is recognised by its shape and not by its import.
import { StubSyntaxError } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import { dottedName, keywordValue, stringValue } from "../syntax/reading/shapes.js";
import { importBinding } from "./bindings.js";
import type { Binding, ModuleScope } from "./scope.js";

/** Returns the call of `attach(__name__, ...)` or `attach_stub(__name__, ...)` whose result a statement assigns. */
export function attachCall(statement: Statement, callee: "attach" | "attach_stub"): ast.Call | undefined {
  const call = valueOf(statement);
  if (call?.kind !== "Call") return undefined;
  const owner = call.args.at(0);
  return owner && dottedName(owner) === "__name__" && `.${dottedName(call.func)}`.endsWith(`.${callee}`)
    ? call
    : undefined;
}

function valueOf(statement: Statement): ast.Expr | undefined {
  try {
    const node = statement.ast;
    return node.kind === "Assign" || node.kind === "AnnAssign" ? (node.value ?? undefined) : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/**
 * Returns the value last assigned to a name before a statement. It reads the outline, since the module is still being
 * bound.
 */
function assignedBefore({ file }: ModuleScope, { line }: Statement, name: string): ast.Expr | undefined {
  const item = file?.outline.findLast(
    (each) => each.kind === "assignment" && each.target === name && each.statement.line < line,
  );
  return item?.kind === "assignment" ? valueOf(item.statement) : undefined;
}

/** Returns the imports that an `attach` call performs on demand, or `undefined` if the statement has no such call. */
export function lazyNamesIn(module: ModuleScope, statement: Statement): Map<string, Binding> | undefined {
  const call = attachCall(statement, "attach");
  if (!call) return undefined;
  const names = new Map<string, Binding>();
  const argument = (index: number, name: string): ast.Expr | undefined => {
    const node = call.args.at(index) ?? keywordValue(call, name);
    return node?.kind === "Name" ? assignedBefore(module, statement, node.id) : node;
  };
  const submodules = stringsIn(argument(1, "submodules"));
  const attributes = argument(2, "submod_attrs");
  if (attributes?.kind === "Dict") {
    attributes.keys.forEach((key, index) => {
      const source = stringValue(key);
      for (const name of source === undefined ? [] : stringsIn(attributes.values[index]))
        names.set(name, importBinding(module, name, statement, `${module.name}.${source}`, name));
    });
  }
  for (const name of submodules)
    names.set(name, importBinding(module, name, statement, `${module.name}.${name}`, undefined));
  return names;
}

const stringsIn = (node: ast.Expr | undefined): string[] =>
  node && "elts" in node ? node.elts.flatMap((item) => stringValue(item) ?? []) : [];
