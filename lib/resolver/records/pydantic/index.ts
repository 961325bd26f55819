// pydantic/ gives a model the constructor that pydantic gives it at run time, in versions 1 and 2. That differs from
// what its `dataclass_transform` tells a type checker. Start here. config.ts and fields.ts read one class statement,
// and aliases.ts finds a field's keywords.
import type { Binding } from "../../../names/scope.js";
import { remember } from "../../../support/memoize.js";
import { stringStatement } from "../../../syntax/reading/docstring.js";
import { followConstants } from "../../constants.js";
import {
  type DeclaredParameter,
  type Definition,
  definitionsOf,
  isStarred,
  withDeclaringBindings,
} from "../../definitions.js";
import { constructorForwarding } from "../../forwarding.js";
import type { ScopedExpression } from "../../lexical-scopes.js";
import type { NameLookup } from "../../name-lookup.js";
import { constructorBinding, fieldParameters, isKeywordName } from "../constructor.js";
import type { Field } from "../fields.js";
import { type DataclassForm, isBaseModel } from "../forms.js";
import { generatedAlias, keywordsOfAlias } from "./aliases.js";
import { allowsExtra, type Config, entriesOf, flagIn, ownConfig } from "./config.js";
import { addOwnFields, type ModelField } from "./fields.js";

/** What a class passes on to its subclasses. */
interface Inheritance {
  readonly config: Config;
  readonly fields: ReadonlyMap<string, ModelField>;
}

export interface Model {
  readonly fields: ReadonlyMap<string, Field>;
  /** False if only running the code could tell the keyword or the default of some field. */
  readonly isComplete: boolean;
  /** Whether the constructor takes keywords that are not its parameters. */
  readonly takesOtherKeywords: boolean;
  readonly isFrozen: boolean;
}

/** Computes and caches the fields and the configuration of each pydantic model. */
export class Models {
  private readonly inheritances = new WeakMap<Binding, Inheritance>();
  private readonly models = new WeakMap<Binding, Model>();

  constructor(private readonly lookup: NameLookup) {}

  modelOf(cls: Binding, form: DataclassForm): Model {
    return remember(this.models, cls, () => {
      const { lookup } = this;
      // Ancestors go first, so that a long chain of models needs no recursion.
      for (const each of lookup.hierarchy.mro(cls).toReversed())
        remember(this.inheritances, each, () => this.inherit(each, form));
      const { config, fields } = this.inheritances.get(cls) ?? this.inherit(cls, form);
      const named = [...fields.values()].map((field) => ({ field, keywords: this.keywordsOf(field, config) }));
      const withKeywords = named.map(({ field, keywords = [] }): Field => {
        const parameter = keywords.find(isKeywordName);
        return { ...field, parameter, otherKeywords: keywords.filter((each) => each !== parameter) };
      });
      return {
        fields: new Map(withKeywords.map((field) => [field.binding.name, field])),
        isComplete: named.every(({ field, keywords }) => keywords !== undefined && !field.isOpaque),
        takesOtherKeywords: allowsExtra(lookup, config) || withKeywords.some(({ parameter }) => !parameter),
        isFrozen: flagIn(lookup, config, "frozen") === true || flagIn(lookup, config, "allow_mutation") === false,
      };
    });
  }

  /** Merges a class's own statement into what its bases pass on. For a field, the leftmost base that has it wins. */
  private inherit(cls: Binding, form: DataclassForm): Inheritance {
    const { lookup } = this;
    const { hierarchy } = lookup;
    const order = hierarchy.mro(cls);
    const isModel = order.some(isBaseModel);
    // Version 2 also takes the annotations of a plain mixin.
    if (isBaseModel(cls) || order.length === 1 || (!isModel && form.pydantic === 1))
      return { config: new Map(), fields: new Map() };
    const bases = hierarchy.header(cls).bases.flatMap((node) => {
      const base = hierarchy.baseClass(cls, node);
      return (base && this.inheritances.get(base)) ?? [];
    });
    const fields = new Map(bases.toReversed().flatMap((base) => [...base.fields]));
    const inherited = (form.pydantic === 1 ? bases.toReversed() : bases).flatMap((base) => [...base.config]);
    const own = lookup.tolerateBrokenFile(() => {
      addOwnFields(lookup, cls, form, fields);
      return ownConfig(lookup, cls, form.pydantic);
    });
    return { config: new Map([...inherited, ...(own ?? [])]), fields };
  }

  /** The keywords that set a field, best first, or `undefined` if none is known. */
  private keywordsOf({ binding, alias: own }: ModelField, config: Config): string[] | undefined {
    const { lookup } = this;
    const { name } = binding;
    const takesName = ["populate_by_name", "validate_by_name", "allow_population_by_field_name"].some((option) =>
      flagIn(lookup, config, option),
    );
    if (flagIn(lookup, config, "validate_by_alias") === false) return [name];
    const alias = own ?? this.configuredAlias(config, name);
    let aliases: string[] | undefined = [name];
    if (alias) aliases = keywordsOfAlias(lookup, alias);
    else if (config.has("alias_generator")) {
      const generator = config.get("alias_generator");
      const generated = generator && generatedAlias(lookup, generator, name);
      aliases = generated === undefined ? undefined : [generated];
    }
    if (aliases?.includes(name)) return [name, ...aliases];
    return takesName ? [...(aliases ?? []), name] : aliases;
  }

  /** Version 1 takes aliases from `Config.fields` too: `{"x": "X"}` or `{"x": {"alias": "X"}}`. */
  private configuredAlias(config: Config, name: string): ScopedExpression | undefined {
    const entry = (dict: ScopedExpression | undefined, key: string): ScopedExpression | undefined =>
      dict && new Map(entriesOf(this.lookup, dict, new Set())).get(key);
    const options = entry(config.get("fields"), name);
    const kind = options && followConstants(this.lookup, options).node.kind;
    return kind === "Dict" || kind === "Call" ? entry(options, "alias") : options;
  }

  /** The nearest `__init__` that is written out, unless it only passes its arguments on. */
  writtenInit(cls: Binding): Definition | undefined {
    for (const ancestor of this.lookup.hierarchy.mro(cls).slice(0, -1)) {
      const init = ancestor.members?.bindings.get("__init__");
      const definition = init && definitionsOf(init).at(-1);
      if (definition && constructorForwarding(definition) !== "passes") return definition;
    }
    return undefined;
  }

  /** Whether the fields reach the constructor. They do not if a written `__init__` has overloads or no `**data`. */
  takesFields(cls: Binding): boolean {
    const init = this.writtenInit(cls);
    return !init || (!init.binding.isGroup && init.parameters.at(-1)?.kind === "varKeyword");
  }

  /** The parameters of the written `__init__`, with the fields in place of its `**data`. */
  constructorOf(cls: Binding, form: DataclassForm): Binding | undefined {
    const { fields, takesOtherKeywords } = this.modelOf(cls, form);
    const init = this.writtenInit(cls);
    const owner = init?.binding.ownerClass;
    const all = init ? withDeclaringBindings(init).filter((each, index) => index > 0 || isStarred(each)) : [];
    const isPydantics = owner?.scope.module.name.startsWith("pydantic.") ?? true;
    const written = all.slice(0, -1).map((each): DeclaredParameter => {
      // `RootModel.__init__` takes `root`, which a subclass may annotate anew.
      const field = isPydantics ? fields.get(each.node.arg) : undefined;
      return field ? { ...each, annotation: field.annotation, declaredBy: field.binding } : each;
    });
    const taken = new Set(written.map(({ node }) => node.arg));
    // Settings also come from the environment, and an `__init__` of one's own may supply any field itself.
    const mayBeOmitted = !isPydantics || this.lookup.hierarchy.mro(cls).some(isBaseSettings);
    const rest = [...fields.values()].filter(({ binding, parameter = "" }) => {
      const isWritten = written.some(({ node }) => node.arg === binding.name);
      // Two fields may share one alias.
      return !isWritten && !taken.has(parameter) && taken.add(parameter);
    });
    const parameters = fieldParameters(cls, rest).map((each) => ({ ...each, mayBeOmitted }));
    const data = takesOtherKeywords ? all.at(-1) : undefined;
    let name = !owner || isBaseModel(owner) ? "extra_data" : (data?.node.arg ?? "");
    while (fields.has(name)) name += "_";
    const others = data ? [{ ...data, node: { ...data.node, arg: name } }] : [];
    const docstring =
      owner === cls ? init?.node.body.slice(0, 1).filter((each) => stringStatement(each) !== undefined) : [];
    return constructorBinding(cls, "__init__", [...written, ...parameters, ...others], docstring);
  }
}

const isBaseSettings = ({ name, scope }: Binding): boolean =>
  name === "BaseSettings" && /^pydantic(_settings)?(\.|$)/.test(scope.module.name);
