// Wraps the internal `Binding` in the public `NameInfo`.
import { StubError } from "../errors.js";
import { inspect, printable, printableNames, withLines } from "../support/repl-printing.js";
import { fitToScreen, type InspectOptions, screenFor } from "../support/screen.js";
import { oncePer } from "../support/memoize.js";
import { summarize } from "../syntax/reading/summary.js";
import type { NameDict, NameInfo, NameKind, OverloadedName } from "./name-info.js";
import type { Binding, Scope } from "./scope.js";

class BindingInfo implements NameInfo {
  readonly name: string;
  readonly kind: NameKind;
  readonly isExported: boolean;
  readonly #binding: Binding;
  #overloaded: OverloadedName | undefined;

  constructor(binding: Binding) {
    this.name = binding.name;
    this.kind = binding.kind;
    this.isExported = binding.isExported;
    this.#binding = binding;
  }

  static bindingOf(info: NameInfo): Binding | undefined {
    return #binding in info ? info.#binding : undefined;
  }

  get ast(): NameInfo["ast"] {
    const binding = this.#binding;
    if (!binding.isGroup) return binding.imported ?? binding.statement.ast;
    return (this.#overloaded ??= printable(
      { kind: "OverloadedName", definitions: binding.statements.map(({ ast }) => ast) },
      printOverloaded,
    ));
  }

  get childNodes(): NameDict | undefined {
    const { members } = this.#binding;
    return members && namesOf(members);
  }

  toJSON(): object {
    const { name, kind, isExported, ast, childNodes } = this;
    return { name, kind, isExported, ast, childNodes: childNodes && Object.fromEntries(childNodes) };
  }

  [inspect](depth: number | null, options?: InspectOptions): string {
    return fitToScreen(printBinding(this.#binding, this.isExported), screenFor(depth, options));
  }
}

/** Returns the public view of a binding, which is the same object on every call. */
export function infoOf(binding: Binding): NameInfo {
  return (binding.info ??= new BindingInfo(binding));
}

/** Returns the binding behind a `NameInfo`, or `undefined` if stubshed did not create the `NameInfo`. */
export const bindingOf = (info: NameInfo): Binding | undefined => BindingInfo.bindingOf(info);

/** Returns the public view of a scope's bindings. */
export const namesOf = oncePer((scope: Scope): NameDict => {
  const names = new Map<string, NameInfo>();
  scope.bindings.forEach((binding, name) => names.set(name, infoOf(binding)));
  return printableNames(names);
});

function printOverloaded(this: OverloadedName): string {
  return withLines(`OverloadedName (definitions: ${this.definitions.length})`, this.definitions, summarize);
}

/** Formats a binding for the REPL: its kind and qualified name, then its Python signatures, then its file and line. */
export function printBinding(binding: Binding, isExported: boolean): string {
  const { kind, imported, statements, scope } = binding;
  const heading = `${kind} ${binding.definedAs}${isExported ? "" : " (not exported)"}`;
  if (imported) return `${heading} -> ${[imported.module, imported.name].filter(Boolean).join(".")}`;
  const text = withLines(heading, statements, (statement) => {
    try {
      return summarize(statement.head);
    } catch (error) {
      if (error instanceof StubError) return `(${error.message.split("\n")[0]})`;
      throw error;
    }
  });
  return `${text}\n  ${scope.module.path ?? "line"}:${binding.line}`;
}
