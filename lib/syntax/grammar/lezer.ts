// grammar/ parses one statement's tokens with Lezer, and words the error if that fails. Start at `parseKinds`, which
// returns a concrete syntax tree that is cheap to lower. The grammar itself is generated from scripts/grammar/.
import { type Tree, TreeBuffer } from "@lezer/common";
import { ExternalTokenizer, LRParser } from "@lezer/lr";
import { tight } from "../../support/arrays.js";
import { once } from "../../support/memoize.js";
import { tables } from "../generated/tables.js";
import { Term } from "../generated/terms.js";

/**
 * A node of the concrete syntax tree. `from` and `to` are token indexes, and `to` is exclusive. Punctuation has no
 * nodes.
 */
export interface CstNode {
  readonly type: Term;
  readonly from: number;
  readonly to: number;
  readonly children: readonly CstNode[];
}

/** The parsed statements or, for a syntax error, the index of the token that the grammar rejected. */
export type ParseResult = readonly CstNode[] | number;

// Trees are cached by shape, the sequence of token kinds. A tree depends on nothing else, and most lines of a stub have
// the same shape as an earlier line.
const parsedShapes = new Map<number, { readonly shape: string; readonly parse: ParseResult }>();
const maxShapes = 20_000;
const maxShapeLength = 48;

/** Parses a statement from the kinds of its tokens alone. */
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

// Lezer's input is one space for each token, and the tokenizer below reads the kinds from this variable. It is a
// variable because Lezer takes its tokenizer once, with its tables, and not with each parse.
let currentKinds: readonly Term[] = [];

const parser = once(() => {
  const tokenizer = new ExternalTokenizer((input) => {
    if (input.pos < currentKinds.length) input.acceptTokenTo(currentKinds[input.pos], endOfToken(input.pos));
  });
  return LRParser.deserialize(tables(tokenizer)).configure({ strict: true, bufferLength: 4096 });
});

/**
 * In a run of adjacent plain strings, all but the first are merged into one token, and so one node. Data tables have
 * runs of hundreds.
 */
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
    // In strict mode Lezer throws a `SyntaxError` instead of recovering. See `cstNode` for the one exception.
    if (error instanceof SyntaxError) return parse.parsedPos;
    throw error;
  } finally {
    currentKinds = [];
  }
}

/**
 * Converts Lezer's tree. Lezer keeps large nodes as `Tree`s, balances long lists with anonymous `Tree`s, and packs
 * small nodes in buffers.
 */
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

/** Single-token nodes, by type and token index. Most nodes are such leaves, so all cached trees share them. */
const leaves: (CstNode | undefined)[][] = [];

function cstNode(type: Term, from: number, to: number, children: readonly CstNode[]): CstNode {
  // Even a strict parse has error nodes where Lezer cut a stack that grew too deep.
  if (type === Term.Error) throw new SyntaxError("The stack was cut.");
  if (children !== noChildren || to !== from + 1 || from >= maxShapeLength) return { type, from, to, children };
  return ((leaves[type] ??= new Array<CstNode>(maxShapeLength))[from] ??= { type, from, to, children });
}
