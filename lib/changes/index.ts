// The public questions about more than one version or release.
export { type Availability, type AvailabilityOptions, getAvailability } from "./availability.js";
export { type BreakingChange } from "./breaking/findings.js";
export { type BreakingChangeOptions, findBreakingChanges } from "./breaking/index.js";
export { type ApiChange, diffApi, type DiffOptions } from "./diff.js";
