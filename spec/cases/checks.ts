// The format of a case, and what each kind of check asks.
import * as stubshed from "stubshed";
import { label } from "../support/contexts.js";
import type { Mark } from "../support/marks.js";

export interface Case {
  name: string;
  files?: Record<string, string | { base64: string } | { link: string }>;
  options?: stubshed.SearchOptions;
  discover?: boolean;
  project?: string;
  expect: Check[];
}

/** One question, and what it should give: `is`, `oneOf`, `has` and `lacks`, or the name of the error that it `throws`. */
interface Check
  extends
    Partial<Call>,
    Partial<Record<"file" | "resolve" | "in" | "names" | "exported" | "dunderAll" | "definitions" | "mro", string>> {
  version?: string;
  warns?: boolean;
  /** A dotted path into a call's result. A step is a field, `*` for each item, `field=value` for one, or `$label`. */
  pick?: string;
  is?: unknown;
  oneOf?: unknown[];
  has?: unknown[];
  lacks?: unknown[];
  throws?: string;
}

/** A method of the resolver, or else an export. An argument may be a mark, `"$context"`, `{ $with }` or another call. */
interface Call {
  call: string;
  args: unknown[];
}

export interface Scene {
  root: string;
  resolver: stubshed.Resolver;
  places: Map<string, Mark>;
  warnings: stubshed.StubWarning[];
}

export function observe(check: Check, scene: Scene): unknown {
  const { root, resolver, warnings } = scene;
  const { context } = resolver;
  if (check.call) {
    const result = perform({ call: check.call, args: check.args ?? [] }, scene);
    return JSON.parse(JSON.stringify(pickFrom(result, check.pick?.split(".") ?? [])));
  }
  if (check.file !== undefined)
    return stubshed
      .getStubFile(check.file, context)
      ?.replace(stubshed.findTypeshed(), "<typeshed>")
      .replace(`${root}/`, "");
  if (check.resolve)
    return label(
      check.in ? resolver.resolveInScope(check.in, check.resolve) : resolver.getFullyQualifiedName(check.resolve),
    );
  if (check.dunderAll) return resolver.getModule(check.dunderAll)?.dunderAll;
  if (check.mro) return resolver.getMro(check.mro)?.map(label);
  if (check.version) return context.version.slice(0, 2).join(".");
  if (check.warns !== undefined) return warnings.length > 0;
  if (check.definitions) {
    const resolved = resolver.getFullyQualifiedName(check.definitions);
    if (resolved?.kind !== "definition") return 0;
    return resolved.info.ast.kind === "OverloadedName" ? resolved.info.ast.definitions.length : 1;
  }
  const names = stubshed.getStubNames(check.names ?? check.exported ?? "", context);
  return names && [...names.values()].filter((info) => check.names ?? info.isExported).map((info) => info.name);
}

function perform({ call, args }: Call, scene: Scene): unknown {
  const owner = call in scene.resolver ? scene.resolver : stubshed;
  const callee = Reflect.get(owner, call) as (...args: unknown[]) => unknown;
  return callee.apply(
    owner,
    args.map((arg) => argumentFor(arg, scene)),
  );
}

function argumentFor(given: unknown, scene: Scene): unknown {
  const { context } = scene.resolver;
  if (typeof given === "string") return given === "$context" ? context : (scene.places.get(given) ?? given);
  if (Array.isArray(given)) return given.map((item) => argumentFor(item, scene));
  if (typeof given !== "object" || given === null) return given;
  if ("$with" in given) return context.with(given.$with as stubshed.SearchOptions);
  if ("call" in given) return perform(given as Call, scene);
  return Object.fromEntries(Object.entries(given).map(([key, item]) => [key, argumentFor(item, scene)]));
}

function pickFrom(whole: unknown, steps: readonly string[]): unknown {
  const value = whole instanceof Map ? Array.from(whole, ([name, resolved]: unknown[]) => ({ name, resolved })) : whole;
  if (steps.length === 0 || value === undefined || value === null) return value ?? null;
  const [step, ...rest] = steps;
  if (step === "$label") return label(value as stubshed.Resolved);
  const items = value as Record<string, unknown>[];
  if (step === "*") return items.map((item) => pickFrom(item, rest));
  const [field, wanted] = step.split("=");
  return pickFrom(
    step.includes("=") ? items.find((item) => String(item[field]) === wanted) : Reflect.get(Object(value), field),
    rest,
  );
}
