// The kinds of type that the evaluator works with. Only model.ts makes them.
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
  /** How many parts it would be written with. */
  readonly size: number;
  /** Whether a substitution could change it. */
  readonly hasTypeVariables: boolean;
  readonly hasInferenceVariables: boolean;
}

export interface Instance extends TypeFlags {
  readonly kind: "instance";
  readonly cls: Binding;
  /** One for each type parameter: a tuple for a `TypeVarTuple`, and parameters for a `ParamSpec`. */
  readonly args: readonly Type[];
  /** For a tuple of a known shape. */
  readonly items?: readonly Type[];
  /** As it is written in `Literal[...]`, such as `'r'` or `Clay.RED`. `LiteralString` has `anyLiteral`. */
  readonly literal?: string;
  readonly value?: LiteralValue;
  /** For the `bool` that is written `TypeGuard[...]` or `TypeIs[...]`. */
  readonly guard?: { readonly form: "TypeGuard" | "TypeIs"; readonly type: Type };
}

/** A binding is an enum's member. */
export type LiteralValue = string | number | boolean | Binding;

export interface ClassObject extends TypeFlags {
  readonly kind: "class";
  readonly instance: Type;
  /** Whether a generic class was named without arguments, so that a call may choose them. */
  readonly isUnspecialized: boolean;
}

export interface Callable extends TypeFlags {
  readonly kind: "callable";
  readonly signatures: readonly Signature[];
  /** False for what a class leaves as it is: a bound method, or a value of a `Callable[...]` type. */
  readonly isFunction: boolean;
}

export interface Parameter {
  /** `undefined` in a `Callable[[...], ...]`. */
  readonly name: string | undefined;
  readonly kind: ParameterKind;
  /** Worked out on first use, since most calls touch few parameters. */
  readonly type: () => Type;
  readonly hasDefault: boolean;
  readonly written?: DeclaredParameter;
  /** For a key of `**kwargs: Unpack[...]`. */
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
  /** Why the object that it was bound to cannot use this overload. */
  readonly bindingError?: () => string;
}

export interface Union extends TypeFlags {
  readonly kind: "union";
  readonly members: readonly Type[];
}

export interface TypeVariable extends TypeFlags {
  readonly kind: "typeVar";
  readonly form: "TypeVar" | "ParamSpec" | "TypeVarTuple" | "Self";
  /** For `Self`, its class. */
  readonly declaration: Binding;
  /** The class, function or alias that it belongs to here. One declaration serves many of them. */
  readonly owner: Binding;
}

/** A type variable while one call solves it. */
export interface InferenceVariable extends TypeFlags {
  readonly kind: "inferenceVar";
  readonly variable: TypeVariable;
}

/** What a `ParamSpec` stands for. */
export interface ParameterList extends TypeFlags, Parameters {
  readonly kind: "parameters";
}

/** `*Ts` or `*tuple[int, ...]`, among the items of a tuple. */
export interface Unpacked extends TypeFlags {
  readonly kind: "unpacked";
  readonly of: Type;
}

/** An alias where it recurs. */
export interface AliasReference extends TypeFlags {
  readonly kind: "alias";
  readonly alias: Binding;
  readonly args: readonly Type[];
}

export interface Unknown extends TypeFlags {
  readonly kind: "unknown";
  readonly reason: string;
}
