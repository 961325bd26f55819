import type * as ast from "../ast/index.js";
import type { ConcreteTree } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { endOfCommaList, lowerExpression, lowerName } from "./expressions.js";
import { lowerStrings } from "./strings.js";

/** The patterns after `case`, or inside parentheses: one pattern, or a sequence if there is a comma. */
export function lowerPatternList(tree: ConcreteTree, items: readonly CstNode[], from: number, to: number): ast.Pattern {
  const isSingle = items.length === 1 && endOfCommaList(tree, items) === items[0].to;
  if (!isSingle) return sequence(tree, items, from, to);
  if (items[0].type === Term.StarPattern) throw tree.errorAt("a '*' pattern must stand in a sequence", items[0].from);
  return lowerPattern(tree, items[0]);
}

function lowerPattern(tree: ConcreteTree, cstNode: CstNode): ast.Pattern {
  const { from, to, children } = cstNode;
  switch (cstNode.type) {
    case Term.CapturePattern:
      return tree.locate<ast.MatchAs>({ kind: "MatchAs", pattern: null, name: captured(tree, from) }, from, to);
    case Term.StarPattern:
      return tree.locate<ast.MatchStar>({ kind: "MatchStar", name: captured(tree, from + 1) }, from, to);
    case Term.AsPattern: {
      const pattern = lowerPattern(tree, children[0]);
      return tree.locate<ast.MatchAs>({ kind: "MatchAs", pattern, name: boundName(tree, to - 1) }, from, to);
    }
    case Term.OrPattern:
      return tree.locate<ast.MatchOr>(
        { kind: "MatchOr", patterns: children.map((child) => lowerPattern(tree, child)) },
        from,
        to,
      );
    case Term.SequencePattern:
      return tree.kindOf(from) === Term.parenL
        ? lowerPatternList(tree, children, from, to)
        : sequence(tree, children, from, to);
    case Term.MappingPattern:
      return lowerMapping(tree, cstNode);
    case Term.ClassPattern:
      return lowerClass(tree, cstNode);
    default: {
      const value = lowerValue(tree, cstNode);
      if (value.kind === "Constant" && (value.literal === "None" || value.literal === "bool")) {
        return tree.locate<ast.MatchSingleton>({ kind: "MatchSingleton", value: value.value }, from, to);
      }
      return tree.locate<ast.MatchValue>({ kind: "MatchValue", value }, from, to);
    }
  }
}

function sequence(tree: ConcreteTree, items: readonly CstNode[], from: number, to: number): ast.MatchSequence {
  const patterns = items.map((item) => lowerPattern(tree, item));
  return tree.locate<ast.MatchSequence>({ kind: "MatchSequence", patterns }, from, to);
}

function captured(tree: ConcreteTree, token: number): string | null {
  return tree.textOf(token) === "_" ? null : tree.identifier(token);
}

function boundName(tree: ConcreteTree, token: number): string {
  const name = captured(tree, token);
  if (name === null) throw tree.errorAt("cannot use '_' as a target", token);
  return name;
}

/** A literal or a dotted name. */
function lowerValue(tree: ConcreteTree, cstNode: CstNode): ast.Expr {
  const { type, from, children } = cstNode;
  if (type === Term.VariableName) return lowerName(tree, from, "Load");
  if (type === Term.AttributePattern) return lowerExpression(tree, { ...cstNode, type: Term.TrailerChain });
  const first = children[0].type;
  if (first === Term.String || first === Term.FormatString) return lowerStrings(tree, children, lowerExpression);
  children.forEach((part, index) => {
    if (children.length === 1 || /j$/i.test(tree.textOf(part.from)) === (index === 1)) return;
    throw tree.errorAt("a complex literal is a real number, then an imaginary one", part.from);
  });
  return lowerExpression(tree, { ...cstNode, type: Term.OperatorChain });
}

function lowerMapping(tree: ConcreteTree, { from, to, children }: CstNode): ast.MatchMapping {
  const keys: ast.Expr[] = [];
  const patterns: ast.Pattern[] = [];
  let rest: string | null = null;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (rest !== null) throw tree.errorAt("a '**' pattern must come last", child.from);
    if (child.type === Term.VariableName) rest = boundName(tree, child.from);
    else {
      keys.push(lowerValue(tree, child));
      patterns.push(lowerPattern(tree, children[++index]));
    }
  }
  return tree.locate<ast.MatchMapping>({ kind: "MatchMapping", keys, patterns, rest }, from, to);
}

function lowerClass(tree: ConcreteTree, { from, to, children: [name, list] }: CstNode): ast.MatchClass {
  const patterns: ast.Pattern[] = [];
  const kwdAttrs: string[] = [];
  const kwdPatterns: ast.Pattern[] = [];
  for (const item of list.children) {
    if (item.type === Term.KeywordPattern) {
      kwdAttrs.push(tree.identifier(item.from));
      kwdPatterns.push(lowerPattern(tree, item.children[1]));
    } else if (kwdAttrs.length > 0) throw tree.errorAt("a positional pattern follows a keyword pattern", item.from);
    else patterns.push(lowerPattern(tree, item));
  }
  return tree.locate<ast.MatchClass>(
    { kind: "MatchClass", cls: lowerValue(tree, name), patterns, kwdAttrs, kwdPatterns },
    from,
    to,
  );
}
