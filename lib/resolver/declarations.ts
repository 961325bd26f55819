// What a variable's statement says about it.
import type { Binding } from "../names/scope.js";
import type * as ast from "../syntax/ast/index.js";
import { parseExpression } from "../syntax/parse.js";
import { isFunction, stringValue } from "../syntax/reading/shapes.js";

/** The value that is assigned to the name itself, so not to a tuple that holds it. */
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

/** A variable's annotation, or its `# type:` comment. For a member it may stand on a `self.x` in a method. */
export function declaredType(binding: Binding): ast.Expr | undefined {
  const own = ownAnnotation(binding);
  const declaration = own ? undefined : binding.updates?.find((update) => update.isDeclaration);
  return declaration ? ownAnnotation(declaration) : own;
}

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

function isDirectTarget({ name, isInstanceAttribute }: Binding, targets: readonly ast.Expr[]): boolean {
  return targets.some((target) =>
    isInstanceAttribute
      ? target.kind === "Attribute" && target.attr === name
      : target.kind === "Name" && target.id === name,
  );
}

/** What a quoted annotation says. Anything else stays as it is. */
export function unquoted(node: ast.Expr): ast.Expr | undefined {
  const text = stringValue(node);
  const inner = text === undefined ? node : parseExpression(text);
  return inner && inner !== node ? unquoted(inner) : inner;
}
