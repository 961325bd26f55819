// Builds public signatures, either from a `def` as it is written, or from an evaluated signature: a bound method, a
// specialized function or a constructor.
import { type Definition, isPositional, type DeclaredParameter } from "../resolver/definitions.js";
import type { ScopedExpression } from "../resolver/lexical-scopes.js";
import { cleanDocstring, rawDocstring } from "../syntax/reading/docstring.js";
import { spelled } from "../syntax/unparse/index.js";
import { annotationType, cachedAnnotationType } from "../types/annotations/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { any, isGradual, type Signature as TypedSignature, type Type } from "../types/model/index.js";
import {
  defaultText,
  joinPieces,
  parameterListPiece,
  type Piece,
  pieceOf,
  separated,
  shownType,
  signaturePiece,
} from "../types/printing.js";
import { signatureOf } from "../types/calls/signatures.js";
import { substitute, type Substitution } from "../types/model/substitution.js";
import { keysOf } from "../types/members/typed-dicts.js";
import { deprecationOf } from "./decorators.js";
import type { Parameter, Signature, TypeText } from "./description.js";
import { Linker } from "./links.js";
import { describeTypeParameter } from "./type-variables.js";

/** A type as pyright prints it, with links to its classes. */
export const printed = (evaluator: Evaluator, type: Type): TypeText => joinPieces(pieceOf(evaluator, type));

const asWritten = ({ lookup }: Evaluator, { node, context }: ScopedExpression): TypeText =>
  Linker.type(lookup, context, node);

/**
 * An annotation as its author wrote it. If `specialize` changes a type variable in it, the result is printed instead.
 */
function writtenOrFilled(evaluator: Evaluator, written: ScopedExpression, fill: (declared: Type) => Type): TypeText {
  const filled = evaluator.ask(
    () => {
      const declared = cachedAnnotationType(evaluator, written);
      const type = declared.hasTypeVariables ? fill(declared) : declared;
      if (type === declared) return undefined;
      const text = printed(evaluator, type);
      return text.text === printed(evaluator, declared).text ? undefined : text;
    },
    () => undefined,
  );
  return filled ?? asWritten(evaluator, written);
}

/** The text of an annotation, with the type arguments in `specialization` substituted. `null` if there is none. */
export function describeAnnotation(
  evaluator: Evaluator,
  written: ScopedExpression | undefined,
  specialization: Substitution | undefined,
): TypeText | null {
  if (!written) return null;
  return specialization
    ? writtenOrFilled(evaluator, written, (declared) => substitute(declared, specialization))
    : asWritten(evaluator, written);
}

/** Completes a signature with the fields that come from its `def`, such as the decorators and the docstring. */
function withDefinitionDetails(
  { lookup }: Evaluator,
  { text, links }: TypeText,
  parameters: readonly Parameter[],
  returns: TypeText | null,
  definition: Definition | undefined,
): Signature {
  const docstring = definition && rawDocstring(definition.node);
  const linker = definition && new Linker(lookup, definition.context);
  return {
    text,
    links,
    parameters,
    returns,
    deprecated: definition ? deprecationOf(lookup, definition.context, definition.node.decoratorList) : null,
    isAsync: definition?.node.kind === "AsyncFunctionDef",
    typeParameters: linker ? definition.node.typeParams.map((each) => describeTypeParameter(linker, each)) : [],
    decorators: linker ? definition.node.decoratorList.map((decorator) => linker.value(decorator)) : [],
    docstring: docstring === undefined ? null : cleanDocstring(docstring),
  };
}

/** Adds the keys of `**kwargs: Unpack[SomeTypedDict]`. */
function withKeywords(evaluator: Evaluator, parameter: Parameter, type: () => Type): Parameter {
  if (parameter.kind !== "varKeyword") return parameter;
  return evaluator.ask(
    () => {
      const whole = type();
      const keys = whole.kind === "unpacked" ? keysOf(evaluator, whole.of) : undefined;
      const keywords =
        keys &&
        [...keys].map(([name, { field, type, isRequired }]): Parameter => ({
          name,
          kind: "keywordOnly",
          default: isRequired ? null : "...",
          annotation: field.annotation ? writtenOrFilled(evaluator, field.annotation, () => type) : null,
        }));
      return keywords ? { ...parameter, keywords } : parameter;
    },
    () => parameter,
  );
}

/** Describes one `def` as it is written. */
export function describeDefinition(
  evaluator: Evaluator,
  definition: Definition,
  specialization?: Substitution,
): Signature {
  const { node, context } = definition;
  const describe = ({ node, kind, annotation, default: value }: DeclaredParameter): Parameter => {
    const parameter = {
      name: node.arg,
      kind,
      annotation: describeAnnotation(evaluator, annotation, specialization),
      default: value ? spelled(value.node) : null,
    };
    return annotation && annotation.node.kind !== "Name"
      ? withKeywords(evaluator, parameter, () => annotationType(evaluator, annotation))
      : parameter;
  };
  const parameters = definition.parameters.map(describe);
  const returns = describeAnnotation(evaluator, definition.returns, specialization);
  const typeParameters = node.typeParams.map((parameter) => {
    const linker = new Linker(evaluator.lookup, context);
    describeTypeParameter(linker, parameter);
    return linker.text(parameter);
  });
  const line = joinPieces([
    `${node.kind === "FunctionDef" ? "def" : "async def"} ${node.name}`,
    typeParameters.length > 0 ? ["[", separated(typeParameters), "]"] : "",
    parameterListPiece(parameters, undefined, node.args.posonlyargs.length),
    returns ? [" -> ", returns] : "",
  ]);
  return withDefinitionDetails(evaluator, line, parameters, returns, definition);
}

/** How to show an evaluated signature: printed as a type, with its annotations as written, or as a call of a class. */
export type Style = { readonly kind: "printed" | "written" } | { readonly kind: "constructor"; readonly name: string };

/** Describes an evaluated signature, such as that of a bound method or a constructor. */
export function describeSignature(evaluator: Evaluator, signature: TypedSignature, style: Style): Signature {
  const { definition, rest } = signature;
  const parameters = signature.parameters.map((parameter, index): Parameter => {
    const { name = `arg${index + 1}`, kind, written, type } = parameter;
    const own = style.kind === "printed" ? undefined : written;
    const shown = own ? undefined : shownType(parameter);
    const annotation = own?.annotation
      ? writtenOrFilled(evaluator, own.annotation, type)
      : shown
        ? printed(evaluator, shown)
        : null;
    return withKeywords(evaluator, { name, kind, annotation, default: defaultText(parameter) }, type);
  });
  const returns = describeResult(evaluator, signature, style);
  const starred = (name: string, kind: Parameter["kind"]): Parameter[] => {
    if (!rest) return [];
    const annotation = joinPieces(isGradual(rest) ? pieceOf(evaluator, any) : [pieceOf(evaluator, rest), `.${name}`]);
    return [{ name, kind, annotation, default: null }];
  };
  const all = [
    ...parameters.filter(isPositional),
    ...starred("args", "varPositional"),
    ...parameters.filter((parameter) => !isPositional(parameter)),
    ...starred("kwargs", "varKeyword"),
  ];

  const isAnonymous = signature.parameters.every(({ name }) => name === undefined) && !definition;
  const list = (): Piece => parameterListPiece(all);
  let piece: Piece;
  if (style.kind === "constructor") piece = [style.name, list()];
  else if (style.kind === "printed" || isAnonymous) piece = signaturePiece(evaluator, signature);
  else piece = [list(), returns ? [" -> ", returns] : ""];
  return withDefinitionDetails(evaluator, joinPieces(piece), all, returns, definition);
}

function describeResult(evaluator: Evaluator, { definition, returns }: TypedSignature, style: Style): TypeText | null {
  if (style.kind !== "written" || !definition) return printed(evaluator, returns());
  const declared = signatureOf(evaluator, definition).returns();
  if (!definition.returns)
    return returns().kind === "unknown" || returns() === declared ? null : printed(evaluator, returns());
  // `async def f() -> T` returns `CoroutineType[Any, Any, T]`, and `T` is the part to show.
  const awaited = (type: Type): Type =>
    definition.node.kind === "AsyncFunctionDef" && type.kind === "instance" && type.cls.name === "CoroutineType"
      ? type.args[2]
      : type;
  return returns() === declared ? asWritten(evaluator, definition.returns) : printed(evaluator, awaited(returns()));
}
