import type { Description } from "../../describe/description.js";

/** One thing that {@link findBreakingChanges} found. */
export interface BreakingChange {
  /** The public name that users import, such as `"kiln.Oven.fire"`. For a constructor, that of its class. */
  readonly name: string;
  /** The list may grow. */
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
  /** The parameter that it is about, without stars. */
  readonly parameter?: string;
  /** A sentence that says what changed. */
  readonly message: string;
  /** In the new release, or in the old one for `"removed"`. */
  readonly location: Description["location"];
}

/** A finding, before it is known under which names users reach it. */
export type Breakage = Pick<BreakingChange, "reason" | "parameter" | "message">;
