import type { Place, Resolver } from "stubshed";
import { type Files, resolverWith } from "../support/contexts.js";
import { type Mark, takeMarks } from "../support/marks.js";

const kiln = `
class Pot:
    weight: float
    def __init__(self, clay: str, *, size: int = 1) -> None: ...
    def glaze(self, colour: str, coats: int = 1) -> Pot: ...
def fire(cone: int, /, hours: float, *, slow: bool = False) -> Pot: ...
def stack(*pots: Pot, **labels: str) -> None: ...
`;

export interface Marked {
  readonly resolver: Resolver;
  /** Where the text has `«at»`. */
  readonly place: Place;
  /** Where it has `«def»`. */
  readonly definition: Place | undefined;
}

/** A marked text as a file of a project, beside the stub `kiln`. */
export function marked(text: string, files: Files = {}, name = "app.py"): Marked {
  const places = new Map<string, Mark>();
  const resolver = resolverWith({ "kiln.pyi": kiln, ...files, [name]: takeMarks(text, `/src/${name}`, places) });
  const place = places.get("«at»");
  if (!place) throw new Error(`There is no «at» in ${text}`);
  return { resolver, place, definition: places.get("«def»") };
}
