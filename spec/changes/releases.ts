import { type BreakingChange, findBreakingChanges, type SearchContext, type SearchOptions } from "stubshed";
import { type Files, resolverWith } from "../support/contexts.js";

const imports = `import abc, enum, functools, contextlib
from collections.abc import *
from dataclasses import dataclass, InitVar
from typing import *
`;

/** The package `kiln`: one file that has the usual imports, or several by their paths in it. */
export function releaseOf(given: string | Files, options?: SearchOptions): SearchContext {
  const files = typeof given === "string" ? { "__init__.py": imports + given } : given;
  const entries = Object.entries(files).map(([path, text]) => [`kiln/${path}`, text] as const);
  return resolverWith(Object.fromEntries(entries), options).context;
}

/** Such as `parameterRemoved Oven.fire cone`. */
export const brief = ({ reason, name, parameter }: BreakingChange): string =>
  [reason, name.replace(/^kiln\./, ""), parameter].filter(Boolean).join(" ");

export const breaks = (before: string | Files, after: string | Files, options?: SearchOptions): string[] =>
  findBreakingChanges("kiln", releaseOf(before, options), releaseOf(after, options)).map(brief);
