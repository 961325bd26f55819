// Lowers compound statements, which have a block.
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree, Lowerings } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { lowerArguments, lowerParameters } from "./arguments.js";
import { endOfCommaList, lowerCommaList, lowerExpression, lowerOptional } from "./expressions.js";
import { lowerPatternList } from "./patterns.js";
import { lowerTypeParams, simpleStatements } from "./simple-statements.js";
import { asTarget } from "./targets.js";

/** Converts a simple or compound statement of the concrete syntax tree to an `ast` node. */
export function lowerStatement(tree: ConcreteTree, cstNode: CstNode): ast.Stmt {
  const lower = simpleStatements[cstNode.type] ?? compoundStatements[cstNode.type];
  if (!lower) throw tree.errorAt("invalid syntax: expected a statement", cstNode.from);
  return lower(tree, cstNode);
}

const compoundStatements: Lowerings<ast.Stmt> = {
  [Term.FunctionDefinition]: (tree, cstNode) => lowerDefinition(tree, cstNode, []),
  [Term.ClassDefinition]: (tree, cstNode) => lowerDefinition(tree, cstNode, []),
  [Term.DecoratedStatement](tree, { children }) {
    const decorators = children.slice(0, -1).map((decorator) => lowerExpression(tree, decorator.children[0]));
    return lowerDefinition(tree, children[children.length - 1], decorators);
  },
  [Term.IfStatement]: lowerIf,
  [Term.WhileStatement](tree, { from, to, children }) {
    const test = lowerExpression(tree, children[0]);
    const body = lowerBody(tree, children[1]);
    return tree.locateBlock<ast.While>(
      { kind: "While", test, body, orelse: lowerBody(tree, children.at(2)) },
      from,
      to,
    );
  },
  [Term.ForStatement](tree, cstNode) {
    const { from, to, children } = cstNode;
    const kind = isAsync(tree, cstNode) ? "AsyncFor" : "For";
    const target = lowerExpression(tree, children[0]);
    const iter = lowerExpression(tree, children[1]);
    const body = lowerBody(tree, children[2]);
    const orelse = lowerBody(tree, children.at(3));
    return tree.locateBlock<ast.For | ast.AsyncFor>({ kind, target, iter, body, orelse, typeComment: null }, from, to);
  },
  [Term.WithStatement](tree, cstNode) {
    const { from, to, children } = cstNode;
    const kind = isAsync(tree, cstNode) ? "AsyncWith" : "With";
    const items = children.slice(0, -1).map((item) => lowerWithItem(tree, item));
    const body = lowerBody(tree, children.at(-1));
    return tree.locateBlock<ast.With | ast.AsyncWith>({ kind, items, body, typeComment: null }, from, to);
  },
  [Term.TryStatement]: lowerTry,
  [Term.MatchStatement](tree, { from, to, children }) {
    const subject = lowerCommaList(
      tree,
      children.filter((child) => child.type !== Term.MatchClause),
    );
    if (subject.kind === "Starred") throw tree.errorOn("cannot use a starred expression here", subject);
    const cases = children.filter((child) => child.type === Term.MatchClause).map((clause) => lowerCase(tree, clause));
    return tree.locateBlock<ast.Match>({ kind: "Match", subject, cases }, from, to);
  },
};

const isAsync = (tree: ConcreteTree, statement: CstNode): boolean => tree.kindOf(statement.from) === Term.kwAsync;

function lowerBody(tree: ConcreteTree, body: CstNode | undefined): ast.Stmt[] {
  if (!body) return [];
  return tree.block(body.from + 1) ?? body.children.map((statement) => lowerStatement(tree, statement));
}

function lowerDefinition(tree: ConcreteTree, definition: CstNode, decoratorList: ast.Expr[]): ast.Stmt {
  const { from, to, children } = definition;
  const name = tree.identifier(children[0].from);
  const typeParams = lowerTypeParams(tree, children[1]);
  const listIndex = typeParams.length > 0 ? 2 : 1;
  const list = children[listIndex];
  const block = children[children.length - 1];
  if (definition.type === Term.ClassDefinition) {
    const { args: bases, keywords } = lowerArguments(tree, list === block ? [] : list.children, lowerExpression);
    const body = lowerBody(tree, block);
    return tree.locateBlock<ast.ClassDef>(
      { kind: "ClassDef", name, bases, keywords, body, decoratorList, typeParams },
      from,
      to,
    );
  }
  const args = lowerParameters(tree, list.children, lowerExpression);
  const returns = children[listIndex + 1] === block ? null : lowerExpression(tree, children[listIndex + 1]);
  const body = lowerBody(tree, block);
  const node = make.FunctionDef(tree.span(from, to - 1), name, args, body, decoratorList, returns, typeParams);
  return isAsync(tree, definition) ? { ...node, kind: "AsyncFunctionDef" } : node;
}

/** Each `elif` nests in the arm before it, so the arms are joined from the last to the first. */
function lowerIf(tree: ConcreteTree, { to, children }: CstNode): ast.Stmt {
  const arms: { from: number; test: ast.Expr; body: ast.Stmt[] }[] = [];
  for (let index = 0; index + 1 < children.length; index += 2) {
    const test = lowerExpression(tree, children[index]);
    arms.push({ from: children[index].from - 1, test, body: lowerBody(tree, children[index + 1]) });
  }
  let orelse = lowerBody(tree, children.at(arms.length * 2));
  for (const { from, test, body } of arms.reverse()) {
    orelse = [make.If(tree.span(from, to - 1), test, body, orelse)];
  }
  return orelse[0];
}

function lowerWithItem(tree: ConcreteTree, { children }: CstNode): ast.WithItem {
  const contextExpr = lowerExpression(tree, children[0]);
  const target = lowerOptional(tree, children.at(1));
  return { kind: "withitem", contextExpr, optionalVars: target && asTarget(tree, target, "Store") };
}

function lowerTry(tree: ConcreteTree, { from, to, children }: CstNode): ast.Stmt {
  const blockAfter = (keyword: Term): ast.Stmt[] =>
    lowerBody(
      tree,
      children.find((child) => child.type === Term.Body && tree.kindOf(child.from - 1) === keyword),
    );
  const hasStar = (clause: CstNode): boolean => tree.kindOf(clause.from + 1) === Term.star;
  const clauses = children.filter((child) => child.type === Term.ExceptClause);
  const isStar = clauses.length > 0 && hasStar(clauses[0]);

  const body = blockAfter(Term.kwTry);
  const handlers = clauses.map((clause) => {
    if (hasStar(clause) !== isStar) throw tree.errorAt("cannot mix 'except' and 'except*' in one 'try'", clause.from);
    const header = clause.children.slice(0, -1);
    const type = lowerOptional(tree, header.at(0));
    const name = header.length > 1 ? tree.identifier(header[1].from) : null;
    const handler = lowerBody(tree, clause.children.at(-1));
    return tree.locateBlock<ast.ExceptHandler>(
      { kind: "ExceptHandler", type, name, body: handler },
      clause.from,
      clause.to,
    );
  });
  const orelse = blockAfter(Term.kwElse);
  const finalbody = blockAfter(Term.kwFinally);
  return tree.locateBlock<ast.Try | ast.TryStar>(
    { kind: isStar ? "TryStar" : "Try", body, handlers, orelse, finalbody },
    from,
    to,
  );
}

function lowerCase(tree: ConcreteTree, { children }: CstNode): ast.MatchCase {
  const header = children.slice(0, -1);
  const guarded = tree.kindOf(header[header.length - 1].from - 1) === Term.kwIf ? header.pop() : undefined;
  const pattern = lowerPatternList(tree, header, header[0].from, endOfCommaList(tree, header));
  return { kind: "match_case", pattern, guard: lowerOptional(tree, guarded), body: lowerBody(tree, children.at(-1)) };
}
