// Lowers strings, f-strings and t-strings, including implicit concatenations such as `"a" f"{b}"`.
import { hasUnicodeNames } from "../../support/dependencies.cjs";
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import { charAt } from "../tokens/characters.js";
import type { ConcreteTree, LowerExpression } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { afterHighSurrogateEscape, splitSurrogates } from "../ast/split-surrogates.js";
import type { Source } from "../source.js";
import { isQuote, quoteLength } from "../tokens/tokenizer.js";
import { unescape } from "./literals.js";

/** Literal text and its span, or a field that is already lowered. */
type Piece = { kind: "text"; value: string; start: number; end: number } | Field;
type Field = { kind: "field"; cstNode: CstNode; value: ast.Expr; conversion: number; formatSpec: ast.JoinedStr | null };

/** One literal of an implicit concatenation, identified by its first token. */
interface Literal {
  readonly token: number;
  readonly prefix: string;
  /** The literal's node, if it is an f-string or a t-string. */
  readonly format: CstNode | undefined;
}

/**
 * The fast path for a string with no prefix and no escapes, as most strings are. Returns `undefined` for any other
 * string.
 */
export function lowerBareString(tree: ConcreteTree, token: number): ast.Constant | undefined {
  const { text } = tree.source;
  const start = tree.tokens.starts[token];
  if (!isQuote(charAt(text, start))) return undefined;
  const length = quoteLength(text, start);
  const body = text.slice(start + length, tree.tokens.ends[token] - length);
  return body.includes("\\") ? undefined : make.Constant(tree.span(token, token + 1), "str", body);
}

/** Lowers adjacent string literals to one `Constant`, `JoinedStr` or `TemplateStr`. */
export function lowerStrings(
  tree: ConcreteTree,
  parts: readonly CstNode[],
  lowerExpression: LowerExpression,
): ast.Expr {
  const from = parts[0].from;
  const to = parts[parts.length - 1].to;
  const literals: Literal[] = [];
  for (const part of parts) {
    if (part.type === Term.FormatString)
      literals.push({ token: part.from, prefix: prefixOf(tree, part.from), format: part });
    else
      for (let token = part.from; token < part.to; token++)
        literals.push({ token, prefix: prefixOf(tree, token), format: undefined });
  }
  const isBytes = isEveryLiteral(tree, literals, "b", "bytes");
  const isTemplate = isEveryLiteral(tree, literals, "t", "t-string");

  if (parts.every((part) => part.type === Term.String)) {
    const chunks: string[] = [];
    for (const { token, prefix } of literals) for (const chunk of plainChunks(tree, token, prefix)) chunks.push(chunk);
    const constant = make.Constant(tree.span(from, to), isBytes ? "bytes" : "str", chunks.join(""));
    if (chunks.length > literals.length) splitSurrogates.set(constant, chunks);
    return constant;
  }
  const pieces = literals.flatMap(({ token, prefix, format }): Piece[] => {
    if (format) return piecesOf(tree, format, prefix.includes("r"), lowerExpression);
    const { starts, ends } = tree.tokens;
    return [{ kind: "text", value: plainChunks(tree, token, prefix).join(""), start: starts[token], end: ends[token] }];
  });
  if (!isTemplate) return joinedString(tree, pieces, from, to);
  const values = lowerPieces(tree, pieces, (field) => interpolation(tree, field));
  return tree.locate<ast.TemplateStr>({ kind: "TemplateStr", values }, from, to);
}

function prefixOf(tree: ConcreteTree, token: number): string {
  const { text } = tree.source;
  const start = tree.tokens.starts[token];
  let end = start;
  while (!isQuote(charAt(text, end))) end++;
  return end === start ? "" : text.slice(start, end).toLowerCase();
}

function isEveryLiteral(tree: ConcreteTree, literals: readonly Literal[], letter: string, name: string): boolean {
  const isFirst = literals[0].prefix.includes(letter);
  const odd = literals.find(({ prefix }) => prefix.includes(letter) !== isFirst);
  if (odd) throw tree.errorAt(`cannot mix ${name} literals with other strings`, odd.token);
  return isFirst;
}

/** The value of a string without fields, split after each escaped high surrogate. Most strings give one chunk. */
function plainChunks(tree: ConcreteTree, token: number, prefix: string): string[] {
  const { source } = tree;
  const quoteOffset = tree.tokens.starts[token] + prefix.length;
  const length = quoteLength(source.text, quoteOffset);
  let start = quoteOffset + length;
  const body = source.text.slice(start, tree.tokens.ends[token] - length);
  const isBytes = prefix.includes("b");
  if (isBytes && /[\x80-\uffff]/.test(body)) throw tree.errorAt("bytes can only hold ASCII characters", token);
  if (prefix.includes("r") || !body.includes("\\")) return [body];
  if (isBytes || !/\\(?:u|U0000)[dD]/.test(body)) return [valueOf(source, body, start, isBytes)];
  return `${body} `.split(afterHighSurrogateEscape).map((chunk, index, { length }) => {
    const chunkStart = start;
    start += chunk.length;
    // Remove the space added above, which made an escape at the very end split the string too.
    const text = index === length - 1 ? chunk.slice(0, -1) : chunk;
    return valueOf(source, text, chunkStart, isBytes);
  });
}

/**
 * Decodes the escapes in text that begins at offset `start`. If Unicode's names are unavailable, `\N{...}` is left
 * unchanged.
 */
function valueOf(source: Source, text: string, start: number, isBytes: boolean): string {
  const part = (from: number, to?: number): string =>
    unescape(text.slice(from, to), isBytes, (reason, offset) => source.syntaxError(reason, start + from + offset));
  if (isBytes || !text.includes("\\N{")) return part(0);
  let [value, end] = ["", 0];
  for (const { 0: escape, index } of text.matchAll(/\\(?:N\{[A-Za-z\d -]+\}|\\)/g)) {
    if (escape[1] !== "N" || hasUnicodeNames()) continue;
    value += part(end, index) + escape;
    end = index + escape.length;
  }
  return value + part(end);
}

/** The pieces of an f-string or of a format specification. */
function piecesOf(tree: ConcreteTree, string: CstNode, isRaw: boolean, lowerExpression: LowerExpression): Piece[] {
  const { starts, ends } = tree.tokens;
  return string.children.flatMap((child): Piece[] => {
    if (child.type === Term.FormatReplacement) return fieldPieces(tree, child, isRaw, lowerExpression);
    const start = starts[child.from];
    // The braces of a `\N{...}` escape are not doubled.
    const braces = isRaw ? /([{}])\1/g : /(\\\\|\\N\{[^}]*\})|([{}])\2/g;
    const body = tree.textOf(child.from).replace(braces, isRaw ? "$1" : "$1$2");
    const value = isRaw ? body : valueOf(tree.source, body, start, false);
    return value === "" ? [] : [{ kind: "text", value, start, end: ends[child.from] }];
  });
}

function fieldPieces(tree: ConcreteTree, cstNode: CstNode, isRaw: boolean, lowerExpression: LowerExpression): Piece[] {
  const { starts, ends } = tree.tokens;
  const [expression, ...options] = cstNode.children;
  const letter = options.find((option) => option.type === Term.VariableName);
  const specification = options.find((option) => option.type === Term.FormatSpec);
  const showsItself = tree.kindOf(expression.to) === Term.equals;

  let conversion = showsItself && !specification ? "r".charCodeAt(0) : -1;
  if (letter) {
    if (!/^[sra]$/.test(tree.identifier(letter.from)) || starts[letter.from] !== ends[letter.from - 1]) {
      throw tree.errorAt("f-string: '!' must be followed at once by 's', 'r' or 'a'", letter.from);
    }
    conversion = tree.identifier(letter.from).charCodeAt(0);
  }
  const value = lowerExpression(tree, expression);
  const formatSpec = specification
    ? joinedString(tree, piecesOf(tree, specification, isRaw, lowerExpression), specification.from, specification.to)
    : null;
  const field: Field = { kind: "field", cstNode, value, conversion, formatSpec };
  if (!showsItself) return [field];
  const next = expression.to + 1;
  return [
    { kind: "text", value: textBetween(tree, cstNode.from, next), start: ends[cstNode.from], end: starts[next] },
    field,
  ];
}

/** The source text between two tokens, without comments. */
function textBetween(tree: ConcreteTree, before: number, after: number): string {
  const { starts, ends } = tree.tokens;
  let text = "";
  for (let token = before; token < after; token++) {
    if (token > before) text += tree.textOf(token);
    text += tree.source.text.slice(ends[token], starts[token + 1]).replace(/#.*/g, "");
  }
  return text;
}

function joinedString(tree: ConcreteTree, pieces: readonly Piece[], from: number, to: number): ast.JoinedStr {
  const values = lowerPieces(tree, pieces, ({ cstNode, value, conversion, formatSpec }) =>
    tree.locate<ast.FormattedValue>(
      { kind: "FormattedValue", value, conversion, formatSpec },
      cstNode.from,
      cstNode.to,
    ),
  );
  return tree.locate<ast.JoinedStr>({ kind: "JoinedStr", values }, from, to);
}

function interpolation(tree: ConcreteTree, { cstNode, value, conversion, formatSpec }: Field): ast.Interpolation {
  const str = textBetween(tree, cstNode.from, cstNode.children[0].to).trimEnd();
  return tree.locate<ast.Interpolation>(
    { kind: "Interpolation", value, str, conversion, formatSpec },
    cstNode.from,
    cstNode.to,
  );
}

/** Joins adjacent pieces of text into one `Constant`, and drops empty text. */
function lowerPieces<F>(
  tree: ConcreteTree,
  pieces: readonly Piece[],
  lowerField: (field: Field) => F,
): (ast.Constant | F)[] {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    const last = merged.at(-1);
    if (piece.kind === "text" && last?.kind === "text") {
      last.value += piece.value;
      last.end = piece.end;
    } else merged.push(piece);
  }
  return merged
    .filter((piece) => piece.value !== "")
    .map((piece) =>
      piece.kind === "field"
        ? lowerField(piece)
        : tree.locateAtOffsets<ast.Constant>(
            { kind: "Constant", literal: "str", value: piece.value },
            piece.start,
            piece.end,
          ),
    );
}
