// The public questions about more than one version or release.
export { type Availability, getAvailability } from "./availability.js";
export { type ApiChange, diffApi } from "./diff.js";
