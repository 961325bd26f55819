// The shapes that `Resolver.describe` returns. All of them are plain JSON.

/** What sort of thing a {@link Description} is about. */
export type DescriptionKind =
  "module" | "class" | "function" | "method" | "property" | "variable" | "typeAlias" | "typeVar";

/** The position of a name in a {@link TypeText}, and the definition that the name refers to. */
export interface Link {
  /** Offsets into the text, in UTF-16 code units. `to` is exclusive. */
  readonly from: number;
  readonly to: number;
  /** The `definedAs` of the definition. It can be passed to `describe`. */
  readonly target: string;
}

/** Python source text, with a link for each name in it that resolves. */
export interface TypeText {
  readonly text: string;
  readonly links: readonly Link[];
}

/** One parameter of a {@link Signature}. */
export interface Parameter {
  readonly name: string;
  readonly kind: "positionalOnly" | "positionalOrKeyword" | "varPositional" | "keywordOnly" | "varKeyword";
  readonly annotation: TypeText | null;
  /** The default's source text, such as `"None"` or `"..."`. */
  readonly default: string | null;
  /** For `**kwargs: Unpack[SomeTypedDict]`: its keys, as keyword-only parameters. */
  readonly keywords?: readonly Parameter[];
}

/** The declaration of a type variable: its bound, constraints, variance and default. */
export interface TypeVariable {
  readonly form: "TypeVar" | "ParamSpec" | "TypeVarTuple";
  readonly bound: TypeText | null;
  readonly constraints: readonly TypeText[];
  readonly variance: "invariant" | "covariant" | "contravariant" | "inferred";
  readonly default: TypeText | null;
}

/** A type parameter in brackets (PEP 695). */
export interface TypeParameter extends TypeVariable {
  readonly name: string;
}

/**
 * One way to call something. For a function, `text` is the `def` line without the colon. For a class it reads
 * `Point(x: int)`, and for a bound method or an anonymous callable it reads `(x: int) -> str`.
 */
export interface Signature extends TypeText {
  readonly parameters: readonly Parameter[];
  readonly returns: TypeText | null;
  /** The message of this overload's `@deprecated`. */
  readonly deprecated: string | null;
  readonly isAsync: boolean;
  readonly typeParameters: readonly TypeParameter[];
  /** The decorators, without the `@`. */
  readonly decorators: readonly TypeText[];
  /** The docstring of this overload itself. */
  readonly docstring: string | null;
}

/** A member of a module or a class. */
export interface MemberSummary {
  readonly name: string;
  readonly kind: DescriptionKind;
  readonly definedAs: string;
  readonly isInherited: boolean;
}

/**
 * Everything that a documentation page needs to know about a name. Fields that do not apply to its kind are left out.
 */
export interface Description extends Partial<TypeVariable> {
  readonly kind: DescriptionKind;
  /** The dotted name that was asked for. */
  readonly name: string;
  /** The dotted name of the definition itself, such as `"posixpath.join"` for `os.path.join`. */
  readonly definedAs: string;
  /** The module part of `definedAs`. */
  readonly module: string;
  /** The file and lines of the definition. It is `null` for a namespace package. */
  readonly location: { readonly path: string; readonly line: number; readonly endLine: number } | null;
  /**
   * The stub's docstring, or else the docstring in the source that the stub describes. The standard library falls back
   * on the bundled docstrings.
   */
  readonly docstring: string | null;
  /** The docstring of the nearest ancestor, if `docstring` is `null`. `from` is the `definedAs` of its owner. */
  readonly inheritedDocstring: { readonly text: string; readonly from: string } | null;
  /**
   * Words that classify the definition, sorted. More may be added.
   *
   * - Classes: `abstract`, `dataclass`, `enum`, `exception`, `final`, `frozen`, `namedTuple`, `protocol`,
   * `typeCheckOnly`, `typedDict`.
   * - Variables: `classVar`, `enumMember`, `final`, `instance`, `notRequired`, `readOnly`.
   * - Functions: `final`, `override`.
   */
  readonly traits: readonly string[];
  /** The message of `@deprecated`. An overloaded function has one if its implementation or every overload does. */
  readonly deprecated: string | null;
  /** Whether an annotation is missing or `Incomplete`, or a `__getattr__` accepts every name. */
  readonly isIncomplete: boolean;
  /** A class's header, or the statement of a variable, an alias or a type variable. */
  readonly declaration?: TypeText;
  /**
   * Functions and methods: a signature for each overload, without the implementation. Properties: the getter. Callable
   * variables: the ways to call them.
   */
  readonly signatures?: readonly Signature[];
  /** The implementation of an overloaded function, if it has one. */
  readonly implementation?: Signature;
  /**
   * Classes, including those created by a call such as `NamedTuple(...)`: the ways to call the class. The list is empty
   * if an unresolved base class could define the constructor.
   */
  readonly constructors?: readonly Signature[];
  /** A variable's annotation or `# type:` comment; a property's type; the type that an alias stands for. */
  readonly annotation?: TypeText | null;
  /** Under the option `infer`, for a variable or a property with no annotation: its type, if that is wholly known. */
  readonly inferredType?: TypeText;
  /** Variables and aliases: the source text of the assigned value. */
  readonly value?: string | null;
  /** Variables and aliases: for `x = y`, the `definedAs` of the definition that `y` finally refers to. */
  readonly aliasOf?: string | null;
  /** Classes: the bases as they are written. */
  readonly bases?: readonly TypeText[];
  /** Classes: the `metaclass=` argument in the class's own header. */
  readonly metaclass?: TypeText | null;
  /** Classes: the decorators, without the `@`. */
  readonly decorators?: readonly TypeText[];
  /** Classes and `type` statements: the type parameters in brackets. */
  readonly typeParameters?: readonly TypeParameter[];
  /** Modules and classes, including classes created by a call such as `NamedTuple(...)`. */
  readonly members?: readonly MemberSummary[];
  /** Methods: whether this is a static method. */
  readonly isStatic?: boolean;
  /** Methods: whether this is a class method. */
  readonly isClassMethod?: boolean;
  /** Methods and properties: whether this is abstract. */
  readonly isAbstract?: boolean;
  /** Properties: whether the property can be assigned to. */
  readonly isSettable?: boolean;
}

/** The options of {@link Resolver.describe} and {@link Resolver.getMembers}. */
export interface DescribeOptions {
  /**
   * Which members to list. `"exported"`, the default, lists the names that other modules may import. `"public"` lists
   * the names that the author intends as the API, and `"all"` lists every name that is bound. More choices may be
   * added.
   */
  readonly members?: "exported" | "public" | "all";
  /**
   * Whether to substitute the type arguments of the object that a member was reached through, so that `os.environ.get`
   * takes a `str`. Default: `false`.
   */
  readonly specialize?: boolean;
  /** Work out `inferredType` for a variable or a property with no annotation. Default: `false`. */
  readonly infer?: boolean;
  /**
   * Where `describe` would throw because a file cannot be read or parsed, give a warning and return `undefined`. This
   * suits a walk over a whole package. Default: `false`.
   */
  readonly skipBroken?: boolean;
}

/** The lines of a `.py` file that define something. */
export interface SourceLocation {
  /** The module that the file is. It may differ from the module in which a stub declares the name. */
  readonly module: string;
  readonly path: string;
  /** Counts from 1. For a decorated definition, it is the line of the `def` or `class`. */
  readonly line: number;
  readonly endLine: number;
}

/** The part of a description that depends on its kind. */
export type Details = Omit<
  Description,
  "kind" | "name" | "definedAs" | "module" | "location" | "docstring" | "inheritedDocstring" | "traits"
>;
