// Implements `Resolver.describe` and `Resolver.getMembers`, whose target is a dotted name or an earlier answer.
import { Binding } from "../names/scope.js";
import type { Found } from "../resolver/found.js";
import { type Member, membersOf } from "../resolver/members.js";
import { findContainer, findLinkTarget, segmentsOf, targetOfResolved } from "../resolver/queries.js";
import type { Resolved } from "../resolver/resolved.js";
import { checkCallOptions, choiceRule, flagRule, wrongArgument } from "../support/argument-checks.js";
import { evaluatorOf } from "../types/evaluator.js";
import { valueType } from "../types/inference/variables.js";
import { membersOfType } from "../types/members/listing.js";
import type { Describer } from "./describer.js";
import type { DescribeOptions, Description, SourceLocation } from "./description.js";
import { findByTypes, specializationForReceiver, typeOfDottedName } from "./dotted-names.js";
import { inferredTypeOf } from "./inferred-type.js";
import { sourceLocationOf } from "./locations.js";
import { readType } from "./types/reading.js";
import type { Type } from "./types/shapes.js";

const optionRules = {
  members: choiceRule("exported", "public", "all"),
  specialize: flagRule,
  infer: flagRule,
  skipBroken: flagRule,
};

/** Validates the options. A number is ignored, because `names.map(describe)` passes the index in their place. */
function checkedOptions(options: DescribeOptions | undefined): DescribeOptions {
  if (typeof options === "number") return {};
  checkCallOptions(options, optionRules);
  return options ?? {};
}

function find({ lookup, evaluator }: Describer, target: string | Resolved): { name: string; found: Found | undefined } {
  if (typeof target === "string") {
    return {
      name: target,
      found: findLinkTarget(lookup, target) ?? findByTypes(evaluator, segmentsOf(target) ?? [], true),
    };
  }
  if (target?.kind !== "module" && target?.kind !== "definition")
    throw wrongArgument("a dotted name as a string, or a Resolved", target);
  const found = targetOfResolved(lookup, target);
  const name = target.kind === "module" ? target.module : `${target.module}.${target.qualname}`;
  return { name, found: found && { target: found, via: target.via, isExported: target.isExported } };
}

/** Describes a dotted name or a `Resolved`. Returns `undefined` if it is not found. */
export function describeTarget(
  describer: Describer,
  target: string | Resolved,
  options: DescribeOptions | undefined,
): Description | undefined {
  const { members, specialize, infer, skipBroken } = checkedOptions(options);
  const { lookup, evaluator } = describer;
  const describe = (): Description | undefined => {
    const { name, found } = find(describer, target);
    if (!found) return undefined;
    const receiverName = specialize ? receiverNameOf(target) : undefined;
    const specialization = receiverName && specializationForReceiver(evaluator, receiverName, found.target);
    const description = describer.describe(name, found, members, specialization);
    const inferredType =
      infer && needsInference(description, found) && inferredTypeOf(evaluatorOf(lookup), found.target, specialization);
    return inferredType ? Object.assign(description, { inferredType }) : description;
  };
  return skipBroken ? lookup.tolerateBrokenFile(describe) : describe();
}

/** A `Resolved` keeps no receiver, so the last name that it was resolved through stands in for one. */
const receiverNameOf = (target: string | Resolved): string[] | undefined =>
  typeof target === "string" ? segmentsOf(target)?.slice(0, -1) : target.via.at(-1)?.split(".");

const needsInference = ({ kind, annotation }: Description, found: Found): found is Found & { target: Binding } =>
  (kind === "variable" || kind === "property") && !annotation && !found.isDynamic && found.target instanceof Binding;

/** Describes a module, even where its package binds the same name to something else. */
export function describeModule(
  describer: Describer,
  module: string,
  options: DescribeOptions | undefined,
): Description | undefined {
  const { members, skipBroken } = checkedOptions(options);
  const { lookup } = describer;
  const describe = (): Description | undefined => {
    const found = lookup.module(module);
    return found && describer.describe(module, found, members);
  };
  return skipBroken ? lookup.tolerateBrokenFile(describe) : describe();
}

/** Where a `.py` defines a dotted name or a `Resolved`. */
export function locateSource(describer: Describer, target: string | Resolved): SourceLocation | undefined {
  const { name, found } = find(describer, target);
  return found && sourceLocationOf(describer.lookup, name, found);
}

/** The members of a module or a class, or of the type of a variable or a property. Otherwise `undefined`. */
export function listMembers(
  describer: Describer,
  target: string | Resolved,
  options: DescribeOptions | undefined,
): Member[] | undefined {
  const { members = "exported" } = checkedOptions(options);
  const { lookup, evaluator } = describer;
  const container = typeof target === "string" ? findContainer(lookup, target) : undefined;
  if (container) return membersOf(lookup, container, members);
  const { name, found } = find(describer, target);
  const definition = found && lookup.types.followAlias(found).target;
  if (!found || !definition || found.isDynamic) return undefined;
  if (!(definition instanceof Binding)) return membersOf(lookup, definition, members);
  const cls = lookup.types.classOf(definition);
  if (cls) return membersOf(lookup, cls, members);
  if (!["variable", "property"].includes(describer.kindOf(definition))) return undefined;
  const list = (): Member[] | undefined => {
    const type =
      (definition.scope.outer ? undefined : typeOfDottedName(evaluator, name.split("."))) ??
      valueType(evaluator, definition);
    return membersOfType(evaluator, type, members);
  };
  return evaluator.ask(list, () => undefined);
}

/** The members of a published type, or `undefined` if the type is not known. */
export function listMembersOfType(
  { evaluator }: Describer,
  type: Type,
  options: DescribeOptions | undefined,
): Member[] | undefined {
  const { members = "exported" } = checkedOptions(options);
  return evaluator.ask(
    () => membersOfType(evaluator, readType(evaluator, type), members),
    () => undefined,
  );
}
