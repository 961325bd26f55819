// Why a signature in typeshed may differ from the one at run time. docs/conformance.md lists these rules.
import type { Description } from "stubshed";
import { accepts, isPositional, isStarred, type Shape, spell } from "./shapes.js";
import { listedChoices } from "./typeshed-choices.js";

export interface Comparison {
  readonly description: Description;
  /** One for each overload. */
  readonly ours: readonly Shape[];
  readonly theirs: Shape;
}

const unnamed = (shape: Shape): Shape =>
  shape.map((slot) => (isPositional(slot) ? { ...slot, kind: "positionalOnly" } : slot));

const isSole = (ours: readonly Shape[], spelled: string): boolean => ours.length === 1 && spell(ours[0]) === spelled;

const areAccepted = ({ ours, theirs }: Comparison): boolean =>
  ours.length > 0 && ours.every((shape) => accepts(theirs, shape));

/** Whether some overload has each parameter that Python names, by its name or by its place. */
const areCovered = ({ ours, theirs }: Comparison): boolean =>
  theirs.every(
    (slot, index) =>
      isStarred(slot) ||
      slot.name.startsWith("_") ||
      ours.some(
        (shape) =>
          shape.some(({ name }) => name === slot.name) ||
          (isPositional(slot) && shape.at(index)?.kind === "positionalOnly"),
      ),
  );

const rules: Readonly<Record<string, (comparison: Comparison) => boolean>> = {
  "an enum is called as its metaclass's __call__ says": ({ description, ours }) =>
    description.traits.includes("enum") && ours.length > 0 && spell(ours[0]) === "(value, names=)",
  "overloads divide the signature": (comparison) =>
    comparison.ours.length > 1 && areAccepted(comparison) && areCovered(comparison),
  "the stub spells out *args or **kwargs": (comparison) =>
    comparison.theirs.some(isStarred) && areAccepted(comparison) && areCovered(comparison),
  "the stub makes parameters positional-only": (comparison) =>
    areAccepted(comparison) && isSole(comparison.ours.map(unnamed), spell(unnamed(comparison.theirs))),
  "a special method's operands have other names": ({ description, ours, theirs }) =>
    /\.__(?!call__)\w+__$/.test(description.definedAs) &&
    ours.length > 0 &&
    ours.every((shape) => spell(unnamed(shape)) === spell(unnamed(theirs))),
  "the stub leaves out optional private parameters": ({ ours, theirs }) =>
    isSole(ours, spell(theirs.filter(({ name, isOptional }) => !(isOptional && name.startsWith("_"))))),
  "a struct sequence reports the signature of tuple": ({ ours, theirs }) =>
    isSole(ours, "(sequence, dict=)") && spell(theirs) === "(_=, /)",
  "the stub declares a variable of a callable type": (comparison) =>
    Boolean(comparison.description.annotation) &&
    (areAccepted(comparison) || isSole(comparison.ours, "(*args, **kwargs)")),
};

export function ruleFor(comparison: Comparison): string | undefined {
  const spelled = comparison.ours.map(spell).join(" or ");
  return (
    Object.keys(rules).find((rule) => rules[rule](comparison)) ??
    Object.keys(listedChoices).find((reason) => listedChoices[reason][comparison.description.definedAs] === spelled)
  );
}
