import type * as ast from "../syntax/ast/index.js";
import { typeParameterDeclaration, type TypeVariableDeclaration } from "../types/annotations/type-variables.js";
import type { TypeParameter, TypeVariable } from "./description.js";
import type { Linker } from "./links.js";

export function describeTypeVariable(linker: Linker, declaration: TypeVariableDeclaration): TypeVariable {
  return {
    form: declaration.form,
    bound: linker.optionalType(declaration.bound),
    constraints: declaration.constraints.map((constraint) => linker.type(constraint)),
    variance: declaration.variance,
    default: linker.optionalType(declaration.default),
  };
}

/** Describes a PEP 695 type parameter, such as `[T: int = bool]`. */
export const describeTypeParameter = (linker: Linker, node: ast.TypeParam): TypeParameter => ({
  name: node.name,
  ...describeTypeVariable(linker, typeParameterDeclaration(node)),
});
