// Finds the docstring of a definition. Start at `docstringOf`, which tries the definition's own file (own-file.ts),
// then the source that a stub describes, then the docstrings bundled for the standard library (bundled.ts).
import { Binding } from "../../names/scope.js";
import { type Found, isClass, emptyVia, type Target } from "../../resolver/found.js";
import { contextOf } from "../../resolver/lexical-scopes.js";
import type { Lookup } from "../../resolver/lookup.js";
import { typingName } from "../../resolver/special-forms.js";
import { wrappingOf } from "../../resolver/wrappers.js";
import { cleanDocstring } from "../../syntax/reading/docstring.js";
import { type Evaluator, declaredTypesEvaluatorOf } from "../../types/evaluator.js";
import { type MethodKind, methodKindOf } from "../../types/members/method-kind.js";
import { isNamed } from "../../types/model/index.js";
import { isInSource, readFromSource } from "../source-lookup.js";
import { aliasedFunction, callSignatures, renamedClass } from "../variables.js";
import { bundledDocstring } from "./bundled.js";
import { ownDocstring, docstringValue } from "./own-file.js";

/** The cleaned docstring of a definition, or `null`. `names` are the dotted names that it was reached by. */
export function docstringOf(evaluator: Evaluator, target: Target, names: readonly string[] = []): string | null {
  const stubs = evaluator.lookup;
  const text =
    docstringInFile(stubs, stubs, target) ??
    (isInSource(target)
      ? undefined
      : (docstringInSource(stubs, target, names) ?? docstringInBundle(stubs, target, names.at(0))));
  if (text !== undefined) return cleanDocstring(text);
  if (!(target instanceof Binding) || target.kind !== "variable") return null;
  // `Celsius = float` gives a class a new meaning, so it does not get the docstring of `float`. `Path = _impl.Path`
  // keeps the name, so it is a re-export and does get the docstring.
  const cls = renamedClass(stubs, target);
  const original =
    cls?.name === target.name ? cls : (aliasedFunction(evaluator, target) ?? underlyingCallable(evaluator, target));
  return original ? docstringOf(evaluator, original) : null;
}

const tryMethodKind = (evaluator: Evaluator, member: Binding): MethodKind | undefined =>
  evaluator.attempt(() => methodKindOf(evaluator, member));

/** Finds `f` in `x = staticmethod(f)`, or in `x = f` where `f` is a callable variable. */
function underlyingCallable(evaluator: Evaluator, variable: Binding): Binding | undefined {
  const { lookup } = evaluator;
  const wrapped = variable.isInstanceAttribute ? undefined : tryMethodKind(evaluator, variable)?.function;
  if (wrapped) return wrapped;
  const finalTargetOf = (target: Binding): Target | undefined =>
    lookup.tolerateBrokenFile(() => lookup.types.finalTarget(target));
  const finalTarget = finalTargetOf(variable);
  // A cycle such as `a = b; b = a` has no final target.
  if (
    !(finalTarget instanceof Binding) ||
    finalTarget === variable ||
    finalTarget.kind !== "variable" ||
    finalTargetOf(finalTarget) !== finalTarget
  )
    return undefined;
  return callSignatures(evaluator, finalTarget, undefined)?.length ? finalTarget : undefined;
}

/** `functools.wraps` copies the docstring of what it wraps, through any number of wrappers. */
function wrappedDocstring(lookup: Lookup, stubs: Lookup, target: Target): string | undefined {
  if (!(target instanceof Binding) || target.scope.docAssignments?.has(target.name)) return undefined;
  const chain = new Set([target]);
  for (const each of chain) chain.add(wrappingOf(lookup, each)?.wrapped ?? each);
  const wrapped = [...chain].slice(1).at(-1);
  if (!wrapped || isInSource(wrapped)) return wrapped && ownDocstring(lookup, stubs, wrapped);
  return ownDocstring(lookup, stubs, wrapped) ?? docstringInBundle(lookup, wrapped, undefined);
}

function docstringInFile(lookup: Lookup, stubs: Lookup, target: Target): string | undefined {
  const own = wrappedDocstring(lookup, stubs, target) ?? ownDocstring(lookup, stubs, target);
  if (own !== undefined || !(target instanceof Binding) || target.isInstanceAttribute) return own;
  const methodKind =
    target.kind === "variable" || target.previous ? tryMethodKind(declaredTypesEvaluatorOf(lookup), target) : undefined;
  const docArgument = methodKind?.doc && docstringValue(lookup, stubs, contextOf(target), methodKind.doc);
  return docArgument ?? (methodKind?.function && ownDocstring(lookup, stubs, methodKind.function));
}

/** Looks for a stub's docstring in the `.py` source. */
function docstringInSource(stubs: Lookup, stub: Target, names: readonly string[]): string | undefined {
  return readFromSource(
    stubs,
    stub,
    names,
    (source, found) =>
      docstringInFile(source, stubs, found.target) ??
      docstringInFile(source, stubs, source.types.followAlias(found).target),
  );
}

/**
 * Looks in the bundled docstrings. Stubs omit many overrides, so an inherited member is first looked up under the
 * subclass in `asked`, the dotted name that was asked for.
 */
function docstringInBundle(lookup: Lookup, target: Target, asked: string | undefined): string | undefined {
  const { finder, settings } = lookup.modules;
  const stored = (module: string, qualname: string): string | undefined =>
    finder.locate(module)?.origin === "stdlib" ? bundledDocstring(settings, module, qualname) : undefined;
  if (!(target instanceof Binding)) return stored(target.module, "");
  const isInherited = target.ownerClass && asked?.includes(".") && asked !== target.definedAs;
  const subclass = isInherited ? lookup.qualified(asked?.split(".").slice(0, -1) ?? [])?.target : undefined;
  const override = isClass(subclass)
    ? stored(subclass.scope.module.name, `${subclass.qualname}.${target.name}`)
    : undefined;
  return override ?? stored(target.scope.module.name, target.qualname);
}

/**
 * The first docstring that a class or a member inherits along the MRO. `object` is skipped, because its docstrings
 * apply to everything and so say nothing useful.
 */
export function inheritedDocstringOf(evaluator: Evaluator, target: Target): { text: string; from: string } | null {
  const { lookup } = evaluator;
  if (!(target instanceof Binding)) return null;
  const isClassDocstring = target.kind === "class";
  const cls = isClassDocstring ? target : target.ownerClass;
  for (const ancestor of (cls && lookup.tolerateBrokenFile(() => lookup.hierarchy.mro(cls).slice(1))) ?? []) {
    if (isNamed(ancestor, "object") || typingName(ancestor) === "NamedTuple" || (isClassDocstring && ancestor.callForm))
      continue;
    const inherited = lookup.tolerateBrokenFile(() => {
      const binding = isClassDocstring ? ancestor : ancestor.members?.bindings.get(target.name);
      const found: Found | undefined =
        binding && (lookup.follow(binding) ?? { target: binding, via: emptyVia, isExported: true });
      const text = found && docstringOf(evaluator, found.target);
      return binding && text ? { text, from: binding.definedAs } : undefined;
    });
    if (inherited) return inherited;
  }
  return null;
}
