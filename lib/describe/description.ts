// The shapes that `Resolver.describe` gives. All of them are plain JSON.

/** What sort of thing a {@link Description} is about. */
export type DescriptionKind =
  "module" | "class" | "function" | "method" | "property" | "variable" | "typeAlias" | "typeVar";

/** A name inside a piece of text, and what it means. */
export interface Link {
  /** Offsets into the text, in UTF-16 code units. `to` is exclusive. */
  readonly from: number;
  readonly to: number;
  /** The `definedAs` of what the name means, which `describe` accepts. */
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

/** What a type variable allows. */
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
 * One way to call something. `text` is a function's `def` line without the colon; for a class it reads `Point(x: int)`,
 * and for what is bound or has no name `(x: int) -> str`.
 */
export interface Signature extends TypeText {
  readonly parameters: readonly Parameter[];
  readonly returns: TypeText | null;
  /** The message of this overload's `@deprecated`. */
  readonly deprecated: string | null;
  readonly isAsync: boolean;
  readonly typeParameters: readonly TypeParameter[];
  /** Without the `@`. */
  readonly decorators: readonly TypeText[];
  /** This overload's own. */
  readonly docstring: string | null;
}

/** A member of a module or a class. */
export interface MemberSummary {
  readonly name: string;
  readonly kind: DescriptionKind;
  readonly definedAs: string;
  readonly isInherited: boolean;
}

/** All that a documentation page needs to know of a name. Fields that do not apply to its kind are left out. */
export interface Description extends Partial<TypeVariable> {
  readonly kind: DescriptionKind;
  /** As it was asked. */
  readonly name: string;
  /** Where it is really defined, such as `"posixpath.join"`. */
  readonly definedAs: string;
  /** The module part of `definedAs`. */
  readonly module: string;
  /** `null` for a namespace package. */
  readonly location: { readonly path: string; readonly line: number; readonly endLine: number } | null;
  /** The stub's docstring, else the one in the source that it describes, else for the standard library the bundled one. */
  readonly docstring: string | null;
  /** Only where `docstring` is `null`: that of the nearest ancestor. `from` is its `definedAs`. */
  readonly inheritedDocstring: { readonly text: string; readonly from: string } | null;
  /**
   * Sorted, and the list may grow. Classes: `abstract`, `dataclass`, `enum`, `exception`, `final`, `frozen`, `namedTuple`,
   * `protocol`, `typeCheckOnly`, `typedDict`. Variables: `classVar`, `enumMember`, `final`, `instance`, `notRequired`,
   * `readOnly`. Functions: `final`, `override`.
   */
  readonly traits: readonly string[];
  /** The message of `@deprecated`. For overloads, only if all of them are deprecated. */
  readonly deprecated: string | null;
  /** Whether an annotation is missing or `Incomplete`, or a `__getattr__` answers for every name. */
  readonly isIncomplete: boolean;
  /** A class's header, or the statement of a variable, an alias or a type variable. */
  readonly declaration?: TypeText;
  /** Functions and methods: one for each overload, without the implementation. Properties: the getter. Variables that can be called: how. */
  readonly signatures?: readonly Signature[];
  /** The `def` behind overloads, where there is one. */
  readonly implementation?: Signature;
  /** Classes, also those that a call makes: what calling it accepts. Empty where an unresolved base could decide. */
  readonly constructors?: readonly Signature[];
  /** A variable's annotation or `# type:` comment; a property's type; the type that an alias stands for. */
  readonly annotation?: TypeText | null;
  /** Variables and aliases: the source text of what is assigned. */
  readonly value?: string | null;
  /** Variables and aliases: the `definedAs` of what it is another name for. */
  readonly aliasOf?: string | null;
  /** Classes: the bases as they are written. */
  readonly bases?: readonly TypeText[];
  /** Classes: the `metaclass=` that is written. */
  readonly metaclass?: TypeText | null;
  /** Classes: without the `@`. */
  readonly decorators?: readonly TypeText[];
  /** Classes and `type` statements. */
  readonly typeParameters?: readonly TypeParameter[];
  /** Modules and classes, also those that a call makes. */
  readonly members?: readonly MemberSummary[];
  /** Methods. */
  readonly isStatic?: boolean;
  /** Methods. */
  readonly isClassMethod?: boolean;
  /** Methods and properties. */
  readonly isAbstract?: boolean;
  /** Properties. */
  readonly isSettable?: boolean;
}

/** The options of {@link Resolver.describe} and {@link Resolver.getMembers}. */
export interface DescribeOptions {
  /**
   * `"exported"`, the default, is what other modules may import; `"public"` is what the author means as the API; `"all"` is
   * every name that is bound. More choices may come.
   */
  readonly members?: "exported" | "public" | "all";
  /** Fill in type variables from how the name was reached, so that `os.environ.get` takes a `str`. Default: `false`. */
  readonly specialize?: boolean;
}

/** The part of a description that depends on its kind. */
export type Details = Omit<
  Description,
  "kind" | "name" | "definedAs" | "module" | "location" | "docstring" | "inheritedDocstring" | "traits"
>;
