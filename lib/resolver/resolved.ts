import { bindingOf, infoOf, printBinding } from "../names/binding-info.js";
import { namePosition } from "../names/name-position.js";
import type { NameInfo } from "../names/name-info.js";
import { Binding } from "../names/scope.js";
import { printable } from "../support/repl-printing.js";
import type { Found } from "./found.js";

/** A name that leads to a module. */
export interface ResolvedModule {
  readonly kind: "module";
  readonly module: string;
  /** `undefined` for a namespace package. */
  readonly path: string | undefined;
}

/** A name that leads to a statement. */
export interface ResolvedDefinition {
  readonly kind: "definition";
  /** The module that really defines it. */
  readonly module: string;
  /** Its name in that module, such as `"PurePath.suffix"`. */
  readonly qualname: string;
  readonly path: string;
  /** The line of its first statement; for a decorated one, of the `def` or `class`. */
  readonly line: number;
  /** The column of its name, counted from 0 in UTF-16 code units. */
  readonly column: number;
  readonly info: NameInfo;
}

/** Where a name is really defined, and how the search got there. */
export type Resolved = (ResolvedModule | ResolvedDefinition) & {
  /** The dotted names that were passed through, in order. The definition itself is not among them. */
  readonly via: readonly string[];
  /** Whether the requested name is exported: `false` for `os.sys`, and for an answer from a module's `__getattr__`. */
  readonly isExported: boolean;
};

/**
 * Converts a lookup result to its public form. `lineOf` chooses whether `line` is that of the statement or of the name,
 * which can differ in a statement of several lines.
 */
export function asResolved({ target, via, isExported }: Found, lineOf: "statement" | "name" = "statement"): Resolved {
  if (!(target instanceof Binding))
    return printable({ kind: "module", module: target.module, path: target.path, via, isExported }, print);
  const { name: module, path = "" } = target.scope.module;
  const { line, column } = namePosition(target);
  return printable(
    {
      kind: "definition",
      module,
      qualname: target.qualname,
      path,
      line: lineOf === "name" ? line : target.line,
      column,
      info: infoOf(target),
      via,
      isExported,
    },
    print,
  );
}

function print(this: Resolved): string {
  const binding = this.kind === "definition" ? bindingOf(this.info) : undefined;
  const text = binding
    ? printBinding(binding, this.isExported)
    : `module ${this.module}${this.isExported ? "" : " (not exported)"}\n  ${this.path ?? "a namespace package"}`;
  const via = this.via.length > 4 ? [...this.via.slice(0, 3), "..."] : this.via;
  return via.length > 0 ? `${text}\n  via ${via.join(", ")}` : text;
}
