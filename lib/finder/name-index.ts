// Indexes a long list of folders by the names that they hold, so that a search for many names in many folders does not
// take quadratic time.
import { groupBy } from "../support/group-by.js";
import { oncePer } from "../support/memoize.js";
import { type Candidate, namesIn } from "./candidate.js";

/** For up to this many folders, looking in each is cheaper than building the index. */
const fewPlaces = 16;

const byName = oncePer((places: readonly Candidate[]) => groupBy(places, namesIn));

/** Narrows `places` to those that may hold `name`, in the same order. */
export function placesWith(name: string, places: readonly Candidate[]): readonly Candidate[] {
  return places.length <= fewPlaces ? places : (byName(places).get(name) ?? []);
}
