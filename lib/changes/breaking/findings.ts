import type { Description } from "../../describe/description.js";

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
  /** Where the name is defined in the new release, or in the old release for `"removed"`. */
  readonly location: Description["location"];
}

/** A {@link BreakingChange} without its name and location. Users may reach one definition under several names. */
export type Breakage = Pick<BreakingChange, "reason" | "parameter" | "message">;
