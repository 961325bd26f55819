// Recognises the special forms of `typing` and the type qualifiers. Every reader of annotations uses these tables.
import { Binding } from "../names/scope.js";
import type { Target } from "./found.js";

const typingModules = new Set(["typing", "typing_extensions"]);

/** Returns a target's name if it is defined at the top level of `typing` or `typing_extensions`. */
export function typingName(target: Target | undefined): string | undefined {
  if (!(target instanceof Binding) || target.scope.owner) return undefined;
  return typingModules.has(target.scope.module.name) ? target.name : undefined;
}

/** Like {@link typingName}, for a qualified name such as `"typing_extensions.Final"`. */
export function asTypingName(qualifiedName = ""): string | undefined {
  const [module, name, ...rest] = qualifiedName.split(".");
  return typingModules.has(module) && rest.length === 0 ? name : undefined;
}

/**
 * Whether a variable is a special form such as `Union`, or an alias such as `List`. The stubs declare them as variables
 * with capitalised names, unlike the constant `TYPE_CHECKING` and the private type variables beside them.
 */
export const isSpecialForm = (variable: Binding): boolean => /^[A-Z].*[a-z]/.test(typingName(variable) ?? "");

const qualifierNames = ["ClassVar", "Final", "InitVar", "KW_ONLY", "NotRequired", "ReadOnly", "Required"] as const;

export type Qualifier = (typeof qualifierNames)[number];

/**
 * Recognises the forms that wrap a type without changing it: `Annotated` and the qualifiers of `typing` and
 * `dataclasses`.
 */
export function wrapperNamed(qualifiedName = ""): Qualifier | "Annotated" | undefined {
  const name = asTypingName(qualifiedName) ?? /^dataclasses\.(\w+)$/.exec(qualifiedName)?.[1];
  return name === "Annotated" ? name : qualifierNames.find((each) => each === name);
}
