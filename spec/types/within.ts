import { inspect } from "node:util";
import type { Resolver } from "stubshed";
import { expect } from "vitest";
import { resolverWith } from "../support/contexts.js";

export const imports = `from __future__ import annotations
import abc, collections, dataclasses, enum, functools, sys, types, typing, warnings
from dataclasses import dataclass
from typing import *
from typing_extensions import TypedDict
`;

/** The order of a union's members is not promised, so texts are compared with them sorted. */
export function sortUnions(text: string): string {
  const innermostBrackets = /([[(])([^[\]()]*)([\])])/;
  const groups: string[] = [];
  const restore = (flat: string): string => flat.replace(/§(\d+)/g, (_, index: string) => groups[Number(index)]);
  const sort = (flat: string): string =>
    restore(flat.replace(/[^\s,]+( \| [^\s,]+)+/g, (union) => union.split(" | ").map(restore).sort().join(" | ")));
  const setAside = (_: string, open: string, inner: string, close: string): string =>
    `§${groups.push(open + sort(inner) + close) - 1}`;
  let flat = text;
  while (innermostBrackets.test(flat)) flat = flat.replace(innermostBrackets, setAside);
  return sort(flat);
}

/** Each check takes a row of `test.each`. An expected `Unknown` may have its reason, as in `Unknown (x is not defined)`. */
interface Checks {
  readonly resolver: Resolver;
  readonly hasType: (expression: string, expected: string) => void;
  readonly means: (annotation: string, expected: string) => void;
  readonly assigns: (source: string, target: string, expected: boolean | undefined) => void;
  /** The call has signatures, and none accepts it. `reason` is that of the last one. */
  readonly refuses: (call: string, reason?: string) => void;
}

/** Checks in the module `kiln`, which has the usual imports and then this text. */
export function within(text: string, file = "kiln.py"): Checks {
  const resolver = resolverWith({ [file]: imports + text });
  const options = { scope: "kiln" };
  const reads = (question: "typeOf" | "getType") => (asked: string, expected: string) => {
    const type = resolver[question](asked, options);
    if (expected.startsWith("Unknown (")) expect(inspect(type, { breakLength: Infinity })).toBe(expected);
    else expect(sortUnions(type.text)).toBe(sortUnions(expected));
  };
  return {
    resolver,
    hasType: reads("typeOf"),
    means: reads("getType"),
    assigns: (source, target, expected) => expect(resolver.isAssignable(source, target, options)).toBe(expected),
    refuses(call, reason) {
      const match = resolver.matchCall(call, options);
      expect(match).toMatchObject({ matched: null, returns: { kind: "unknown" } });
      expect(match?.rejections.at(-1)).toEqual(reason ?? expect.any(String));
    },
  };
}
