// Types as text, the way that pyright writes them, with a link for each class.
import type { Binding } from "../names/scope.js";
import { spelled } from "../syntax/unparse/index.js";
import type { Evaluator } from "./evaluator.js";
import {
  anyLiteral,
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

/** A piece of text, a name with what it leads to, or several of these. */
export type Piece = string | { readonly text: string; readonly links: readonly LinkInText[] } | readonly Piece[];

interface LinkInText {
  readonly from: number;
  readonly to: number;
  readonly target: string;
}

export function joinPieces(root: Piece): { text: string; links: LinkInText[] } {
  let text = "";
  const links: LinkInText[] = [];
  const add = (piece: Piece): void => {
    if (typeof piece === "string") text += piece;
    else if ("links" in piece) {
      for (const { from, to, target } of piece.links)
        links.push({ from: text.length + from, to: text.length + to, target });
      text += piece.text;
    } else piece.forEach(add);
  };
  add(root);
  return { text, links };
}

export const separated = (pieces: readonly Piece[], separator = ", "): Piece =>
  pieces.map((piece, index) => (index === 0 ? piece : [separator, piece]));

export const textOf = (evaluator: Evaluator, type: Type): string => joinPieces(pieceOf(evaluator, type)).text;

const linked = (text: string, target: string): Piece => ({ text, links: [{ from: 0, to: text.length, target }] });

/** What is local to a function has no dotted name to link to. */
const named = (binding: Binding, text = binding.name): Piece =>
  binding.qualname.includes("<") ? text : linked(text, binding.definedAs);

export function pieceOf(evaluator: Evaluator, type: Type): Piece {
  const of = (part: Type): Piece => pieceOf(evaluator, part);
  const applied = (name: Piece, args: readonly Type[]): Piece =>
    args.length > 0 ? [name, "[", separated(args.map(of)), "]"] : name;
  return evaluator.nested((): Piece => {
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
          : parametersPiece(evaluator, type);
      case "union":
        return unionPiece(evaluator, type);
      case "callable": {
        const pieces = usable(type.signatures).map((signature) => signaturePiece(evaluator, signature));
        return pieces.length === 1 ? pieces[0] : ["Overload[", separated(pieces), "]"];
      }
      case "instance":
        if (isNone(type)) return "None";
        if (type.literal !== undefined) return type.literal === anyLiteral ? anyLiteral : literalsPiece([type]);
        if (type.guard) return applied(type.guard.form, [type.guard.type]);
        if (!isNamed(type.cls, "tuple")) return applied(named(type.cls), writtenArguments(evaluator, type));
        return [
          named(type.cls),
          "[",
          type.items ? (type.items.length > 0 ? separated(type.items.map(of)) : "()") : [of(type.args[0]), ", ..."],
          "]",
        ];
    }
  });
}

/** The overloads that the object which a method is bound to can use. */
export function usable(signatures: readonly Signature[]): readonly Signature[] {
  const kept = signatures.filter(({ bindingError }) => !bindingError);
  return kept.length > 0 ? kept : signatures;
}

/** As they would stand between the brackets, where a `TypeVarTuple` has any number. */
export function writtenArguments(evaluator: Evaluator, { cls, args, items }: Instance): readonly Type[] {
  if (items ?? args.length === 0) return items ?? args;
  const parameters = typeParametersOf(evaluator, cls);
  return args.flatMap((arg, index) => (parameters[index]?.form === "TypeVarTuple" ? itemsOf(arg) : arg));
}

function literalsPiece(literals: readonly Instance[]): Piece {
  const piece = ({ cls, literal = "", value }: Instance): Piece =>
    typeof value === "object" ? [named(cls), literal.slice(cls.name.length)] : literal;
  return ["Literal[", separated(literals.map(piece)), "]"];
}

const isLiteral = (type: Type): type is Instance =>
  type.kind === "instance" && type.literal !== undefined && type.literal !== anyLiteral;

/** Literals stand together, after the other members and before `None`. */
export function inPrintedOrder(type: Type): Type[] {
  const rank = (member: Type): number => (isNone(member) ? 2 : Number(isLiteral(member)));
  return unionMembers(type).toSorted((a, b) => rank(a) - rank(b));
}

function unionPiece(evaluator: Evaluator, type: Type): Piece {
  const members = inPrintedOrder(type);
  const literals = members.filter(isLiteral);
  const pieces = members.flatMap((member): Piece[] => {
    if (isLiteral(member)) return member === literals[0] ? [literalsPiece(literals)] : [];
    const piece = pieceOf(evaluator, member);
    return [member.kind === "callable" && usable(member.signatures).length === 1 ? ["(", piece, ")"] : piece];
  });
  const distinct = new Map(
    pieces.map(joinPieces).map((piece) => [`${piece.text} ${piece.links.map(({ target }) => target).join()}`, piece]),
  );
  return separated([...distinct.values()], " | ");
}

export function signaturePiece(evaluator: Evaluator, signature: Signature): Piece {
  const returns = signature.returns();
  const piece = pieceOf(evaluator, returns);
  return [parametersPiece(evaluator, signature), " -> ", returns.kind === "union" ? ["(", piece, ")"] : piece];
}

/** A parameter that was written with no annotation is shown with none. */
export function shownType({ type, written }: Parameter): Type | undefined {
  const shown = type();
  return written && !written.annotation && shown.kind === "unknown" ? undefined : shown;
}

export const defaultText = ({ written, hasDefault }: Parameter): string | null =>
  written?.default ? spelled(written.default.node) : hasDefault ? "..." : null;

function parametersPiece(evaluator: Evaluator, { parameters, rest }: Parameters): Piece {
  const shown = parameters.map((parameter) => {
    const type = shownType(parameter);
    return { ...parameter, annotation: type ? pieceOf(evaluator, type) : null, default: defaultText(parameter) };
  });
  return parameterListPiece(shown, rest && (isGradual(rest) ? "..." : ["**", pieceOf(evaluator, rest)]));
}

interface ShownParameter extends Pick<Parameter, "name" | "kind"> {
  readonly annotation: Piece | null;
  readonly default: string | null;
}

/** Parameters in their parentheses, as people write them. `slashAfter` counts those before the `/`. */
export function parameterListPiece(parameters: readonly ShownParameter[], rest?: Piece, slashAfter?: number): Piece {
  const slash =
    slashAfter ?? parameters.findLastIndex(({ kind, name }) => kind === "positionalOnly" && name !== undefined) + 1;
  const pieces: Piece[] = [];
  parameters.forEach(({ name, kind, annotation, default: value }, index) => {
    const before = index > 0 ? parameters[index - 1].kind : undefined;
    if (kind === "keywordOnly" && before !== "keywordOnly" && before !== "varPositional") pieces.push("*");
    const stars = kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : "";
    const head =
      name === undefined ? (annotation ?? "") : annotation ? [`${stars}${name}: `, annotation] : stars + name;
    pieces.push(value === null ? head : [head, `${annotation ? " = " : "="}${value}`]);
    if (index + 1 === slash) pieces.push("/");
  });
  if (rest) pieces.push(rest);
  return ["(", separated(pieces), ")"];
}
