// The shapes that questions about types return. All of them are plain JSON.
import type { Signature, TypeText } from "../description.js";

/**
 * A type. `text` is an annotation with bare class names, as pyright prints it, and `links` lead to those classes. The
 * list of kinds may grow.
 */
export type Type = TypeText & {
  /** For `*Ts` or `*tuple[int, ...]` among the arguments of another type. */
  readonly isUnpacked?: true;
} & (
    | {
        /** An instance of a class. Literals, tuples and `None` are instances too. */
        readonly kind: "instance";
        /** The `definedAs` of its class. */
        readonly class: string;
        /** The type arguments as they are written between the brackets. For a tuple, these are its items. */
        readonly args: readonly Type[];
        /** For a literal: the text inside `Literal[...]`, such as `'r'` or `Clay.RED`. */
        readonly literal?: string;
        /** For `tuple[int, ...]`, whose one argument repeats. */
        readonly isUnbounded?: true;
      }
    | { readonly kind: "class"; readonly instance: Type }
    | { readonly kind: "callable"; readonly signatures: readonly Signature[] }
    | { readonly kind: "union"; readonly members: readonly Type[] }
    | { readonly kind: "module"; readonly module: string }
    | { readonly kind: "typeVar" | "never" }
    | {
        readonly kind: "any";
        /** For a recursive alias's reference to itself, which is not expanded again: the alias's `definedAs`. */
        readonly alias?: string;
      }
    | { readonly kind: "unknown"; readonly reason: string }
  );

/** Which overload a call uses. */
export interface CallMatch {
  /** Every overload, bound, with the receiver's type arguments filled in. */
  readonly signatures: readonly Signature[];
  /**
   * The index of the first signature that accepts the arguments, or `null` if none does. After union expansion, it is
   * the lowest index that any expansion matched.
   */
  readonly matched: number | null;
  /** For each signature before the matched one, a sentence that says why it was rejected. `null` for the others. */
  readonly rejections: readonly (string | null)[];
  readonly returns: Type;
}
