// Runs lezer over the kinds of a statement's tokens, and gives its tree in a form that is cheap to lower.
import { type Tree, TreeBuffer } from "@lezer/common";
import { ExternalTokenizer, LRParser } from "@lezer/lr";
import { tight } from "../../support/arrays.js";
import { once } from "../../support/memoize.js";
import { tables } from "../generated/tables.js";
import { Term } from "../generated/terms.js";

/** A node of lezer's tree. `from` and `to` count tokens, and `to` is exclusive. Punctuation makes no node. */
export interface CstNode {
  readonly type: Term;
  readonly from: number;
  readonly to: number;
  readonly children: readonly CstNode[];
}

/** The statements that some tokens make, or else the index of the token that the grammar refuses. */
export type ParseResult = readonly CstNode[] | number;

// A tree depends only on the kinds of the tokens, and most lines of a stub have the shape of an earlier one.
const parsedShapes = new Map<number, { readonly shape: string; readonly parse: ParseResult }>();
const maxShapes = 20_000;
const maxShapeLength = 48;

export function parseKinds(kinds: readonly Term[]): ParseResult {
  if (kinds.length > maxShapeLength) return runLezer(kinds);
  let hash = 0;
  for (let index = 0; index < kinds.length; index++) hash = Math.imul(hash + kinds[index], 0x01000193) & 0x3fffffff;
  const known = parsedShapes.get(hash);
  if (known && hasShape(kinds, known.shape)) return known.parse;
  if (parsedShapes.size === maxShapes) parsedShapes.clear();
  const parse = runLezer(kinds);
  parsedShapes.set(hash, { shape: String.fromCharCode(...kinds), parse });
  return parse;
}

function hasShape(kinds: readonly number[], shape: string): boolean {
  for (let index = 0; index < kinds.length; index++) if (kinds[index] !== shape.charCodeAt(index)) return false;
  return kinds.length === shape.length;
}

// Lezer is given a blank for each token, and reads no text. It takes its tokenizer with its tables, not with each parse.
let currentKinds: readonly Term[] = [];

const parser = once(() => {
  const tokenizer = new ExternalTokenizer((input) => {
    if (input.pos < currentKinds.length) input.acceptTokenTo(currentKinds[input.pos], endOfToken(input.pos));
  });
  return LRParser.deserialize(tables(tokenizer)).configure({ strict: true, bufferLength: 4096 });
});

/** Of plain strings in a row, all after the first are one token, and so one node. Tables of them run to hundreds. */
function endOfToken(start: number): number {
  let end = start + 1;
  if (start > 0 && currentKinds[start] === Term.String && currentKinds[start - 1] === Term.String)
    while (end < currentKinds.length && currentKinds[end] === Term.String) end++;
  return end;
}

function runLezer(kinds: readonly Term[]): ParseResult {
  currentKinds = kinds;
  const parse = parser().startParse(" ".repeat(kinds.length));
  try {
    for (;;) {
      const tree = parse.advance();
      if (tree) return tight(childrenOf(tree, 0));
    }
  } catch (error) {
    // Lezer's way to refuse in strict mode, where it never guesses. See `branch` for the one exception.
    if (error instanceof SyntaxError) return parse.parsedPos;
    throw error;
  } finally {
    currentKinds = [];
  }
}

/** Lezer keeps large nodes as `Tree`s, with nameless ones to balance long lists, and packs small nodes in buffers. */
function childrenOf(tree: Tree, start: number, cstNodes: CstNode[] = []): CstNode[] {
  for (let index = 0; index < tree.children.length; index++) {
    const child = tree.children[index];
    const from = start + tree.positions[index];
    if (child instanceof TreeBuffer) unpack(child.buffer, from, 0, child.buffer.length, cstNodes);
    else if (child.type.isAnonymous) childrenOf(child, from, cstNodes);
    else cstNodes.push(cstNode(child.type.id, from, from + child.length, childrenOf(child, from)));
  }
  return cstNodes;
}

const noChildren: readonly CstNode[] = [];

/** A buffer has four numbers for each node: its type, its start, its end, and where its descendants end. */
function unpack(buffer: Uint16Array, start: number, first: number, end: number, cstNodes: CstNode[]): CstNode[] {
  for (let index = first; index < end; index = buffer[index + 3]) {
    const last = buffer[index + 3];
    const children = last === index + 4 ? noChildren : tight(unpack(buffer, start, index + 4, last, []));
    cstNodes.push(cstNode(buffer[index], start + buffer[index + 1], start + buffer[index + 2], children));
  }
  return cstNodes;
}

/** By type and place. They are most of the nodes, and all shapes share them. */
const leaves: (CstNode | undefined)[][] = [];

function cstNode(type: Term, from: number, to: number, children: readonly CstNode[]): CstNode {
  // Even a strict parse has error nodes where lezer cut a stack that grew too deep.
  if (type === Term.Error) throw new SyntaxError("The stack was cut.");
  if (children !== noChildren || to !== from + 1 || from >= maxShapeLength) return { type, from, to, children };
  return ((leaves[type] ??= new Array<CstNode>(maxShapeLength))[from] ??= { type, from, to, children });
}
