import type * as ast from "./ast/index.js";

/** Yields a node and all of its descendants, breadth first like CPython's `ast.walk`. Any depth is safe. */
export function* walk(node: ast.Node): Iterable<ast.Node> {
  const queue = [node];
  for (const current of queue) {
    yield current;
    const hasStandIn = current.kind === "DictComp" && current.isUnpacked;
    for (const field of hasStandIn ? [current.key, current.generators] : Object.values(current)) {
      if (isNode(field)) queue.push(field);
      else if (Array.isArray(field)) for (const item of field) if (isNode(item)) queue.push(item);
    }
  }
}

const isNode = (value: unknown): value is ast.Node => typeof value === "object" && value !== null && "kind" in value;
