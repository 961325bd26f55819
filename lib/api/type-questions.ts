// Implements `getType`, `typeOf`, `matchCall` and `isAssignable`: checks and parses their arguments, then asks the
// evaluator.
import { publishCallResult, publishType, unknownMatch, unknownType } from "../describe/types/publishing.js";
import { readType } from "../describe/types/reading.js";
import type { CallMatch, Type } from "../describe/types/shapes.js";
import { cursorContextAt } from "../editor/cursor-context.js";
import { type Place, requirePlace } from "../editor/place.js";
import { Binding } from "../names/scope.js";
import { bodyContext } from "../resolver/function-scopes.js";
import type { LookupContext } from "../resolver/lexical-scopes.js";
import { contextIn, scopeNamed } from "../resolver/queries.js";
import { checkCallOptions, wrongArgument } from "../support/argument-checks.js";
import type * as ast from "../syntax/ast/index.js";
import { requireExpression } from "../syntax/parse.js";
import { annotationType } from "../types/annotations/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { callResultOf, type TypeEnvironment, typeOfExpression } from "../types/inference/expressions.js";
import { enterExpression } from "../types/inference/nested-scopes.js";
import { typeOfBareQualifier } from "../types/inference/variables.js";
import { type Type as InternalType, unknown } from "../types/model/index.js";
import { isWhollyKnown } from "../types/model/substitution.js";
import { Assignability, isAssignable } from "../types/relations/assignability.js";

/** The scope in which an expression or an annotation is evaluated. */
export interface TypeOptions {
  /**
   * The dotted name of a module, class or function, or a place. By default the builtins, the names of `typing`, and every
   * module by its name can be used with no import.
   */
  readonly scope?: string | Place;
  /** Extra variables that an expression may use, each with its annotation or its type. */
  readonly variables?: Readonly<Record<string, string | Type>>;
}

/** Whether a value is a public {@link Type}, such as an earlier result of `getType`. */
export const isType = (value: unknown): value is Type =>
  typeof value === "object" &&
  value !== null &&
  "kind" in value &&
  "text" in value &&
  "links" in value &&
  Array.isArray(value.links);

function nodeFrom(given: string | ast.Expr, what: string): ast.Expr {
  if (typeof given === "string") return requireExpression(given);
  if (typeof given?.kind !== "string" || !("lineno" in given))
    throw wrongArgument(`${what} as a string or a node`, given);
  return given;
}

const parsed = (given: string | Type): ast.Expr | Type => (isType(given) ? given : nodeFrom(given, "an annotation"));

/** Starts a question about types, in the scope and with the variables that `options` give. */
export const typeQuestion = (evaluator: Evaluator, options?: TypeOptions): TypeQuestion =>
  new TypeQuestion(evaluator, options);

/**
 * One question about types. Its arguments are checked and parsed before evaluation, so that a bad argument throws
 * instead of giving an unknown type.
 */
export class TypeQuestion {
  private readonly variables: readonly [string, ast.Expr | Type][];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly options: TypeOptions = {},
  ) {
    checkCallOptions(options, {
      scope: [
        "a dotted name or a place",
        (value) => typeof value === "string" || (typeof value === "object" && value !== null),
      ],
      variables: [
        "an object of annotations",
        (value) => typeof value === "object" && value !== null && Object.getPrototypeOf(value) !== Map.prototype,
      ],
    });
    if (typeof options.scope === "object") requirePlace(options.scope);
    this.variables = Object.entries(options.variables ?? {}).map(([name, annotation]) => [name, parsed(annotation)]);
  }

  getType(annotation: string | ast.Expr): Type {
    const node = nodeFrom(annotation, "an annotation");
    const { evaluator } = this;
    return evaluator.ask(() => {
      const type = this.read(node);
      const context = type.kind === "unknown" && node === annotation ? this.scopeEnv(false)?.context : undefined;
      return publishType(evaluator, (context && typeOfBareQualifier(evaluator, { node, context })) ?? type);
    }, unknownType);
  }

  typeOf(expression: string | ast.Expr): Type {
    const { evaluator } = this;
    const node = nodeFrom(expression, "an expression");
    return evaluator.ask(() => {
      const env = this.env(node);
      if (!env) return unknownType(noScope);
      // Unlike a call inside an expression, this one is unknown if its arguments do not fit.
      const result = node.kind === "Call" ? callResultOf(evaluator, env, node) : undefined;
      return publishType(evaluator, result?.returns ?? typeOfExpression(evaluator, env, node));
    }, unknownType);
  }

  matchCall(call: string | ast.Expr): CallMatch | undefined {
    const { evaluator } = this;
    const node = nodeFrom(call, "a call");
    if (!["Call", "BinOp", "UnaryOp", "Compare", "Subscript"].includes(node.kind)) return undefined;
    return evaluator.ask(() => {
      const env = this.env(node);
      const result = env && callResultOf(evaluator, env, node);
      return result ? publishCallResult(evaluator, result) : unknownMatch(noScope);
    }, unknownMatch);
  }

  isAssignable(source: string | Type, target: string | Type): boolean | undefined {
    const [given, wanted] = [parsed(source), parsed(target)];
    const result = this.evaluator.ask(
      () => isAssignable(this.evaluator, this.read(given), this.read(wanted)),
      () => Assignability.unknown,
    );
    return result === Assignability.unknown ? undefined : result !== Assignability.no;
  }

  private read(annotation: ast.Expr | Type): InternalType {
    if (isType(annotation)) return readType(this.evaluator, annotation);
    const context = this.scopeEnv(false)?.context;
    return context ? annotationType(this.evaluator, { node: annotation, context }) : unknown(noScope);
  }

  private env(node: ast.Expr): TypeEnvironment | undefined {
    const env = this.scopeEnv(true);
    const variables = this.variables.map(([name, annotation]): [string, InternalType] => [
      name,
      this.variableType(annotation),
    ]);
    return env && enterExpression({ ...env, names: new Map(variables) }, node);
  }

  /**
   * An annotation in `variables` is read in the scope first. Failing that, it may use names that the scope has not
   * imported.
   */
  private variableType(annotation: ast.Expr | Type): InternalType {
    const type = this.read(annotation);
    if (this.options.scope === undefined || isType(annotation) || isWhollyKnown(type)) return type;
    const open = annotationType(this.evaluator, { node: annotation, context: this.openContext });
    return isWhollyKnown(open) ? open : type;
  }

  private get openContext(): LookupContext {
    return { scope: this.evaluator.lookup.defaultScope };
  }

  /** If the scope is a function, an expression is evaluated in its body and an annotation in its signature. */
  private scopeEnv(isValue: boolean): TypeEnvironment | undefined {
    const { lookup } = this.evaluator;
    const { scope } = this.options;
    if (scope === undefined) return { context: this.openContext };
    if (typeof scope !== "string") return cursorContextAt(this.evaluator, scope)?.env;
    const target = scopeNamed(lookup, scope);
    const context =
      isValue && target instanceof Binding && target.kind === "function"
        ? bodyContext(target)
        : target && contextIn(lookup, target);
    return context && { context };
  }
}

const noScope = "the scope is not found";
