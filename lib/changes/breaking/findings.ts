import type { Description } from "../../describe/description.js";
import type { ScopedExpression } from "../../resolver/lexical-scopes.js";

/** One breaking change that {@link findBreakingChanges} found. */
export interface BreakingChange {
  /** The public name that users import, such as `"kiln.Oven.fire"`. For a constructor, it is the name of the class. */
  readonly name: string;
  /** The kind of change. Later versions may add more kinds. */
  readonly reason:
    | "removed"
    | "kindChanged"
    | "baseRemoved"
    | "asyncChanged"
    | "abstractAdded"
    | "valueChanged"
    | "parameterRemoved"
    | "parameterAdded"
    | "parameterMoved"
    | "parameterKindChanged"
    | "parameterRequired"
    | "defaultChanged"
    | "parameterTypeNarrowed"
    | "typeWidened";
  /** The name of the affected parameter, without `*` or `**`. */
  readonly parameter?: string;
  /** A sentence that says what changed. */
  readonly message: string;
  /**
   * Where the name is defined in the new release. For `"removed"`, where the old release defined it, or the import that
   * re-exported it.
   */
  readonly location: Description["location"];
  /** With the option `grouped`: the other public names that the same change reaches, sorted. */
  readonly alsoUnder?: readonly string[];
}

/** A {@link BreakingChange} without its name and location. Users may reach one definition under several names. */
export interface Breakage extends Pick<BreakingChange, "reason" | "parameter" | "message"> {
  /** The breakage of the same signature that this one follows from, as a move follows from a removal before it. */
  readonly consequenceOf?: Pick<Breakage, "reason" | "parameter">;
  /** The old and the new annotation or default that were compared. */
  readonly expressions?: readonly [before: ScopedExpression, after: ScopedExpression];
}

/** One change to the source, which may cause many breakages. */
export interface Edit {
  /** Equal for all the breakages that the edit causes. */
  readonly key: string;
  /** Whether the name is affected only through something else: a base class, an alias or a constant. */
  readonly isIndirect: boolean;
  /** The type aliases or constants that were edited, if the definition itself was not. */
  readonly variables?: readonly string[];
}

/** A breakage with the edit that caused it. */
export interface TracedBreakage extends Breakage {
  readonly edit: Edit;
}

/** A breakage in a module's member. Its name is relative to that member, such as `""` or `".fire"`. */
export interface RelativeFinding extends TracedBreakage, Pick<BreakingChange, "name" | "location"> {}

/** A breakage under a full name, with all that grouping needs. */
export interface Finding extends RelativeFinding {
  /** The module or the module's member that the name starts with: `kiln.Oven` for `kiln.Oven.fire`. */
  readonly holder: { readonly name: string; readonly definedAs: string; readonly isAlias: boolean };
}

/** The part of a finding that users see. */
export const changeOf = ({ name, reason, parameter, message, location }: Finding): BreakingChange => ({
  name,
  reason,
  ...(parameter !== undefined && { parameter }),
  message,
  location,
});
