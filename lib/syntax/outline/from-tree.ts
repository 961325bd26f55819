// Outlines statements that have been parsed.
import { tight } from "../../support/arrays.js";
import type * as ast from "../ast/index.js";
import { stringStatement } from "../reading/docstring.js";
import { headerExpressions, walrusTargets } from "../reading/named-expressions.js";
import { armsOf, dottedName, isFunction } from "../reading/shapes.js";
import { walk } from "../reading/walk.js";
import { caseTest } from "./case-tests.js";
import type { Branches, Outline, OutlineItem, Statement, Test } from "./index.js";

/**
 * Outlines parsed statements. `stringAfter` returns the string literal that follows the last of them, if the caller
 * knows of one.
 */
export function outlineTree(statements: readonly ast.Stmt[], stringAfter?: () => string | undefined): Outline {
  const items: OutlineItem[] = [];
  statements.forEach((node, index) => {
    const statement = new ParsedStatement(node, index + 1 < statements.length ? statements[index + 1] : stringAfter);
    for (const expression of headerExpressions(node))
      for (const item of assigned(walrusTargets(expression), statement)) items.push(item);
    for (const item of outlineStatement(statement)) items.push(item);
  });
  return tight(items);
}

/** Wraps a parsed node as a {@link Statement}. */
export const statementOf = (node: ast.Stmt, followingString?: () => string | undefined): Statement =>
  new ParsedStatement(node, followingString);

class ParsedStatement implements Statement {
  constructor(
    readonly ast: ast.Stmt,
    /** The next statement, or a function that returns its value if it is a string literal. */
    private readonly following: ast.Stmt | (() => string | undefined) | undefined,
  ) {}

  get line(): number {
    return this.ast.lineno;
  }

  get endLine(): number {
    return this.ast.endLineno;
  }

  get head(): ast.Stmt {
    return this.ast;
  }

  get body(): Outline {
    return isFunction(this.ast) || this.ast.kind === "ClassDef" ? outlineTree(this.ast.body) : [];
  }

  get innerTests(): Test[] {
    return [...walk(this.ast)].flatMap((node) => (node.kind === "If" ? [testOf(node.test)] : []));
  }

  get followingString(): string | undefined {
    return typeof this.following === "function" ? this.following() : stringStatement(this.following);
  }
}

const testOf = (expression: ast.Expr): Test => ({ line: expression.lineno, expression });

const block = (body: readonly ast.Stmt[]): OutlineItem => ({ kind: "block", body: outlineTree(body) });

function outlineStatement(statement: Statement): Outline {
  const node = statement.ast;
  switch (node.kind) {
    case "FunctionDef":
    case "AsyncFunctionDef": {
      const decorators = node.decoratorList.map(dottedName).filter((name) => name !== undefined);
      return [{ kind: "function", name: node.name, decorators, statement }];
    }
    case "ClassDef":
      return [{ kind: "class", name: node.name, statement }];
    case "TypeAlias":
      return [{ kind: "typeAlias", name: node.name.id, statement }];
    case "Assign":
      return [...ifDunderAll(node.targets, statement), ...assigned(node.targets.flatMap(targetNames), statement)];
    case "AnnAssign": {
      const qualifier = node.value ? dottedName(node.annotation) : undefined;
      const items = targetNames(node.target).map((target): OutlineItem => ({
        kind: "assignment",
        target,
        isAnnotated: true,
        qualifier,
        statement,
      }));
      return [...ifDunderAll([node.target], statement), ...items];
    }
    case "AugAssign":
      return node.target.kind === "Name" && node.target.id !== "__all__"
        ? [{ kind: "augmented", name: node.target.id, statement }]
        : ifDunderAll([node.target], statement);
    case "Expr":
      return ifDunderAll([node.value], statement);
    case "Import":
      return [{ kind: "import", aliases: node.names, statement }];
    case "ImportFrom":
      return [{ kind: "importFrom", module: node.module, level: node.level, aliases: node.names, statement }];
    case "Delete":
      return [{ kind: "delete", names: node.targets.flatMap(targetNames) }];
    case "Global":
    case "Nonlocal":
      return [{ kind: "outer", keyword: node.kind === "Global" ? "global" : "nonlocal", names: node.names }];
    case "Raise":
      return [{ kind: "raise" }];
    case "Assert":
      return [{ kind: "assert", test: testOf(node.test) }];
    case "If":
      return [outlineIf(node)];
    case "Try":
    case "TryStar": {
      const [body, orelse, finalbody] = [node.body, node.orelse, node.finalbody].map((part) => outlineTree(part));
      const handlers = node.handlers.map(({ name, lineno: line, body }): Outline =>
        name === null ? outlineTree(body) : [{ kind: "caught", name, statement, line }, ...outlineTree(body)],
      );
      return [{ kind: "try", body, handlers, orelse, finalbody }];
    }
    case "While": {
      const test = testOf(node.test);
      return [
        { kind: "branches", clauses: [{ test, body: [block(node.body)] }] },
        { kind: "block", body: outlineTree(node.orelse), unless: test },
      ];
    }
    case "For":
    case "AsyncFor":
      return [...assigned(targetNames(node.target), statement), block(node.body), block(node.orelse)];
    case "With":
    case "AsyncWith": {
      const names = node.items.flatMap((item) => (item.optionalVars ? targetNames(item.optionalVars) : []));
      return [...assigned(names, statement), block(node.body)];
    }
    case "Match": {
      const clauses = node.cases.map((each) => {
        const names = [...capturedNames(each.pattern), ...(each.guard ? walrusTargets(each.guard) : [])];
        return {
          test: testOf(caseTest(node.subject, each)),
          body: [...assigned(names, statement), ...outlineTree(each.body)],
        };
      });
      return [{ kind: "branches", clauses }];
    }
    default:
      return [];
  }
}

function outlineIf(first: ast.If): Branches {
  const chain = armsOf(first);
  const clauses = chain.arms.map((node): Branches["clauses"][number] => {
    const names = node === first ? [] : walrusTargets(node.test);
    return { test: testOf(node.test), body: [...assigned(names, statementOf(node)), ...outlineTree(node.body)] };
  });
  if (chain.orelse.length > 0) clauses.push({ test: undefined, body: outlineTree(chain.orelse) });
  return { kind: "branches", clauses };
}

function assigned(targets: readonly string[], statement: Statement): OutlineItem[] {
  return targets.map((target) => ({ kind: "assignment", target, isAnnotated: false, qualifier: undefined, statement }));
}

function targetNames(target: ast.Expr): string[] {
  if (target.kind === "Tuple" || target.kind === "List") return target.elts.flatMap(targetNames);
  if (target.kind === "Starred") return targetNames(target.value);
  if (target.kind === "Attribute" && (target.value.kind === "Name" || target.attr === "__doc__"))
    return [dottedName(target) ?? []].flat();
  return target.kind === "Name" ? [target.id] : [];
}

function capturedNames(pattern: ast.Pattern): string[] {
  return [...walk(pattern)].flatMap((node) => {
    if (node.kind === "MatchAs" || node.kind === "MatchStar") return node.name ?? [];
    return node.kind === "MatchMapping" ? (node.rest ?? []) : [];
  });
}

function ifDunderAll(subjects: readonly ast.Expr[], statement: Statement): OutlineItem[] {
  const isDunderAll = (node: ast.Expr): boolean => {
    while (node.kind === "Call" || node.kind === "Attribute" || node.kind === "Subscript") {
      node = node.kind === "Call" ? node.func : node.value;
    }
    return node.kind === "Name" && node.id === "__all__";
  };
  return subjects.some(isDunderAll) ? [{ kind: "dunderAll", statement }] : [];
}
