import type * as ast from "../ast/index.js";

/** Yields a node and all of its descendants, breadth first like CPython's `ast.walk`. Any depth is safe. */
export function* walk(node: ast.Node): Iterable<ast.Node> {
  const queue = [node];
  for (const current of queue) {
    yield current;
    addChildren(current, queue);
  }
}

function addChildren(node: ast.Node, nodes: ast.Node[]): void {
  const hasPlaceholderValue = node.kind === "DictComp" && node.isUnpacked;
  for (const field of hasPlaceholderValue ? [node.key, node.generators] : Object.values(node)) {
    if (isNode(field)) nodes.push(field);
    else if (Array.isArray(field)) for (const item of field) if (isNode(item)) nodes.push(item);
  }
}

const isNode = (value: unknown): value is ast.Node => typeof value === "object" && value !== null && "kind" in value;

/** The children of a node, in the order of its fields, like CPython's `ast.iter_child_nodes`. */
export function childrenOf(node: ast.Node): ast.Node[] {
  const children: ast.Node[] = [];
  addChildren(node, children);
  return children;
}
