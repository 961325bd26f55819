// The kinds of type that the evaluator works with. Only the constructors in index.ts create them.
import type { Binding } from "../../names/scope.js";
import type { Definition, ParameterKind, DeclaredParameter } from "../../resolver/definitions.js";

export type Type =
  | Instance
  | ClassObject
  | Callable
  | Union
  | (TypeFlags & { readonly kind: "module"; readonly module: string })
  | TypeVariable
  | InferenceVariable
  | ParameterList
  | Unpacked
  | AliasReference
  | (TypeFlags & { readonly kind: "any" | "never" })
  | Unknown;

export interface TypeFlags {
  /** The number of parts that the type would have if it were written out. */
  readonly size: number;
  /** Whether a substitution could change the type. */
  readonly hasTypeVariables: boolean;
  readonly hasInferenceVariables: boolean;
}

export interface Instance extends TypeFlags {
  readonly kind: "instance";
  readonly cls: Binding;
  /**
   * A type argument for each type parameter. It is a tuple for a `TypeVarTuple`, and a parameter list for a
   * `ParamSpec`.
   */
  readonly args: readonly Type[];
  /** The items of a tuple whose shape is known. */
  readonly items?: readonly Type[];
  /**
   * The value as it is written in `Literal[...]`, such as `'r'` or `Clay.RED`. For `LiteralString` it is `literalStringMarker`.
   */
  readonly literal?: string;
  readonly value?: LiteralValue;
  /** The narrowed type of a `TypeGuard[...]` or `TypeIs[...]`, both of which are modelled as `bool`. */
  readonly guard?: { readonly form: "TypeGuard" | "TypeIs"; readonly type: Type };
}

/** The value of a literal type. A `Binding` is an enum member. */
export type LiteralValue = string | number | boolean | Binding;

/** `type[X]`: the class itself, as opposed to an instance of it. */
export interface ClassObject extends TypeFlags {
  readonly kind: "class";
  readonly instance: Type;
  /** Whether a generic class was named without type arguments, so that a call may infer them. */
  readonly isUnspecialized: boolean;
}

export interface Callable extends TypeFlags {
  readonly kind: "callable";
  readonly signatures: readonly Signature[];
  /** Whether it binds `self` when read through an instance. A bound method and a `Callable[...]` value do not. */
  readonly isFunction: boolean;
}

export interface Parameter {
  /** The name, or `undefined` for a parameter of a `Callable[[...], ...]`. */
  readonly name: string | undefined;
  readonly kind: ParameterKind;
  /** The type is evaluated on first use, since most calls touch few parameters. */
  readonly type: () => Type;
  readonly hasDefault: boolean;
  /** The parameter as it is declared in a `def` or a lambda. */
  readonly declaration?: DeclaredParameter;
  /** The `TypedDict` field, if the parameter comes from `**kwargs: Unpack[...]`. */
  readonly field?: Binding;
}

export interface Parameters {
  readonly parameters: readonly Parameter[];
  /** What follows the parameters: a `ParamSpec`, or `Any` for `...`. */
  readonly rest?: Type;
}

export interface Signature extends Parameters {
  readonly returns: () => Type;
  /** The definitions whose type variables a call solves. */
  readonly typeVariableScopes: readonly Binding[];
  readonly definition?: Definition;
  /** Set if the receiver that the method was bound to is not assignable to this overload's `self`. It says why. */
  readonly bindingError?: () => string;
}

export interface Union extends TypeFlags {
  readonly kind: "union";
  readonly members: readonly Type[];
}

export interface TypeVariable extends TypeFlags {
  readonly kind: "typeVar";
  readonly form: "TypeVar" | "ParamSpec" | "TypeVarTuple" | "Self";
  /** The declaration of the type variable. For `Self`, this is the class. */
  readonly declaration: Binding;
  /** The class, function or alias that the type variable is scoped to. One `TypeVar` can be used by many owners. */
  readonly owner: Binding;
}

/** Stands in for a type variable while one call is solving it. */
export interface InferenceVariable extends TypeFlags {
  readonly kind: "inferenceVar";
  readonly variable: TypeVariable;
}

/** The value of a `ParamSpec`. */
export interface ParameterList extends TypeFlags, Parameters {
  readonly kind: "parameters";
}

/** `*Ts` or `*tuple[int, ...]`, among the items of a tuple. */
export interface Unpacked extends TypeFlags {
  readonly kind: "unpacked";
  readonly of: Type;
}

/** A recursive alias's reference to itself. It is expanded only on demand. */
export interface AliasReference extends TypeFlags {
  readonly kind: "alias";
  readonly alias: Binding;
  readonly args: readonly Type[];
}

export interface Unknown extends TypeFlags {
  readonly kind: "unknown";
  readonly reason: string;
  /** What it may well be, such as the results of the overloads that could not be told apart. Only completion uses it. */
  readonly candidates?: Type;
}
