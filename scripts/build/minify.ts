import { minify } from "terser";
import ts from "typescript";

/**
 * Minifies a bundle from esbuild, but keeps the names of functions and classes so that stack traces stay readable.
 * Terser can do that at no cost when the code runs, and esbuild cannot. With `onlyOfClasses`, the names of plain
 * functions are shortened too.
 */
export async function minifyKeepingNames(
  bundle: string,
  { isModule, onlyOfClasses = false }: { isModule: boolean; onlyOfClasses?: boolean },
): Promise<string> {
  const { code } = await minify(nameClasses(bundle), {
    module: isModule,
    ecma: 2020,
    compress: false,
    keep_fnames: !onlyOfClasses,
    keep_classnames: true,
    // V8 compiles a function in parentheses at once, whether or not it will run.
    format: { ascii_only: true, max_line_len: 200, wrap_func_args: false },
  });
  if (code === undefined) throw new Error("terser gave no code.");
  return code;
}

/**
 * Gives each class its name back. esbuild turns `class A {}` into `var A = class {}`, or into `var A = class _A {}` if the
 * class refers to itself. Both become `var A = class A {}`, which keeps its name when terser shortens the variable's.
 */
function nameClasses(bundle: string): string {
  const file = ts.createSourceFile("bundle.js", bundle, ts.ScriptTarget.Latest);
  let result = "";
  let copiedUpTo = 0;
  const replace = (start: number, end: number, text: string): void => {
    result += bundle.slice(copiedUpTo, start) + text;
    copiedUpTo = end;
  };
  const visit = (node: ts.Node, rename?: { from: string; to: string }): void => {
    if (ts.isIdentifier(node) && node.text === rename?.from) replace(node.getStart(file), node.end, rename.to);
    if (ts.isVariableDeclaration(node) && node.initializer && ts.isClassExpression(node.initializer)) {
      const [cls, name] = [node.initializer, node.name.getText(file)];
      const afterKeyword = cls.getStart(file) + "class".length;
      if (cls.name) rename = { from: cls.name.text, to: name };
      else replace(afterKeyword, afterKeyword, ` ${name}`);
    }
    ts.forEachChild(node, (child) => visit(child, rename));
  };
  visit(file);
  return result + bundle.slice(copiedUpTo);
}
