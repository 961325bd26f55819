// The format of a case, and what each kind of check asks.
import * as stubshed from "stubshed";
import * as reference from "stubshed/reference";
import { label } from "../support/contexts.js";
import { inventoryOf } from "../support/inventories.js";
import type { Mark } from "../support/marks.js";
import { views } from "./views.js";

export interface Case {
  name: string;
  files?: Record<
    string,
    string | { base64: string } | { link: string } | { zip: Record<string, string>; stored?: boolean }
  >;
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
  /** A dotted path into a call's result, or a list of steps: a field, `*` for each item, `field=value` for one, or a view. */
  pick?: string | string[];
  /** One more step, taken on the whole result of `pick`. */
  then?: string;
  is?: unknown;
  oneOf?: unknown[];
  has?: unknown[];
  lacks?: unknown[];
  throws?: string;
}

/** A method of the resolver, or else an export. An argument may be a mark, `"$context"`, `"$resolver"`, another call, or an object such as `{ $with }` that `argumentFor` replaces. */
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
    const picked = pickFrom(result, typeof check.pick === "string" ? check.pick.split(".") : (check.pick ?? []));
    return JSON.parse(JSON.stringify(pickFrom(picked, check.then ? [check.then] : [])));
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
  const owner = call in scene.resolver ? scene.resolver : call in stubshed ? stubshed : reference;
  const callee = Reflect.get(owner, call) as (...args: unknown[]) => unknown;
  return callee.apply(
    owner,
    args.map((arg) => argumentFor(arg, scene)),
  );
}

function argumentFor(given: unknown, scene: Scene): unknown {
  const { context } = scene.resolver;
  if (given === "$resolver") return scene.resolver;
  if (typeof given === "string") return given === "$context" ? context : (scene.places.get(given) ?? given);
  if (Array.isArray(given)) return given.map((item) => argumentFor(item, scene));
  if (typeof given !== "object" || given === null) return given;
  if ("$with" in given) return context.with(given.$with as stubshed.SearchOptions);
  if ("$map" in given) return new Map(Object.entries(given.$map as object));
  if ("$links" in given) return (name: string): unknown => new Map(Object.entries(given.$links as object)).get(name);
  if ("$template" in given)
    return (fields: Record<string, string>) =>
      String(given.$template).replace(/\{(\w+)\}/g, (_, field: string) => fields[field]);
  if ("$inventory" in given) return inventoryOf(given.$inventory as string[]);
  if ("call" in given) return perform(given as Call, scene);
  return Object.fromEntries(Object.entries(given).map(([key, item]) => [key, argumentFor(item, scene)]));
}

function pickFrom(whole: unknown, steps: readonly string[]): unknown {
  const value = whole instanceof Map ? Array.from(whole, ([name, resolved]: unknown[]) => ({ name, resolved })) : whole;
  if (steps.length === 0 || value === undefined || value === null) return value ?? null;
  const [step, ...rest] = steps;
  const [view, detail] = step.split(":");
  if (Object.hasOwn(views, view)) return pickFrom(views[view](value as never, detail), rest);
  const items = value as Record<string, unknown>[];
  if (step === "*") return items.map((item) => pickFrom(item, rest));
  const [field, wanted] = step.split("=");
  return pickFrom(
    step.includes("=") ? items.find((item) => String(item[field]) === wanted) : Reflect.get(Object(value), field),
    rest,
  );
}
