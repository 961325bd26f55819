// Narrows many places to those that may hold a name, so that many names in many folders do not cost their product.
import { groupBy } from "../support/group-by.js";
import { oncePer } from "../support/memoize.js";
import { type Candidate, namesIn } from "./candidate.js";

/** Up to here, asking each place costs less than going through all that they hold. */
const fewPlaces = 16;

const byName = oncePer((places: readonly Candidate[]) => groupBy(places, namesIn));

export function placesWith(name: string, places: readonly Candidate[]): readonly Candidate[] {
  return places.length <= fewPlaces ? places : (byName(places).get(name) ?? []);
}
