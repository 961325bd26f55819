// The types of the syntax tree, in the shape of CPython 3.13's `ast` module. Start at statements.ts and expressions.ts.
// The folder also has constructors for nodes, and stored.ts, which serialises trees.
import type { Arg, Arguments, Comprehension, Expr, Keyword } from "./expressions.js";
import type { Pattern } from "./patterns.js";
import type { Alias, ExceptHandler, MatchCase, Module, Stmt, TypeParam, WithItem } from "./statements.js";

export type * from "./expressions.js";
export type * from "./patterns.js";
export type * from "./position.js";
export type * from "./statements.js";

/** Any node of the tree */
export type Node =
  | Module
  | Stmt
  | Expr
  | Pattern
  | TypeParam
  | ExceptHandler
  | Arguments
  | Arg
  | Keyword
  | Alias
  | WithItem
  | MatchCase
  | Comprehension;
