// Builds a tree from a flat list of operands and operators, by precedence climbing. A left-associative chain is handled
// in a loop, so a long chain cannot overflow the stack.
import { tight } from "../../support/arrays.js";
import * as make from "../ast/common-nodes.js";
import type * as ast from "../ast/index.js";
import type { ConcreteTree, LowerExpression } from "../grammar/concrete-tree.js";
import type { CstNode } from "../grammar/lezer.js";
import { Term } from "../generated/terms.js";
import { binaryOperators, bySpelling, compareOperators, Precedence, unaryOperators } from "../ast/operators.js";

export const binaryBySpelling = bySpelling(binaryOperators);
const unaryBySpelling = bySpelling(unaryOperators);
const compareBySpelling = bySpelling(compareOperators);

export class OperatorChain {
  private token: number;
  private operand = 0;

  constructor(
    private readonly tree: ConcreteTree,
    private readonly chain: CstNode,
    private readonly lowerOperand: LowerExpression,
  ) {
    this.token = chain.from;
  }

  /** Reads an expression, up to the first operator that binds less tightly than `minimum`. */
  read(minimum = Precedence.or): ast.Expr {
    const { tree } = this;
    const from = this.token;
    let left = this.readPrefixed(minimum);
    while (this.token < this.chain.to) {
      // A word that error recovery inserted has no text, so words are told by their kind.
      const kind = tree.kindOf(this.token);
      const op = binaryBySpelling.get(tree.textOf(this.token));
      const precedence = op ? binaryOperators[op][1] : wordPrecedence(kind);
      if (precedence < minimum) break;
      if (op) {
        this.token++;
        const right = op === "Pow" ? tree.nested(from, () => this.read(Precedence.sign)) : this.read(precedence + 1);
        left = make.BinOp(tree.span(from, this.token), left, op, right);
      } else if (precedence === Precedence.comparison) {
        left = this.readComparison(left, from);
      } else {
        const values = [left];
        while (this.accept(kind)) values.push(this.read(precedence + 1));
        left = tree.locate<ast.BoolOp>(
          { kind: "BoolOp", op: kind === Term.kwOr ? "Or" : "And", values },
          from,
          this.token,
        );
      }
    }
    return left;
  }

  private readPrefixed(minimum: Precedence): ast.Expr {
    const { tree, token: from } = this;
    const cstNode = this.chain.children[this.operand];
    if (cstNode.from === from) {
      this.operand++;
      this.token = cstNode.to;
      return this.lowerOperand(tree, cstNode);
    }
    const op = unaryBySpelling.get(tree.textOf(from));
    const precedence = op ? unaryOperators[op][1] : Precedence.await;
    if (precedence < minimum) throw tree.errorAt(`'${tree.textOf(from)}' needs parentheses after an operator`, from);
    this.token++;
    const operand = tree.nested(from, () => this.read(op ? precedence : Precedence.atom));
    if (op) return tree.locate<ast.UnaryOp>({ kind: "UnaryOp", op, operand }, from, this.token);
    return tree.locate<ast.Await>({ kind: "Await", value: operand }, from, this.token);
  }

  private readComparison(left: ast.Expr, from: number): ast.Compare {
    const ops: ast.CompareOperator[] = [];
    const comparators: ast.Expr[] = [];
    for (let op = this.acceptComparison(); op; op = this.acceptComparison()) {
      ops.push(op);
      comparators.push(this.read(Precedence.bitOr));
    }
    return make.Compare(this.tree.span(from, this.token), left, tight(ops), tight(comparators));
  }

  private acceptComparison(): ast.CompareOperator | undefined {
    if (this.accept(Term.kwNot) && this.accept(Term.kwIn)) return "NotIn";
    if (this.accept(Term.kwIs)) return this.accept(Term.kwNot) ? "IsNot" : "Is";
    if (this.accept(Term.kwIn)) return "In";
    if (!this.accept(Term.compareOp)) return undefined;
    return compareBySpelling.get(this.tree.textOf(this.token - 1));
  }

  private accept(kind: Term): boolean {
    if (this.token === this.chain.to || this.tree.kindOf(this.token) !== kind) return false;
    this.token++;
    return true;
  }
}

function wordPrecedence(kind: Term): Precedence {
  if (kind === Term.kwOr) return Precedence.or;
  return kind === Term.kwAnd ? Precedence.and : Precedence.comparison;
}
