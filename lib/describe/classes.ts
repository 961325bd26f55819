// Describes classes and their constructors.
import { Binding } from "../names/scope.js";
import type { Lookup } from "../resolver/lookup.js";
import { contextOf } from "../resolver/lexical-scopes.js";
import { keywordValue } from "../syntax/reading/shapes.js";
import { layOutHeader } from "../syntax/unparse/statements.js";
import { signaturesOf } from "../types/calls/index.js";
import type { Evaluator } from "../types/evaluator.js";
import { applicableOverloads } from "../types/printing.js";
import { classValue } from "../types/inference/variables.js";
import { deprecationOf } from "./decorators.js";
import type { Details, Signature } from "./description.js";
import { Linker, mentionsIncomplete } from "./links.js";
import { describeSignature } from "./signatures.js";
import { describeTypeParameter } from "./type-variables.js";

/** The fields that only a class's description has: its header, bases, metaclass and so on. */
export function classDetails(lookup: Lookup, cls: Binding): Details {
  const node = cls.statement.head;
  if (node.kind !== "ClassDef") return { deprecated: null, isIncomplete: false };
  const linker = new Linker(lookup, contextOf(cls));
  const bases = node.bases.map((base) => linker.type(base));
  const metaclass = linker.optionalType(keywordValue(node, "metaclass"));
  const typeParameters = node.typeParams.map((parameter) => describeTypeParameter(linker, parameter));
  return {
    deprecated: deprecationOf(lookup, contextOf(cls), node.decoratorList),
    isIncomplete: bases.some(mentionsIncomplete) || isCatchAll(lookup, cls.members?.bindings.get("__getattr__")),
    declaration: linker.text(layOutHeader(node)),
    bases,
    metaclass,
    typeParameters,
    decorators: node.decoratorList.map((decorator) => linker.value(decorator)),
  };
}

/** Whether `binding` is a `__getattr__` that accepts every name, and not just some literal names. */
export function isCatchAll(lookup: Lookup, binding: Binding | undefined): boolean {
  const answer = lookup.tolerateBrokenFile(() => {
    const getattr = binding && lookup.follow(binding)?.target;
    return getattr instanceof Binding && !lookup.types.namesAcceptedBy(getattr);
  });
  return answer ?? false;
}

/** The signatures with which a class can be called. The list is empty if they cannot be determined. */
export function describeConstructors(evaluator: Evaluator, cls: Binding): Signature[] {
  const work = (): Signature[] =>
    applicableOverloads(signaturesOf(evaluator, classValue(evaluator, cls))).map((each) =>
      describeSignature(evaluator, each, { kind: "constructor", name: cls.name }),
    );
  return evaluator.attempt(work) ?? [];
}
