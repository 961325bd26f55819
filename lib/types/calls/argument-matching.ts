// Matches the arguments of a call to parameters, by position and by keyword. Types are checked later, in
// call-binding.ts.
import { isPositional, isStarred, takesKeyword } from "../../resolver/definitions.js";
import type { Parameter, Parameters, Type } from "../model/index.js";

export interface Argument {
  readonly keyword?: string;
  /** Set for `*items` or `**options` of unknown length. `type` is then the type of a single item. */
  readonly unpacks?: "*" | "**";
  /** Set for a key of `**typed_dict` that is not required. */
  readonly isOptional?: boolean;
  /** A lambda is checked last, because the other arguments may determine its parameter types. */
  readonly isLambda?: boolean;
  /** Infers the argument's type. For a display, a lambda or a generic call, the result depends on the expected type. */
  readonly type: (expected?: Type) => Type;
}

/** A positional argument whose type is already known. */
export const typedArgument = (type: Type): Argument => ({ type: () => type });

export interface ArgumentPair {
  readonly argument: Argument;
  readonly parameter: Parameter;
}

export interface ArgumentMatch {
  readonly pairs: readonly ArgumentPair[];
  /** The arguments that are left for a `ParamSpec` or for `...`. */
  readonly forwarded: readonly Argument[];
  /** A sentence that says why the arguments do not match the parameters. */
  readonly error?: string;
}

/** How a message refers to a parameter: by its quoted name, or by its position if it has no name. */
export const parameterLabel = ({ name, kind }: Parameter, index: number): string =>
  name === undefined
    ? `parameter ${index + 1}`
    : `"${kind === "varPositional" ? "*" : kind === "varKeyword" ? "**" : ""}${name}"`;

/**
 * Pairs each argument with a parameter. With `isPartial`, the call is still being typed, so arguments may be missing.
 */
export function matchArguments(
  { parameters, rest }: Parameters,
  args: readonly Argument[],
  isPartial: boolean,
): ArgumentMatch {
  const pairs: ArgumentPair[] = [];
  const forwarded: Argument[] = [];
  const filled = new Set<Parameter>();
  let error: string | undefined;
  const positional = parameters.filter(isPositional);
  const [varPositional, varKeyword] = (["varPositional", "varKeyword"] as const).map((kind) =>
    parameters.find((each) => each.kind === kind),
  );
  const named = new Map(parameters.filter(takesKeyword).map((parameter) => [parameter.name, parameter]));
  for (const parameter of parameters)
    for (const keyword of parameter.declaration?.otherKeywords ?? [])
      if (!named.has(keyword)) named.set(keyword, parameter);
  const addPair = (argument: Argument, parameter: Parameter): void => {
    pairs.push({ argument, parameter });
    filled.add(parameter);
  };
  const passToVariadic = (argument: Argument, variadic: Parameter | undefined): boolean => {
    if (variadic) addPair(argument, variadic);
    else if (rest) forwarded.push(argument);
    return variadic !== undefined || rest !== undefined;
  };

  const keywords = new Set(args.map(({ keyword }) => keyword));
  const unnamed = args.filter(({ keyword, unpacks }) => keyword === undefined && unpacks !== "**");
  let next = 0;
  unnamed.forEach((argument, index) => {
    if (!argument.unpacks) {
      if (next < positional.length) addPair(argument, positional[next++]);
      else if (!passToVariadic(argument, varPositional))
        error ??= `It takes ${positionalCountText(positional)}, but ${unnamed.length === 1 ? "1 is" : `${unnamed.length} are`} given.`;
      return;
    }
    // `*items` fills positional parameters up to one that is passed by keyword, and leaves room for later arguments.
    const end =
      positional.length - (varPositional ? 0 : unnamed.slice(index + 1).filter(({ unpacks }) => !unpacks).length);
    for (; next < end && !(takesKeyword(positional[next]) && keywords.has(positional[next].name)); next++)
      addPair(argument, positional[next]);
    passToVariadic(argument, varPositional);
  });

  for (const argument of args) {
    const { keyword } = argument;
    if (keyword === undefined) continue;
    const parameter = named.get(keyword);
    if (parameter && filled.has(parameter)) error ??= `"${keyword}" is given twice.`;
    else if (parameter) addPair(argument, parameter);
    else if (!passToVariadic(argument, varKeyword) && !argument.isOptional) {
      const isPositionalOnly = positional.some(({ name }) => name === keyword);
      error ??= isPositionalOnly ? `"${keyword}" cannot be given by name.` : `It has no parameter "${keyword}".`;
    }
  }
  for (const argument of args.filter(({ unpacks }) => unpacks === "**")) {
    for (const parameter of named.values()) if (!filled.has(parameter)) addPair(argument, parameter);
    passToVariadic(argument, varKeyword);
  }

  const missing = isPartial
    ? -1
    : parameters.findIndex(
        (each) => !filled.has(each) && !each.hasDefault && !each.declaration?.mayBeOmitted && !isStarred(each),
      );
  if (missing >= 0) error ??= `No argument is given for ${parameterLabel(parameters[missing], missing)}.`;
  return { pairs, forwarded, error };
}

function positionalCountText(positional: readonly Parameter[]): string {
  const { length } = positional;
  const limit = positional.some(({ hasDefault }) => hasDefault) ? "at most " : "";
  return `${limit}${length === 0 ? "no" : length} positional argument${length === 1 ? "" : "s"}`;
}
