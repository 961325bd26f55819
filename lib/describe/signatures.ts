// Builds public signatures, either from a `def` as it is written, or from an evaluated signature: a bound method, a
// specialized function or a constructor.
import { type Definition, isPositional, type DeclaredParameter } from "../resolver/definitions.js";
import type { ScopedExpression } from "../resolver/lexical-scopes.js";
import { cleanDocstring, rawDocstring } from "../syntax/reading/docstring.js";
import { unparseAsWritten } from "../syntax/unparse/index.js";
import { annotationType, cachedAnnotationType } from "../types/annotations/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { any, isGradual, type Signature as InternalSignature, type Type } from "../types/model/index.js";
import {
  defaultText,
  joinFragments,
  parameterListFragment,
  type Fragment,
  typeFragment,
  separated,
  displayedParameterType,
  signatureFragment,
} from "../types/printing.js";
import { signatureOf } from "../types/calls/signatures.js";
import { substitute, type Substitution } from "../types/model/substitution.js";
import { keysOf } from "../types/members/typed-dicts.js";
import { deprecationOf } from "./decorators.js";
import type { Parameter, Signature, TypeText } from "./description.js";
import { Linker } from "./links.js";
import { describeTypeParameter } from "./type-variables.js";

/** A type as pyright prints it, with links to its classes. */
export const printedType = (evaluator: Evaluator, type: Type): TypeText => joinFragments(typeFragment(evaluator, type));

const asWritten = ({ lookup }: Evaluator, { node, context }: ScopedExpression): TypeText =>
  Linker.type(lookup, context, node);

/**
 * An annotation as its author wrote it. If `specialize` changes a type variable in it, the result is printed instead.
 */
function writtenOrSpecialized(
  evaluator: Evaluator,
  written: ScopedExpression,
  specialize: (declared: Type) => Type,
): TypeText {
  const specialized = evaluator.ask(
    () => {
      const declared = cachedAnnotationType(evaluator, written);
      const type = declared.hasTypeVariables ? specialize(declared) : declared;
      if (type === declared) return undefined;
      const text = printedType(evaluator, type);
      return text.text === printedType(evaluator, declared).text ? undefined : text;
    },
    () => undefined,
  );
  return specialized ?? asWritten(evaluator, written);
}

/** The text of an annotation, with the type arguments in `specialization` substituted. `null` if there is none. */
export function describeAnnotation(
  evaluator: Evaluator,
  written: ScopedExpression | undefined,
  specialization: Substitution | undefined,
): TypeText | null {
  if (!written) return null;
  return specialization
    ? writtenOrSpecialized(evaluator, written, (declared) => substitute(declared, specialization))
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
      const kwargsType = type();
      const keys = kwargsType.kind === "unpacked" ? keysOf(evaluator, kwargsType.of) : undefined;
      const keywords =
        keys &&
        [...keys].map(([name, { field, type, isRequired }]): Parameter => ({
          name,
          kind: "keywordOnly",
          default: isRequired ? null : "...",
          annotation: field.annotation ? writtenOrSpecialized(evaluator, field.annotation, () => type) : null,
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
      default: value ? unparseAsWritten(value.node) : null,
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
  const line = joinFragments([
    `${node.kind === "FunctionDef" ? "def" : "async def"} ${node.name}`,
    typeParameters.length > 0 ? ["[", separated(typeParameters), "]"] : "",
    parameterListFragment(parameters, undefined, node.args.posonlyargs.length),
    returns ? [" -> ", returns] : "",
  ]);
  return withDefinitionDetails(evaluator, line, parameters, returns, definition);
}

/** How to show an evaluated signature: printed as a type, with its annotations as written, or as a call of a class. */
export type SignatureStyle =
  { readonly kind: "printed" | "written" } | { readonly kind: "constructor"; readonly name: string };

/** Describes an evaluated signature, such as that of a bound method or a constructor. */
export function describeSignature(
  evaluator: Evaluator,
  signature: InternalSignature,
  style: SignatureStyle,
): Signature {
  const { definition, rest } = signature;
  const parameters = signature.parameters.map((parameter, index): Parameter => {
    const { name = `arg${index + 1}`, kind, declaration: written, type } = parameter;
    const declared = style.kind === "printed" ? undefined : written;
    const shown = declared ? undefined : displayedParameterType(parameter);
    const annotation = declared?.annotation
      ? writtenOrSpecialized(evaluator, declared.annotation, type)
      : shown
        ? printedType(evaluator, shown)
        : null;
    return withKeywords(evaluator, { name, kind, annotation, default: defaultText(parameter) }, type);
  });
  const returns = describeReturnType(evaluator, signature, style);
  const starred = (name: string, kind: Parameter["kind"]): Parameter[] => {
    if (!rest) return [];
    const annotation = joinFragments(
      isGradual(rest) ? typeFragment(evaluator, any) : [typeFragment(evaluator, rest), `.${name}`],
    );
    return [{ name, kind, annotation, default: null }];
  };
  const all = [
    ...parameters.filter(isPositional),
    ...starred("args", "varPositional"),
    ...parameters.filter((parameter) => !isPositional(parameter)),
    ...starred("kwargs", "varKeyword"),
  ];

  const isAnonymous = signature.parameters.every(({ name }) => name === undefined) && !definition;
  const list = (): Fragment => parameterListFragment(all);
  let fragment: Fragment;
  if (style.kind === "constructor") fragment = [style.name, list()];
  else if (style.kind === "printed" || isAnonymous) fragment = signatureFragment(evaluator, signature);
  else fragment = [list(), returns ? [" -> ", returns] : ""];
  return withDefinitionDetails(evaluator, joinFragments(fragment), all, returns, definition);
}

function describeReturnType(
  evaluator: Evaluator,
  { definition, returns }: InternalSignature,
  style: SignatureStyle,
): TypeText | null {
  if (style.kind !== "written" || !definition) return printedType(evaluator, returns());
  const declared = signatureOf(evaluator, definition).returns();
  if (!definition.returns)
    return returns().kind === "unknown" || returns() === declared ? null : printedType(evaluator, returns());
  // `async def f() -> T` returns `CoroutineType[Any, Any, T]`, and `T` is the part to show.
  const awaited = (type: Type): Type =>
    definition.node.kind === "AsyncFunctionDef" && type.kind === "instance" && type.cls.name === "CoroutineType"
      ? type.args[2]
      : type;
  return returns() === declared ? asWritten(evaluator, definition.returns) : printedType(evaluator, awaited(returns()));
}
