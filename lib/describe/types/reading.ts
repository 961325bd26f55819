// Converts a published type back to an internal type.
import { Binding } from "../../names/scope.js";
import { findQualified } from "../../resolver/queries.js";
import { parseExpression } from "../../syntax/parse.js";
import { annotationType } from "../../types/annotations/index.js";
import type { Evaluator } from "../../types/evaluator.js";
import {
  any,
  callable,
  classObject,
  instance,
  isNamed,
  type Signature as InternalSignature,
  type Type as InternalType,
  union,
  unknown,
  unpacked,
} from "../../types/model/index.js";
import { typeParametersOf } from "../../types/annotations/type-variables.js";
import { valueType } from "../../types/inference/variables.js";
import type { Signature, TypeText } from "../description.js";
import { originOf } from "./publishing.js";
import type { Type } from "./shapes.js";

/**
 * The internal type for a published type. If the original is not available, as after a round trip through JSON or in
 * another context, the type is rebuilt from the qualified names in it.
 */
export function readType(evaluator: Evaluator, type: Type): InternalType {
  return originOf(evaluator, type) ?? evaluator.nested(() => fromShape(evaluator, type));
}

function fromShape(evaluator: Evaluator, type: Type): InternalType {
  const { lookup } = evaluator;
  const read = (part: Type): InternalType => readType(evaluator, part);
  if (type.isUnpacked) return unpacked(fromText(evaluator, type, 1));
  switch (type.kind) {
    case "union":
      return union(type.members.map(read));
    case "class":
      return classObject(read(type.instance));
    case "callable":
      return callable(
        type.signatures.map((signature) => fromSignature(evaluator, signature)),
        false,
      );
    case "module": {
      const found = lookup.module(type.module);
      return found ? valueType(evaluator, found.target) : unknown(`the module ${type.module} is not found`);
    }
    case "unknown":
      return unknown(type.reason);
    case "instance": {
      const target = type.args.length > 0 ? findQualified(lookup, type.class)?.target : undefined;
      if (!(target instanceof Binding) || target.kind !== "class") break;
      if (isNamed(target, "tuple") && !type.isUnbounded) return evaluator.tupleOf(type.args.map(read));
      const parameters = typeParametersOf(evaluator, target);
      if (parameters.length === type.args.length && parameters.every(({ form }) => form === "TypeVar"))
        return instance(target, type.args.map(read));
      break;
    }
    default:
  }
  return fromText(evaluator, type);
}

/** Reads a text as an annotation. Each linked name is replaced with its qualified name, so that no scope is needed. */
function fromText(evaluator: Evaluator, { text, links }: TypeText, start = 0): InternalType {
  const dotted = links.reduceRight(
    (result, { from, to, target }) => result.slice(0, from) + target + result.slice(to),
    text,
  );
  const node = parseExpression(dotted.slice(start));
  return node
    ? annotationType(evaluator, { node, context: { scope: evaluator.lookup.defaultScope } })
    : unknown(`${text} cannot be read back`);
}

function fromSignature(evaluator: Evaluator, { parameters, returns }: Signature): InternalSignature {
  const lazily =
    (text: TypeText | null): (() => InternalType) =>
    () =>
      text ? fromText(evaluator, text) : any;
  return {
    parameters: parameters.map(({ name, kind, annotation, default: value }) => ({
      name,
      kind,
      type: lazily(annotation),
      hasDefault: value !== null,
    })),
    returns: lazily(returns),
    typeVariableScopes: [],
  };
}
