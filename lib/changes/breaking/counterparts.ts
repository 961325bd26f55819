// Which class of the new release is which of the old one, so that types of the two can be compared.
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

/** What each type variable of the old release stands for in the new one. */
export type VariableMapper = (variable: TypeVariable) => Type;

export const noCounterpart = unknown("the new release has nothing that it surely is");

const topOf = (module: string): string => module.split(".", 1)[0];

export class Counterparts {
  /** For each public class of the old release: its names, and the classes that have them now. */
  private readonly publicNames = new Map<Binding, { name: string; newClass: Binding | undefined }[]>();
  private readonly known = new Map<Binding, Binding | undefined>();

  constructor(
    readonly older: Release,
    readonly newer: Release,
    private readonly root: string,
  ) {}

  /** For work that reads both releases. `undefined` where it passes a limit or needs a broken file. */
  attempt<T>(work: () => T): T | undefined {
    const none = (): undefined => undefined;
    return this.older.evaluator.ask(() => this.newer.evaluator.ask(work, none), none);
  }

  /** Notes what a module has under one public name. All are noted before the first question. */
  recordName(name: string, oldTarget: Target, newTarget: Target | undefined): void {
    const cls = classNamedBy(this.older, oldTarget);
    if (cls) remember(this.publicNames, cls, () => []).push({ name, newClass: newTarget && this.classIn(newTarget) });
  }

  /** Whether a module belongs to the package that is compared, or to its private twin. */
  isOwn(module: string): boolean {
    return [topOf(this.root), `_${topOf(this.root)}`].includes(topOf(module));
  }

  /** Whether users of the old release have a name for a class. */
  isPublic(cls: Binding): boolean {
    if (this.publicNames.has(cls)) return true;
    if (isPrivate(cls.name) || cls.callForm?.holder.kind === "class") return false;
    const { name } = cls.scope.module;
    if (cls.ownerClass) return this.isPublic(cls.ownerClass);
    return !this.isOwn(name) || !name.split(".").some(isPrivate);
  }

  /** Whether what a class loses is told under a name of its own: here, or by a comparison of the package that has it. */
  isReportedItself(cls: Binding): boolean {
    if (!this.of(cls)) return false;
    if (this.publicNames.get(cls)?.some(({ newClass }) => newClass)) return true;
    return !this.isOwn(cls.scope.module.name) && !cls.definedAs.split(".").some(isPrivate);
  }

  /** The class that users reach by the same public name, or else the one in the same place. */
  of(cls: Binding): Binding | undefined {
    return remember(this.known, cls, () => {
      const isOwn = this.isOwn(cls.scope.module.name);
      const names = (this.publicNames.get(cls) ?? []).filter(({ newClass }) => newClass);
      const sameNames = names.filter(({ name }) => name === cls.name);
      // That `Error = ValueError` became a class of its own says nothing of `ValueError`.
      const candidates = new Set((sameNames.length > 0 || !isOwn ? sameNames : names).map(({ newClass }) => newClass));
      const atSameName = candidates.size === 0 || !isOwn ? this.atSameName(cls.callForm?.holder ?? cls) : undefined;
      const same = atSameName && cls.callForm?.holder.kind !== "class" ? this.classIn(atSameName) : undefined;
      if (same) candidates.add(same);
      return candidates.size === 1 ? [...candidates][0] : undefined;
    });
  }

  /** A type of the old release as one of the new. A part that has no counterpart is unknown. */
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

  /** What has a definition's name in the outermost package that offered it, so also where it moved within that. */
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

/** The class that a name is plainly for. `Pots = list[Pot]` is no name of `list`. */
function classNamedBy(release: Release, target: Target): Binding | undefined {
  const { types } = release.lookup;
  return target instanceof Binding ? release.attempt(() => types.asClass(types.renamed(target) ?? target)) : undefined;
}

const translateParameters = ({ parameters, rest }: Parameters, translate: (type: Type) => Type): Parameters => ({
  parameters: parameters.map((parameter) => ({ ...parameter, type: once(() => translate(parameter.type())) })),
  rest: rest && translate(rest),
});
