// Compares an API across Python versions, platforms or releases of a package. availability.ts finds where a name
// exists, diff.ts lists the declarations that differ, and breaking/ finds the differences that break callers (start at
// breaking/index.ts). All three read each side of a comparison through a `Release`.
export { type Availability, type AvailabilityOptions, getAvailability } from "./availability.js";
export { type BreakingChange } from "./breaking/findings.js";
export { type BreakingChangeOptions, findBreakingChanges } from "./breaking/index.js";
export { type ApiChange, diffApi, type DiffOptions } from "./diff.js";
