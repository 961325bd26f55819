// Rewrites inline content that Markdown cannot spell, so that the writer's output parses back to what was meant.
import type { Nodes, PhrasingContent } from "mdast";
import { inlineCode, text } from "./nodes.js";

// The serializer searches for markers that suit all the emphasis in a paragraph, in worse than linear time.
const maxEmphases = 64;
const maxEmphasisDepth = 2;

/** A copy of a tree in which every paragraph, heading and cell is normalized. */
export function normalized<Node extends Nodes>(node: Node): Node {
  if (node.type === "paragraph" || node.type === "heading" || node.type === "tableCell") {
    const children = normalizedRun(node.children, { isOneLine: node.type !== "paragraph", emphases: 0 }, 0);
    while (children.at(-1)?.type === "break") children.pop();
    return { ...node, children };
  }
  return "children" in node ? { ...node, children: node.children.map(normalized) } : node;
}

interface RunState {
  readonly isOneLine: boolean;
  emphases: number;
}

function normalizedRun(nodes: readonly PhrasingContent[], state: RunState, depth: number): PhrasingContent[] {
  const run: PhrasingContent[] = [];
  const add = (node: PhrasingContent): void => {
    const last = run.at(-1);
    // The backticks of two adjacent code spans would run together, and an escape cannot see across two texts.
    if ((node.type === "text" || node.type === "inlineCode") && last?.type === node.type) last.value += node.value;
    else if (!("value" in node) || node.value !== "") run.push(node);
  };
  for (const node of nodes) {
    if (node.type === "text") add(text(state.isOneLine ? onOneLine(node.value) : node.value));
    else if (node.type === "inlineCode") add(inlineCode(onOneLine(node.value)));
    else if (node.type === "break" && state.isOneLine) add(text(" "));
    else if (node.type === "emphasis" || node.type === "strong") {
      const isKept = depth < maxEmphasisDepth && state.emphases++ < maxEmphases;
      const children = normalizedRun(node.children, state, depth + 1);
      if (isKept && children.length > 0) add({ ...node, children });
      else children.forEach(add);
    } else add("children" in node ? { ...node, children: normalizedRun(node.children, state, depth) } : node);
  }
  return run;
}

const onOneLine = (value: string): string => value.replace(/[\r\n]/g, " ");
