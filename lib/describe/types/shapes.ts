// The shapes that questions about types give. All of them are plain JSON.
import type { Signature, TypeText } from "../description.js";

/**
 * A type. `text` is an annotation with bare class names, as pyright prints it, and `links` lead to those classes. The list
 * of kinds may grow.
 */
export type Type = TypeText & {
  /** For `*Ts` or `*tuple[int, ...]` among the arguments of another type. */
  readonly isUnpacked?: true;
} & (
    | {
        /** Literals, tuples and `None` too. */
        readonly kind: "instance";
        /** The `definedAs` of its class. */
        readonly class: string;
        /** As they stand between the brackets. For a tuple, its items. */
        readonly args: readonly Type[];
        /** For a literal: what stands in `Literal[...]`, such as `'r'` or `Clay.RED`. */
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
        /** Where a recursive alias recurs it is not written out again, and this is its `definedAs`. */
        readonly alias?: string;
      }
    | { readonly kind: "unknown"; readonly reason: string }
  );

/** Which overload a call uses. */
export interface CallMatch {
  /** Every overload, bound, with the receiver's type arguments filled in. */
  readonly signatures: readonly Signature[];
  /** The first that accepts the arguments; after union expansion, the first that was used. */
  readonly matched: number | null;
  /** For each signature before that one, why not, in a sentence; `null` for the others. */
  readonly rejections: readonly (string | null)[];
  readonly returns: Type;
}
