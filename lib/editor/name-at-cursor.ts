// Finds the definition and the type of the name at a cursor, for go-to-definition and hover.
import { positionAfter } from "../flow/graph.js";
import { historyOf } from "../names/binding-history.js";
import { absoluteModule } from "../names/imports.js";
import type { Binding } from "../names/scope.js";
import type { Found } from "../resolver/found.js";
import { lexicalBinding } from "../resolver/lexical-scopes.js";
import type * as ast from "../syntax/ast/index.js";
import { nameNode } from "../syntax/ast/synthesized-nodes.js";
import { Term } from "../syntax/generated/terms.js";
import { isFunction } from "../syntax/reading/shapes.js";
import { parametersForCall } from "../types/calls/call-binding.js";
import type { Evaluator } from "../types/evaluator.js";
import {
  argumentsOf,
  evaluateAttribute,
  callResultOf,
  type TypeEnvironment,
  typeOfExpression,
} from "../types/inference/expressions.js";
import { nameType } from "../types/inference/references.js";
import { definitionType, valueType } from "../types/inference/variables.js";
import { attributeOf } from "../types/members/index.js";
import { type Type, unknown } from "../types/model/index.js";
import type { CursorContext } from "./cursor-context.js";
import { bodyOf } from "./enclosing.js";
import { bindingOfParameter, classKeywords } from "./keyword-arguments.js";

/** The definition and the type of a name. Each is computed only on request. */
export interface NameAtCursor {
  readonly found: () => Found | undefined;
  readonly type: () => Type;
}

// A word directly inside one of these nodes is a soft keyword, or the `r` of `{x!r}`.
const softKeywordParents = new Set<ast.Node["kind"]>([
  "Match",
  "match_case",
  "TypeAlias",
  "FormattedValue",
  "Interpolation",
]);

/** Returns the name at the cursor, or `undefined` if the cursor is not on a name. */
export function nameAt(evaluator: Evaluator, cursorContext: CursorContext): NameAtCursor | undefined {
  const { cursor, path, header } = cursorContext;
  const node = path.at(-1);
  if (!node || !cursor.isOnName) return undefined;
  const env = cursorContext.envs[path.length - 1];
  const { lookup } = evaluator;
  const nameFor = (found: Found | undefined): NameAtCursor => ({
    found: () => found,
    type: () =>
      found && !found.isDynamic ? valueType(evaluator, found.target) : unknown(`${cursor.word} is not found`),
  });

  const statement = path.findLast((each) => each.kind === "Import" || each.kind === "ImportFrom");
  if (statement) return nameFor(importedAt(evaluator, cursorContext, statement));
  if (node.kind === "Attribute")
    return {
      found: () => evaluateAttribute(evaluator, env, node)?.found,
      // The target of an assignment shows what the attribute can hold, and not what it held before.
      type: () =>
        (node.ctx === "Store" ? evaluateAttribute(evaluator, env, node)?.type : undefined) ??
        typeOfExpression(evaluator, env, node),
    };
  const call = path.at(-2);
  if (node.kind === "keyword")
    return call?.kind === "Call"
      ? keywordAt(evaluator, cursorContext.envs[path.length - 2], call, cursor.word)
      : nameFor(header && classKeyword(evaluator, header.binding, cursor.word));
  if (node.kind === "MatchClass") {
    const cls = typeOfExpression(evaluator, env, node.cls);
    const attribute = cls.kind === "class" ? attributeOf(evaluator, cls.instance, cursor.word) : undefined;
    return attribute ? { found: () => attribute.found, type: () => attribute.type } : nameFor(undefined);
  }
  if (header && path.length === 1 && (isFunction(node) || node.kind === "ClassDef"))
    return nameFor(lookup.follow(header.binding));
  if (node.kind === "arg" && path.at(-3)?.kind !== "Lambda") {
    const last = header && path.at(-3) === path[0] ? bodyOf(header).bindings.get(node.arg) : undefined;
    const parameter = last && historyOf(last)[0];
    return (
      parameter && {
        found: () => lookup.follow(parameter),
        type: () => definitionType(evaluator, parameter),
      }
    );
  }
  if (softKeywordParents.has(node.kind) || cursor.tokens.kinds[cursor.tokenBefore(cursor.wordStart)] === Term.dot)
    return undefined;
  // Some names have no node: those after `global` or `except ... as`, in a pattern, or on an unrecoverable line.
  const name =
    node.kind === "Name"
      ? node
      : nameNode(
          { lineno: cursor.line, colOffset: cursor.column, endLineno: cursor.line, endColOffset: cursor.column },
          cursor.word,
          "Store",
        );
  const own = name.ctx === "Store" ? afterAssignment(cursorContext, env) : env;
  return {
    found: () => definitionOf(evaluator, own, name.id, cursorContext.exceptNames),
    type: () => nameType(evaluator, own, name).type,
  };
}

/** Returns the environment just after an assignment, so that its target shows the newly assigned value. */
function afterAssignment({ cursor, path }: CursorContext, env: TypeEnvironment): TypeEnvironment {
  const ends = path.flatMap((node): ast.Position[] => {
    if (node.kind === "match_case") return path.includes(node.pattern) ? [node.pattern] : [];
    if (node.kind === "NamedExpr") return path.includes(node.target) ? [node] : [];
    if (node.kind === "Assign" || node.kind === "AnnAssign" || node.kind === "AugAssign") return [node];
    return (node.kind === "For" || node.kind === "AsyncFor") && path.includes(node.target) ? [node.iter] : [];
  });
  const end = ends.at(-1);
  const isTypeParameter = path.some(
    ({ kind }) => kind === "TypeVar" || kind === "ParamSpec" || kind === "TypeVarTuple",
  );
  return {
    ...env,
    context: isTypeParameter ? env.context : { scope: env.context.scope },
    // An annotated target shows the type that it is declared with.
    at: path.at(-2)?.kind === "AnnAssign" ? undefined : end ? positionAfter(end) : cursor,
  };
}

/** What a plain name refers to. `exceptNames` are those of the handlers around it. */
export function definitionOf(
  { lookup }: Evaluator,
  { context }: TypeEnvironment,
  id: string,
  exceptNames: readonly Binding[] = [],
): Found | undefined {
  const deleted = context.scope.deleted?.get(id);
  const lexical = lexicalBinding(context, id);
  // Within its handler, the name of an `except` shadows every binding except those of a comprehension or a lambda.
  const binding = lexical?.scope.outer ? lexical : (exceptNames.findLast(({ name }) => name === id) ?? lexical);
  const found = binding ? lookup.follow(binding) : lookup.resolveName(context, [id]);
  return found ?? (deleted && !binding ? lookup.follow(deleted) : undefined);
}

/** Resolves the `key` of `class C(Base, key=...)` to the parameter that takes it. */
function classKeyword(evaluator: Evaluator, cls: Binding, name: string): Found | undefined {
  const parameter = classKeywords(evaluator, cls).find((keyword) => keyword.name === name)?.binding;
  return parameter && evaluator.lookup.follow(parameter);
}

/**
 * Resolves a name in an import statement. In `import a.b.c`, the cursor on `b` gives the module `a.b`. An imported name
 * is followed to its definition.
 */
function importedAt(
  { lookup }: Evaluator,
  { cursor, path, env }: CursorContext,
  statement: ast.Import | ast.ImportFrom,
): Found | undefined {
  const alias = path.find((node) => node.kind === "alias");
  const { kinds } = cursor.tokens;
  let token = cursor.tokenBefore(cursor.wordEnd);
  const isRenaming = kinds[token - 1] === Term.kwAs;
  let count = 1;
  for (; kinds[token - 1] === Term.dot && kinds[token - 2] === Term.VariableName; token -= 2) count++;
  const upToCursor = (dotted: string): string => (isRenaming ? dotted : dotted.split(".", count).join("."));
  if (statement.kind === "Import") return alias && lookup.module(upToCursor(alias.name));
  const { module, level } = statement;
  const source = absoluteModule(
    env.context.scope.module,
    alias || module === null ? module : upToCursor(module),
    level,
  );
  if (source === undefined) return undefined;
  if (!alias) return lookup.module(source);
  // In an `__init__` file, the `x` of `from . import x` is the submodule, not the binding that the import creates.
  return (
    (source === env.context.scope.module.name ? lookup.module(`${source}.${alias.name}`) : undefined) ??
    lookup.name(source, alias.name)
  );
}

/** Resolves a keyword argument to its parameter, or to the field behind that parameter. */
export function keywordAt(evaluator: Evaluator, env: TypeEnvironment, call: ast.Call, name: string): NameAtCursor {
  const { signatures = [], matched = null } = callResultOf(evaluator, env, call, { isPartial: true }) ?? {};
  for (const signature of matched === null ? signatures : [signatures[matched], ...signatures]) {
    const parameter = parametersForCall(evaluator, signature, argumentsOf(evaluator, env, call)).parameters.find(
      (each) => each.name === name && each.kind !== "positionalOnly" && !each.kind.startsWith("var"),
    );
    const binding = parameter && bindingOfParameter(signature, parameter);
    if (parameter) return { found: () => binding && evaluator.lookup.follow(binding), type: parameter.type };
  }
  return { found: () => undefined, type: () => unknown(`no parameter is known by the name ${name}`) };
}
