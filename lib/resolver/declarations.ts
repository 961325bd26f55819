// Reads a variable's value and annotation from the statement that declares it.
import type { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { parseExpression } from "../syntax/parse.js";
import { isFunction, stringValue } from "../syntax/reading/shapes.js";

/** Returns the value of `x = value`. Returns `undefined` if the name is only part of a target, as in `x, y = value`. */
export function assignedValue(binding: Binding): ast.Expr | undefined {
  if (
    binding.typeParameter ||
    binding.parameter ||
    binding.handlerLine ||
    (binding.kind !== "variable" && binding.kind !== "typeAlias")
  )
    return undefined;
  const node = binding.statement.ast;
  if (node.kind === "TypeAlias") return node.value;
  if (node.kind !== "Assign" && node.kind !== "AnnAssign") return undefined;
  return isDirectTarget(binding, node.kind === "Assign" ? node.targets : [node.target])
    ? (node.value ?? undefined)
    : undefined;
}

/** Returns a variable's annotation or `# type:` comment. For a member, it may come from `self.x: T` in a method. */
export function declaredType(binding: Binding): ast.Expr | undefined {
  const own = ownAnnotation(binding);
  const declaration = own ? undefined : binding.updates?.find((update) => update.isDeclaration);
  return declaration ? ownAnnotation(declaration) : own;
}

/** Like {@link declaredType}, but reads only the binding's own statement. `*args` and `**kwargs` give `undefined`. */
export function ownAnnotation(binding: Binding): ast.Expr | undefined {
  if (binding.typeParameter || binding.handlerLine || binding.kind !== "variable") return undefined;
  const { parameter, statement } = binding;
  if (parameter) {
    const { head } = statement;
    const isStarred = isFunction(head) && [head.args.vararg?.arg, head.args.kwarg?.arg].includes(parameter.arg);
    return isStarred ? undefined : (parameter.annotation ?? undefined);
  }
  const node = binding.statement.ast;
  if (node.kind === "AnnAssign") return isDirectTarget(binding, [node.target]) ? node.annotation : undefined;
  return node.kind === "Assign" && node.typeComment && isDirectTarget(binding, node.targets)
    ? parseExpression(node.typeComment)
    : undefined;
}

function isDirectTarget({ name, isBoundOutsideBody }: Binding, targets: readonly ast.Expr[]): boolean {
  return targets.some((target) =>
    isBoundOutsideBody
      ? target.kind === "Attribute" && target.attr === name
      : target.kind === "Name" && target.id === name,
  );
}

/** Parses a quoted annotation, and returns `undefined` if it is invalid. Any other expression is returned unchanged. */
export function unquoted(node: ast.Expr): ast.Expr | undefined {
  const text = stringValue(node);
  const inner = text === undefined ? node : parseExpression(text);
  return inner && inner !== node ? unquoted(inner) : inner;
}
