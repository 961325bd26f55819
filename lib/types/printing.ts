// Prints types the way that pyright does, with a link for each class.
import type { Binding } from "../names/scope.js";
import { unparseAsWritten } from "../syntax/unparse/index.js";
import type { Evaluator } from "./evaluator.js";
import {
  isLiteral,
  literalStringMarker,
  type Instance,
  isGradual,
  isNamed,
  isNone,
  itemsOf,
  unionMembers,
  type Parameter,
  type Parameters,
  type Signature,
  type Type,
} from "./model/index.js";
import { typeParametersOf } from "./annotations/type-variables.js";

/** A part of a printed type: plain text, text with links, or a list of fragments. */
export type Fragment = string | { readonly text: string; readonly links: readonly LinkInText[] } | readonly Fragment[];

interface LinkInText {
  readonly from: number;
  readonly to: number;
  readonly target: string;
}

/** Concatenates fragments, and shifts their links to offsets in the whole text. */
export function joinFragments(root: Fragment): { text: string; links: LinkInText[] } {
  let text = "";
  const links: LinkInText[] = [];
  const add = (fragment: Fragment): void => {
    if (typeof fragment === "string") text += fragment;
    else if ("links" in fragment) {
      for (const { from, to, target } of fragment.links)
        links.push({ from: text.length + from, to: text.length + to, target });
      text += fragment.text;
    } else fragment.forEach(add);
  };
  add(root);
  return { text, links };
}

export const separated = (fragments: readonly Fragment[], separator = ", "): Fragment =>
  fragments.map((fragment, index) => (index === 0 ? fragment : [separator, fragment]));

/** A type as plain text, such as `list[int] | None`. */
export const printType = (evaluator: Evaluator, type: Type): string =>
  joinFragments(typeFragment(evaluator, type)).text;

const linked = (text: string, target: string): Fragment => ({ text, links: [{ from: 0, to: text.length, target }] });

/** The name of a binding, with a link. A binding that is local to a function has no dotted name to link to. */
const named = (binding: Binding, text = binding.name): Fragment =>
  binding.qualname.includes("<") ? text : linked(text, binding.definedAs);

/** A type as text with links. Pass the result to {@link joinFragments}. */
export function typeFragment(evaluator: Evaluator, type: Type): Fragment {
  const of = (part: Type): Fragment => typeFragment(evaluator, part);
  const applied = (name: Fragment, args: readonly Type[]): Fragment =>
    args.length > 0 ? [name, "[", separated(args.map(of)), "]"] : name;
  return evaluator.nested((): Fragment => {
    switch (type.kind) {
      case "any":
        return linked("Any", "typing.Any");
      case "never":
        return "Never";
      case "unknown":
        return "Unknown";
      case "module":
        return ['Module("', linked(type.module, type.module), '")'];
      case "typeVar":
        return type.form === "Self" ? "Self" : named(type.declaration);
      case "inferenceVar":
        return of(type.variable);
      case "unpacked":
        return ["*", type.of.kind === "unknown" ? "tuple[Unknown, ...]" : of(type.of)];
      case "alias":
        return applied(named(type.alias), type.args);
      case "class":
        return [linked("type", "builtins.type"), "[", of(type.instance), "]"];
      case "parameters":
        return type.parameters.length === 0 && type.rest
          ? isGradual(type.rest)
            ? "..."
            : of(type.rest)
          : parametersFragment(evaluator, type);
      case "union":
        return unionFragment(evaluator, type);
      case "callable": {
        const fragments = applicableOverloads(type.signatures).map((signature) =>
          signatureFragment(evaluator, signature),
        );
        return fragments.length === 1 ? fragments[0] : ["Overload[", separated(fragments), "]"];
      }
      case "instance":
        if (isNone(type)) return "None";
        if (type.literal !== undefined)
          return type.literal === literalStringMarker ? literalStringMarker : literalsFragment([type]);
        if (type.guard) return applied(type.guard.form, [type.guard.type]);
        if (!isNamed(type.cls, "tuple")) return applied(named(type.cls), displayedTypeArguments(evaluator, type));
        return [
          named(type.cls),
          "[",
          type.items ? (type.items.length > 0 ? separated(type.items.map(of)) : "()") : [of(type.args[0]), ", ..."],
          "]",
        ];
    }
  });
}

/** The overloads of a bound method that accept its receiver. If none does, all of them are returned. */
export function applicableOverloads(signatures: readonly Signature[]): readonly Signature[] {
  const kept = signatures.filter(({ bindingError }) => !bindingError);
  return kept.length > 0 ? kept : signatures;
}

/** The type arguments as they would be written between the brackets, with the items of a `TypeVarTuple` spliced in. */
export function displayedTypeArguments(evaluator: Evaluator, { cls, args, items }: Instance): readonly Type[] {
  if (items ?? args.length === 0) return items ?? args;
  const parameters = typeParametersOf(evaluator, cls);
  return args.flatMap((arg, index) => (parameters[index]?.form === "TypeVarTuple" ? itemsOf(arg) : arg));
}

function literalsFragment(literals: readonly Instance[]): Fragment {
  const fragment = ({ cls, literal = "", value }: Instance): Fragment =>
    typeof value === "object" ? [named(cls), literal.slice(cls.name.length)] : literal;
  return ["Literal[", separated(literals.map(fragment)), "]"];
}

/** The members of a union in printing order: the literals come after the other members, and `None` comes last. */
export function inPrintedOrder(type: Type): Type[] {
  const rank = (member: Type): number => (isNone(member) ? 2 : Number(isLiteral(member)));
  return unionMembers(type).toSorted((a, b) => rank(a) - rank(b));
}

function unionFragment(evaluator: Evaluator, type: Type): Fragment {
  const members = inPrintedOrder(type);
  const literals = members.filter(isLiteral);
  const fragments = members.flatMap((member): Fragment[] => {
    if (isLiteral(member)) return member === literals[0] ? [literalsFragment(literals)] : [];
    const fragment = typeFragment(evaluator, member);
    return [
      member.kind === "callable" && applicableOverloads(member.signatures).length === 1
        ? ["(", fragment, ")"]
        : fragment,
    ];
  });
  const distinct = new Map(
    fragments
      .map(joinFragments)
      .map((fragment) => [`${fragment.text} ${fragment.links.map(({ target }) => target).join()}`, fragment]),
  );
  return separated([...distinct.values()], " | ");
}

/** A signature as a type, such as `(x: int) -> str`. */
export function signatureFragment(evaluator: Evaluator, signature: Signature): Fragment {
  const returns = signature.returns();
  const fragment = typeFragment(evaluator, returns);
  return [parametersFragment(evaluator, signature), " -> ", returns.kind === "union" ? ["(", fragment, ")"] : fragment];
}

/** The type to show for a parameter, or `undefined` if it has no annotation and nothing was inferred. */
export function displayedParameterType({ type, declaration }: Parameter): Type | undefined {
  const shown = type();
  return declaration && !declaration.annotation && shown.kind === "unknown" ? undefined : shown;
}

/** The source text of a parameter's default, `"..."` if that text is not known, or `null` if there is no default. */
export const defaultText = ({ declaration, hasDefault }: Parameter): string | null =>
  declaration?.default ? unparseAsWritten(declaration.default.node) : hasDefault ? "..." : null;

function parametersFragment(evaluator: Evaluator, { parameters, rest }: Parameters): Fragment {
  const shown = parameters.map((parameter) => {
    const type = displayedParameterType(parameter);
    return { ...parameter, annotation: type ? typeFragment(evaluator, type) : null, default: defaultText(parameter) };
  });
  return parameterListFragment(shown, rest && (isGradual(rest) ? "..." : ["**", typeFragment(evaluator, rest)]));
}

interface DisplayedParameter extends Pick<Parameter, "name" | "kind"> {
  readonly annotation: Fragment | null;
  readonly default: string | null;
}

/** Parameters in parentheses, with `/` and `*` where Python needs them. `slashAfter` counts those before the `/`. */
export function parameterListFragment(
  parameters: readonly DisplayedParameter[],
  rest?: Fragment,
  slashAfter?: number,
): Fragment {
  const slash =
    slashAfter ?? parameters.findLastIndex(({ kind, name }) => kind === "positionalOnly" && name !== undefined) + 1;
  const fragments: Fragment[] = [];
  parameters.forEach(({ name, kind, annotation, default: value }, index) => {
    const before = index > 0 ? parameters[index - 1].kind : undefined;
    if (kind === "keywordOnly" && before !== "keywordOnly" && before !== "varPositional") fragments.push("*");
    const stars = kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : "";
    const head =
      name === undefined ? (annotation ?? "") : annotation ? [`${stars}${name}: `, annotation] : stars + name;
    fragments.push(value === null ? head : [head, `${annotation ? " = " : "="}${value}`]);
    if (index + 1 === slash) fragments.push("/");
  });
  if (rest) fragments.push(rest);
  return ["(", separated(fragments), ")"];
}
