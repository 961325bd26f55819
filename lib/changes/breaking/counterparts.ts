// Each release has its own class objects, so a type from one is never assignable to a type from the other. This file
// finds the counterpart of each old class in the new release, and translates types accordingly.
import { Binding, isPrivate } from "../../names/scope.js";
import { once, remember } from "../../support/memoize.js";
import type { Target } from "../../resolver/found.js";
import { enumLiteral } from "../../types/annotations/literals.js";
import {
  aliasReference,
  any,
  callable,
  classObject,
  guard,
  instance,
  type Instance,
  literal,
  type Parameters,
  type Signature,
  tuple,
  type Type,
  type TypeVariable,
  union,
  unknown,
  unpacked,
} from "../../types/model/index.js";
import { asParameterList } from "../../types/model/substitution.js";
import { typeParametersOf } from "../../types/annotations/type-variables.js";
import { valueType } from "../../types/inference/variables.js";
import type { Release } from "../release.js";

/** Gives the type in the new release that a type variable of the old release stands for. */
export type VariableMapper = (variable: TypeVariable) => Type;

/** The translation of a type that has no certain counterpart. It is unknown, so it never causes a breakage. */
export const noCounterpart = unknown("the new release has nothing that it surely is");

const topOf = (module: string): string => module.split(".", 1)[0];

/** The two releases being compared, and the mapping from the old release's classes and types to the new release's. */
export class Counterparts {
  /** For each public class of the old release: its public names, and the class that each name now refers to. */
  private readonly publicNames = new Map<Binding, { name: string; newClass: Binding | undefined }[]>();
  private readonly known = new Map<Binding, Binding | undefined>();

  constructor(
    readonly older: Release,
    readonly newer: Release,
    private readonly root: string,
  ) {}

  /** Runs work that reads both releases. Returns `undefined` if it exceeds a limit or needs a broken file. */
  attempt<T>(work: () => T): T | undefined {
    const none = (): undefined => undefined;
    return this.older.evaluator.ask(() => this.newer.evaluator.ask(work, none), none);
  }

  /** Records what a public name refers to in each release. Record every name before asking for any counterpart. */
  recordName(name: string, oldTarget: Target, newTarget: Target | undefined): void {
    const cls = classNamedBy(this.older, oldTarget);
    if (cls) remember(this.publicNames, cls, () => []).push({ name, newClass: newTarget && this.classIn(newTarget) });
  }

  /** Whether a module belongs to the compared package, or to its private companion, as `_kiln` is to `kiln`. */
  isOwn(module: string): boolean {
    return [topOf(this.root), `_${topOf(this.root)}`].includes(topOf(module));
  }

  /** Whether users of the old release can refer to the class by a public name. */
  isPublic(cls: Binding): boolean {
    if (this.publicNames.has(cls)) return true;
    if (isPrivate(cls.name) || cls.callForm?.holder.kind === "class") return false;
    const { name } = cls.scope.module;
    if (cls.ownerClass) return this.isPublic(cls.ownerClass);
    return !this.isOwn(name) || !name.split(".").some(isPrivate);
  }

  /** Whether the class's changes are reported under its own name, by this comparison or by one of its own package. */
  isReportedItself(cls: Binding): boolean {
    if (!this.of(cls)) return false;
    if (this.publicNames.get(cls)?.some(({ newClass }) => newClass)) return true;
    return !this.isOwn(cls.scope.module.name) && !cls.definedAs.split(".").some(isPrivate);
  }

  /** The counterpart of an old class: the new class with the same public name, or else the same qualified name. */
  of(cls: Binding): Binding | undefined {
    return remember(this.known, cls, () => {
      const isOwn = this.isOwn(cls.scope.module.name);
      const names = (this.publicNames.get(cls) ?? []).filter(({ newClass }) => newClass);
      const sameNames = names.filter(({ name }) => name === cls.name);
      // If `Error = ValueError` became `class Error`, that class is not the counterpart of `ValueError`.
      const candidates = new Set((sameNames.length > 0 || !isOwn ? sameNames : names).map(({ newClass }) => newClass));
      const atSameName = candidates.size === 0 || !isOwn ? this.atSameName(cls.callForm?.holder ?? cls) : undefined;
      const same = atSameName && cls.callForm?.holder.kind !== "class" ? this.classIn(atSameName) : undefined;
      if (same) candidates.add(same);
      return candidates.size === 1 ? [...candidates][0] : undefined;
    });
  }

  /** Translates a type of the old release into the new release. A part that has no counterpart becomes unknown. */
  translate(type: Type, variables: VariableMapper): Type {
    const { lookup, evaluator } = this.newer;
    const translate = (part: Type): Type => evaluator.nested(() => this.translate(part, variables));
    switch (type.kind) {
      case "instance":
        return this.translateInstance(type, translate);
      case "class":
        return classObject(translate(type.instance), type.isUnspecialized);
      case "union":
        return union(type.members.map(translate));
      case "unpacked":
        return unpacked(translate(type.of));
      case "typeVar":
        return variables(type);
      case "callable":
        return callable(
          type.signatures.map((signature) => this.translateSignature(signature, variables)),
          type.isFunction,
        );
      case "parameters":
        return asParameterList(translateParameters(type, translate), false);
      case "module": {
        const found = lookup.module(type.module);
        return found ? valueType(evaluator, found.target) : noCounterpart;
      }
      case "alias": {
        const alias = this.atSameName(type.alias);
        const isAlike = alias instanceof Binding && alias.kind === type.alias.kind;
        return isAlike ? aliasReference(alias, type.args.map(translate)) : noCounterpart;
      }
      case "inferenceVar":
        return noCounterpart;
      default:
        return type;
    }
  }

  translateSignature(signature: Signature, variables: VariableMapper): Signature {
    const translate = (type: Type): Type => this.translate(type, variables);
    return {
      ...signature,
      ...translateParameters(signature, translate),
      returns: once(() => translate(signature.returns())),
      typeVariableScopes: [],
    };
  }

  private translateInstance(type: Instance, translate: (part: Type) => Type): Type {
    const { lookup, evaluator } = this.newer;
    const cls = this.of(type.cls);
    if (!cls) return noCounterpart;
    if (type.value instanceof Binding) {
      const member = lookup.member(cls, type.value.name)?.target;
      return (member instanceof Binding && enumLiteral(evaluator, member)) || noCounterpart;
    }
    if (type.literal !== undefined) return literal(cls, type.literal, type.value);
    if (type.guard) return guard(cls, type.guard.form, translate(type.guard.type));
    if (type.items) return tuple(cls, type.items.map(translate));
    const before = typeParametersOf(this.older.evaluator, type.cls);
    const args = typeParametersOf(evaluator, cls).map(({ form }, index) =>
      before.at(index)?.form === form ? translate(type.args.at(index) ?? any) : noCounterpart,
    );
    return instance(cls, args);
  }

  /**
   * Looks up an old definition's name in the new release. The search starts at the outermost package that exported the
   * definition, so it is still found after moving within that package.
   */
  private atSameName(oldBinding: Binding): Target | undefined {
    const { older, newer } = this;
    const { name, ownerClass, scope } = oldBinding;
    if (scope.outer) return undefined;
    if (ownerClass) {
      const owner = this.of(ownerClass);
      return owner && newer.lookup.tolerateBrokenFile(() => newer.lookup.member(owner, name))?.target;
    }
    const segments = scope.module.name.split(".");
    for (let end = 1; end <= segments.length; end++) {
      const module = segments.slice(0, end).join(".");
      const find = ({ lookup }: Release): Target | undefined => {
        const found = lookup.tolerateBrokenFile(() => lookup.name(module, name));
        return found?.isDynamic ? undefined : found?.target;
      };
      const newTarget = find(older) === oldBinding ? find(newer) : undefined;
      if (newTarget) return newTarget;
    }
    return undefined;
  }

  private classIn(target: Target): Binding | undefined {
    return this.newer.attempt(() => this.newer.lookup.types.classOf(target));
  }
}

/** The class that `target` is, or is a plain alias of. `Pots = list[Pot]` does not count as a name of `list`. */
function classNamedBy(release: Release, target: Target): Binding | undefined {
  const { types } = release.lookup;
  return target instanceof Binding
    ? release.attempt(() => types.asClass(types.followPlainAlias(target) ?? target))
    : undefined;
}

const translateParameters = ({ parameters, rest }: Parameters, translate: (type: Type) => Type): Parameters => ({
  parameters: parameters.map((parameter) => ({ ...parameter, type: once(() => translate(parameter.type())) })),
  rest: rest && translate(rest),
});
