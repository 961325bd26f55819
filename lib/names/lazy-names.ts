// `__getattr__, __dir__, __all__ = lazy.attach(__name__, ...)`. The library is often vendored, so the call's shape tells.
import { StubSyntaxError } from "../errors.js";
import type * as ast from "../syntax/ast/index.js";
import type { Statement } from "../syntax/outline/index.js";
import { dottedName, keywordValue, stringValue } from "../syntax/shapes.js";
import { importBinding } from "./imports.js";
import type { Binding, ModuleScope } from "./scope.js";

/** The call in a statement such as the one above. */
export function attachCall(statement: Statement, callee: "attach" | "attach_stub"): ast.Call | undefined {
  try {
    const node = statement.ast;
    const call = node.kind === "Assign" && node.value.kind === "Call" ? node.value : undefined;
    const owner = call?.args.at(0);
    const isAttach =
      call && owner && dottedName(owner) === "__name__" && `.${dottedName(call.func)}`.endsWith(`.${callee}`);
    return isAttach ? call : undefined;
  } catch (error) {
    if (error instanceof StubSyntaxError) return undefined;
    throw error;
  }
}

/** The imports that the module makes on demand. */
export function lazyNamesIn(module: ModuleScope, statement: Statement): Map<string, Binding> | undefined {
  const call = attachCall(statement, "attach");
  if (!call) return undefined;
  const names = new Map<string, Binding>();
  const submodules = stringsIn(call.args.at(1) ?? keywordValue(call, "submodules"));
  const attributes = call.args.at(2) ?? keywordValue(call, "submod_attrs");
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
