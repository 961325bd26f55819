// A field that a class declares and its constructor assigns is written twice, the first time in a function of its own.
// Listing the names of the standard library makes some 60,000 objects before V8 has optimised any of that away.
import ts from "typescript";

/**
 * Replaces the fields that have no initialiser with assignments in the constructor. Objects keep all their fields, and
 * so one shape, which they would lose under TypeScript's `useDefineForClassFields: false`. Subclasses are left alone,
 * since an assignment there could run a setter of the base.
 */
export function assignFieldsInConstructors(bundle: string): string {
  const file = ts.createSourceFile("bundle.js", bundle, ts.ScriptTarget.Latest);
  const edits: [start: number, end: number, text: string][] = [];
  const visit = (node: ts.Node): void => {
    const isBaseClass = ts.isClassLike(node) && !node.heritageClauses;
    const body = isBaseClass ? node.members.find(ts.isConstructorDeclaration)?.body : undefined;
    if (isBaseClass && body) {
      const assigned = new Set(body.statements.flatMap(fieldsAssignedBy));
      const fields = node.members.filter(isBareField);
      const unassigned = fields.filter(({ name }) => !assigned.has(name.text));
      const start = body.getStart(file) + "{".length;
      edits.push([start, start, unassigned.map(({ name }) => `this.${name.text} = void 0;`).join("")]);
      for (const field of fields) edits.push([field.getStart(file), field.end, ""]);
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  edits.sort((a, b) => a[0] - b[0]);
  const pieces = edits.map(([start, , text], index) => bundle.slice(index > 0 ? edits[index - 1][1] : 0, start) + text);
  return pieces.join("") + bundle.slice(edits.at(-1)?.[1] ?? 0);
}

const isBareField = (member: ts.ClassElement): member is ts.PropertyDeclaration & { name: ts.Identifier } =>
  ts.isPropertyDeclaration(member) && !member.initializer && !member.modifiers && ts.isIdentifier(member.name);

/** The fields of `this.a = ...`, or of `this.a = ..., this.b = ...` as esbuild joins them. */
function fieldsAssignedBy(node: ts.Node): string[] {
  if (ts.isExpressionStatement(node)) return fieldsAssignedBy(node.expression);
  if (!ts.isBinaryExpression(node)) return [];
  const { left, operatorToken, right } = node;
  if (operatorToken.kind === ts.SyntaxKind.CommaToken) return [left, right].flatMap(fieldsAssignedBy);
  const isOwnField = ts.isPropertyAccessExpression(left) && left.expression.kind === ts.SyntaxKind.ThisKeyword;
  return isOwnField && operatorToken.kind === ts.SyntaxKind.EqualsToken ? [left.name.text] : [];
}
