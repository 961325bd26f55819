// Builds the constructor of a record from its fields.
import { synthesizedFunctionBinding } from "../../names/bindings.js";
import type { Binding } from "../../names/scope.js";
import type * as ast from "../../syntax/ast/index.js";
import { argNode, functionNode, noneNode } from "../../syntax/ast/synthesized-nodes.js";
import { type DeclaredParameter, isPositional, type ParameterKind, setParameters } from "../definitions.js";
import type { Field } from "./fields.js";

const reservedWords = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if
  import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** Whether a call can spell a name as a keyword. `content-type` and `class` can only be passed in `**mapping`. */
export const isKeywordName = (name: string): boolean =>
  /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(name) && !reservedWords.has(name);

/** Only the header's start is used, because its end depends on how much of the class has been parsed. */
function startOf({ statement }: Binding): ast.Position {
  const { lineno, colOffset } = statement.head;
  return { lineno, colOffset, endLineno: lineno, endColOffset: colOffset };
}

export const plainParameter = (cls: Binding, name: string, kind: ParameterKind): DeclaredParameter => ({
  node: argNode(startOf(cls), name),
  kind,
  annotation: undefined,
  default: undefined,
});

/** Returns a parameter for each field that the constructor takes, with the keyword-only ones last. */
export function fieldParameters(cls: Binding, fields: Iterable<Field>): DeclaredParameter[] {
  const parameters = [...fields].flatMap((field): DeclaredParameter[] => {
    const { parameter, annotation, isKeywordOnly } = field;
    if (parameter === undefined || (isKeywordOnly && !isKeywordName(parameter))) return [];
    return [
      {
        node: argNode(startOf(cls), parameter, annotation?.node),
        kind: isKeywordOnly ? "keywordOnly" : "positionalOrKeyword",
        annotation,
        default: field.default,
        declaredBy: field.binding,
        otherKeywords: field.otherKeywords,
      },
    ];
  });
  return [...parameters.filter(isPositional), ...parameters.filter((each) => !isPositional(each))];
}

/** Creates a class's `__init__` or `__new__`, with `self` or `cls` before the given parameters. */
export function constructorBinding(
  cls: Binding,
  name: "__init__" | "__new__",
  given: readonly DeclaredParameter[],
  docstring: readonly ast.Stmt[] = [],
): Binding | undefined {
  const selfKind = given.at(0)?.kind === "positionalOnly" ? "positionalOnly" : "positionalOrKeyword";
  const parameters = [plainParameter(cls, name === "__new__" ? "cls" : "self", selfKind), ...given];
  const ofKind = (kind: ParameterKind): DeclaredParameter[] => parameters.filter((each) => each.kind === kind);
  const nodes = (kind: ParameterKind): ast.Arg[] => ofKind(kind).map(({ node }) => node);
  const positional = parameters.filter(isPositional);
  const at = startOf(cls);
  const args = {
    posonlyargs: nodes("positionalOnly"),
    args: nodes("positionalOrKeyword"),
    defaults: positional
      .slice(positional.findLastIndex((each) => !each.default) + 1)
      .flatMap((each) => each.default?.node ?? []),
    vararg: nodes("varPositional").at(0) ?? null,
    kwonlyargs: nodes("keywordOnly"),
    kwDefaults: ofKind("keywordOnly").map((each) => each.default?.node ?? null),
    kwarg: nodes("varKeyword").at(0) ?? null,
  };
  const node = { ...functionNode(at, name, args, name === "__new__" ? null : noneNode(at)), body: docstring };
  setParameters(node, parameters);
  return cls.members && synthesizedFunctionBinding(cls.members, node);
}
