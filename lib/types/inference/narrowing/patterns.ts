// The patterns of a `match`: how each divides the subject's type, and the types of what it captures.
import { Binding } from "../../../names/scope.js";
import { assignedValue } from "../../../resolver/declarations.js";
import type * as ast from "../../../syntax/ast/index.js";
import { stringValue } from "../../../syntax/reading/shapes.js";
import { expandAliases } from "../../annotations/aliases.js";
import { literalOf } from "../../annotations/literals.js";
import { selfSpecializedInstance } from "../../annotations/type-variables.js";
import { iteratedType } from "../../calls/special-methods.js";
import type { Evaluator } from "../../evaluator.js";
import { asNamedAncestor } from "../../members/classes.js";
import { attributeOf } from "../../members/index.js";
import { keysOf } from "../../members/typed-dicts.js";
import {
  filterUnion,
  isGradual,
  isNamed,
  itemsOf,
  never,
  type Type,
  union,
  unionMembers,
  unknown,
  widenLiterals,
} from "../../model/index.js";
import { valuesOf } from "../displays.js";
import { type TypeEnvironment, typeOfExpression } from "../expressions.js";
import { classFilters, narrowByInstance, onlyInstances } from "./classes.js";
import { itemsOfLength, narrowByValue } from "./values.js";

export interface PatternMatch {
  readonly matched: Type;
  /** What is left for the later cases. */
  readonly unmatched: Type;
  readonly captures: readonly (readonly [name: string, type: Type])[];
}

interface Case {
  readonly statement: ast.Match;
  readonly pattern: ast.Pattern;
}

export function typeOfCapture(evaluator: Evaluator, env: TypeEnvironment, source: Case, name: string): Type {
  const { captures } = matchPattern(evaluator, env, subjectBefore(evaluator, env, source), source.pattern);
  return union(captures.flatMap(([each, type]) => (each === name ? type : [])));
}

/** The type of the subject, less what the earlier cases have taken. */
export function subjectBefore(evaluator: Evaluator, env: TypeEnvironment, { statement, pattern }: Case): Type {
  let type = typeOfExpression(evaluator, env, statement.subject);
  for (const earlier of statement.cases) {
    if (earlier.pattern === pattern) break;
    if (!earlier.guard) type = matchPattern(evaluator, env, type, earlier.pattern).unmatched;
  }
  return type;
}

export function matchPattern(
  evaluator: Evaluator,
  env: TypeEnvironment,
  type: Type,
  pattern: ast.Pattern,
): PatternMatch {
  return new PatternMatcher(evaluator, env).match(type, pattern);
}

// For these classes, a single positional pattern is matched against the subject itself.
const selfMatching = new Set("bool bytearray bytes dict float frozenset int list set str tuple".split(" "));

class PatternMatcher {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly env: TypeEnvironment,
  ) {}

  match(subject: Type, pattern: ast.Pattern): PatternMatch {
    const { evaluator } = this;
    const type = expandAliases(evaluator, subject);
    return evaluator.nested((): PatternMatch => {
      switch (pattern.kind) {
        case "MatchValue":
          return this.matchValue(type, this.typeOf(pattern.value), false);
        case "MatchSingleton": {
          const { value } = pattern;
          return this.matchValue(
            type,
            value === null ? evaluator.none : literalOf(evaluator, { literal: "bool", value }),
            true,
          );
        }
        case "MatchAs":
        case "MatchStar": {
          const inner = pattern.kind === "MatchAs" ? pattern.pattern : null;
          const result = inner ? this.match(type, inner) : { matched: type, unmatched: never, captures: [] };
          return pattern.name === null
            ? result
            : { ...result, captures: [...result.captures, [pattern.name, result.matched]] };
        }
        case "MatchOr": {
          let unmatched = type;
          const results = pattern.patterns.map((each) => {
            const result = this.match(unmatched, each);
            unmatched = result.unmatched;
            return result;
          });
          return { ...combined(results), unmatched };
        }
        case "MatchClass":
          return this.matchClass(type, pattern);
        case "MatchSequence":
          return combined(unionMembers(type).map((member) => this.matchSequence(member, pattern)));
        case "MatchMapping":
          return combined(unionMembers(type).map((member) => this.matchMapping(member, pattern)));
      }
    });
  }

  private typeOf(node: ast.Expr): Type {
    return typeOfExpression(this.evaluator, this.env, node);
  }

  private matchValue(type: Type, value: Type, isIdentity: boolean): PatternMatch {
    const [matched, unmatched] = [true, false].map((isTrue) =>
      narrowByValue(this.evaluator, type, value, isIdentity, isTrue),
    );
    return { matched, unmatched, captures: [] };
  }

  /** Matches the parts of one member. The member is used up only if each of its parts always matches. */
  private matchParts(
    member: Type,
    parts: readonly (readonly [Type, ast.Pattern])[],
    isShapeCertain: boolean,
  ): PatternMatch {
    const results = parts.map(([type, pattern]) => this.match(type, pattern));
    if (results.some(({ matched }) => matched === never)) return failed(member);
    const isCertain = isShapeCertain && results.every(({ unmatched }) => unmatched === never);
    return {
      matched: member,
      unmatched: isCertain ? never : member,
      captures: results.flatMap(({ captures }) => captures),
    };
  }

  private matchClass(type: Type, { cls, patterns, kwdAttrs, kwdPatterns }: ast.MatchClass): PatternMatch {
    const { evaluator } = this;
    const filters = classFilters(evaluator, cls, (node) => this.typeOf(node));
    const results = unionMembers(narrowByInstance(evaluator, type, filters, true)).map((member) => {
      const attribute = (name: string | undefined): Type =>
        (name === undefined ? undefined : attributeOf(evaluator, member, name)?.type) ??
        unknown("the pattern names no known attribute");
      const tested = filters[0]?.type ?? member;
      const names = patterns.length > 0 ? this.positionalNames(tested) : [];
      const positional = patterns.map((each, index) => [names ? attribute(names.at(index)) : member, each] as const);
      return this.matchParts(
        member,
        [...positional, ...kwdPatterns.map((each, index) => [attribute(kwdAttrs[index]), each] as const)],
        true,
      );
    });
    const rest = narrowByInstance(evaluator, type, filters, false);
    const kept = filterUnion(type, (member) => results.some(({ unmatched }) => unmatched === member));
    return { ...combined(results), unmatched: union([kept, rest]) };
  }

  /** The names in `__match_args__`. It is `undefined` for a class such as `int`, whose pattern takes the subject itself. */
  private positionalNames(type: Type): (string | undefined)[] | undefined {
    const { evaluator } = this;
    if (type.kind !== "instance") return [];
    const { type: listed, found } = attributeOf(evaluator, type, "__match_args__") ?? {};
    // A variable's type has lost its literals, so the names are read from its statement.
    const written = found?.target instanceof Binding ? assignedValue(found.target) : undefined;
    if (written?.kind === "Tuple") return written.elts.map(stringValue);
    if (listed?.kind === "instance")
      return (listed.items ?? []).map((item) =>
        item.kind === "instance" && typeof item.value === "string" ? item.value : undefined,
      );
    const isSelfMatching = evaluator.lookup.hierarchy
      .mro(type.cls)
      .some((each) => selfMatching.has(each.name) && isNamed(each, each.name));
    return isSelfMatching ? undefined : [];
  }

  private matchSequence(member: Type, { patterns }: ast.MatchSequence): PatternMatch {
    const { evaluator } = this;
    const sequence = this.asAbstractClass(member, "Sequence");
    const isText = ["str", "bytes", "bytearray"].some((name) => asNamedAncestor(evaluator, member, name));
    if (!sequence || isText) return failed(member);
    const starAt = patterns.findIndex(({ kind }) => kind === "MatchStar");
    const tuple = asNamedAncestor(evaluator, sequence, "tuple");
    const declared = tuple && itemsOf(tuple);
    const isFixed = declared?.every(({ kind }) => kind !== "unpacked") ?? false;
    const items = isFixed || !declared ? declared : starAt < 0 ? itemsOfLength(declared, patterns.length) : undefined;
    if (
      items === null ||
      (items && (starAt < 0 ? items.length !== patterns.length : items.length < patterns.length - 1))
    )
      return failed(member);

    const element = iteratedType(evaluator, sequence, false);
    const extra = (items?.length ?? 0) - patterns.length;
    const parts = patterns.map((pattern, index): [Type, ast.Pattern] => {
      if (index !== starAt) return [items?.[starAt >= 0 && index > starAt ? index + extra : index] ?? element, pattern];
      const starred = items ? union(items.slice(index, index + extra + 1)) : element;
      return [evaluator.instanceOf("list", [widenLiterals(starred)]), pattern];
    });
    const result = this.matchParts(
      sequence,
      parts,
      sequence === member && (isFixed || (starAt >= 0 && patterns.length === 1)),
    );
    if (result.matched === never) return failed(member);
    const isSpelledOut = tuple === member && starAt < 0;
    const matched = isSpelledOut
      ? evaluator.tupleOf(parts.map(([type, pattern]) => this.match(type, pattern).matched))
      : sequence;
    return { ...result, matched, unmatched: result.unmatched === never ? never : member };
  }

  private matchMapping(member: Type, { keys, patterns, rest }: ast.MatchMapping): PatternMatch {
    const { evaluator } = this;
    const mapping = this.asAbstractClass(member, "Mapping");
    if (!mapping) return failed(member);
    const declared = keysOf(evaluator, mapping);
    const value = valuesOf(evaluator, mapping);
    const entries = keys.map((key) => declared?.get(stringValue(key) ?? ""));
    const parts = patterns.map((pattern, index) => [entries[index]?.type ?? value, pattern] as const);
    const result = this.matchParts(mapping, parts, mapping === member && entries.every((entry) => entry?.isRequired));
    const others = evaluator.instanceOf("dict", [iteratedType(evaluator, mapping, false), value]);
    const captures = rest === null ? result.captures : [...result.captures, [rest, others] as const];
    return result.matched === never
      ? failed(member)
      : { ...result, captures, unmatched: result.unmatched === never ? never : member };
  }

  /** A member as a `Sequence` or a `Mapping`, if it is or may be one. */
  private asAbstractClass(member: Type, name: "Sequence" | "Mapping"): Type | undefined {
    const { evaluator } = this;
    const cls = evaluator.classNamed(name, "typing");
    if (isGradual(member) || !cls) return member;
    const narrowed = onlyInstances(evaluator, member, selfSpecializedInstance(evaluator, cls));
    return narrowed === never ? undefined : narrowed;
  }
}

const failed = (type: Type): PatternMatch => ({ matched: never, unmatched: type, captures: [] });

const combined = (results: readonly PatternMatch[]): PatternMatch => ({
  matched: union(results.map(({ matched }) => matched)),
  unmatched: union(results.map(({ unmatched }) => unmatched)),
  captures: results.flatMap(({ captures }) => captures),
});
