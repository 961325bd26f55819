// Why pyright has a better type than we have for the receiver of an attribute: the `x` of `x.name`. The receiver is
// traced back through assignments and calls, and a cause is named only where pyright's own types confirm it.
import { type ast, getModuleName, parseStubFile, type Place, type Resolver, walk } from "stubshed";
import type { Declaration, Pyright } from "./language-server.js";
import { spelledMembers } from "./types/spelling.js";

export interface Checkers {
  readonly resolver: Resolver;
  readonly pyright: Pyright;
}

const causes = {
  missing: "the receiver's type comes from source beside the file, and the stubs lack that module or that name",
  narrowing: "pyright narrows the receiver, or a value that it comes from, to a type that none of its declarations has",
  parameter: "the receiver comes from a parameter with no annotation, whose type pyright infers",
  result: "the receiver comes from a function with no return annotation, whose result pyright infers",
};

/** Assignments can form a cycle, as in `path = path[:]`. */
const mostSteps = 8;

/** Whether every declaration is in another source file, and the stubs that we read in its place do not declare it. */
export function isMissingFromStubs(resolver: Resolver, from: string, declarations: readonly Declaration[]): boolean {
  const isMissing = (declaration: Declaration): boolean => {
    const module = getModuleName(declaration.path, resolver.context);
    if (declaration.path === from || !declaration.path.endsWith(".py") || module === undefined) return false;
    const stub = resolver.getModule(module)?.path;
    if (stub === undefined) return true;
    const inSource = stub.endsWith(".pyi") ? resolver.resolveAt(declaration) : undefined;
    return inSource?.kind === "definition" && !resolver.getFullyQualifiedName(`${module}.${inSource.qualname}`);
  };
  return declarations.length > 0 && declarations.every(isMissing);
}

/** The members of a printed union that can have attributes of interest, without their type arguments. */
const classesIn = (type: string | undefined): string[] =>
  spelledMembers(type?.replace(/\bSelf@/g, "") ?? "Unknown")
    .map((member) => member.replace(/(?<!^type)\[.*/s, ""))
    .filter((member) => !["Unknown", "Any", "None"].includes(member));

/** A place on the last name of an expression: the `c` of `a.b.c`. */
const endOf = (path: string, node: ast.Expr): Place => ({ path, line: node.endLineno, column: node.endColOffset - 1 });

function isUnknownToUs(resolver: Resolver, path: string, node: ast.Expr): boolean {
  const type = resolver.typeOf(node, { scope: endOf(path, node) });
  return (type.kind === "union" ? type.members : [type]).some(({ kind }) => kind === "unknown" || kind === "any");
}

/** The cause, or `undefined` if no check confirms one. */
export async function whyUnknown(
  checkers: Checkers,
  path: string,
  node: ast.Expr,
  steps = 0,
): Promise<string | undefined> {
  const { resolver, pyright } = checkers;
  if (steps > mostSteps) return undefined;
  const trace = (source: ast.Expr, file = path): Promise<string | undefined> =>
    whyUnknown(checkers, file, source, steps + 1);
  const isReference = node.kind === "Name" || node.kind === "Attribute";
  const declarations = isReference ? await pyright.declarationsAt(endOf(path, node)) : [];
  if (await isNarrowed(checkers, path, node, declarations)) return causes.narrowing;
  if (!isUnknownToUs(resolver, path, node)) return undefined;
  if (isMissingFromStubs(resolver, path, declarations)) return causes.missing;

  if (node.kind === "Call") return (await isResultInferred(pyright, path, node)) ? causes.result : trace(node.func);
  if (node.kind === "Subscript" || node.kind === "Attribute")
    if (isUnknownToUs(resolver, path, node.value)) return trace(node.value);
  for (const declaration of declarations) {
    const declaring = declaringNode(declaration);
    // A declaration for which pyright has no type either cannot be where its type comes from.
    if (!declaring || classesIn(await pyright.variableTypeAt(declaration)).length === 0) continue;
    if (declaring.kind === "arg" && !declaring.annotation) return causes.parameter;
    const source = sourceOf(declaring);
    const cause = source && (await trace(source, declaration.path));
    if (cause) return cause;
  }
  return undefined;
}

/** Whether pyright's type at the place has a class that neither our type nor its type at any declaration has. */
async function isNarrowed(
  { resolver, pyright }: Checkers,
  path: string,
  node: ast.Expr,
  declarations: readonly Declaration[],
): Promise<boolean> {
  if (declarations.length === 0) return false;
  const known = classesIn(resolver.typeOf(node, { scope: endOf(path, node) }).text);
  for (const declaration of declarations) {
    const declared = await pyright.variableTypeAt(declaration);
    // A type variable, printed as `T@Box`, is replaced at the place without any narrowing.
    if (declared === undefined || /(?<!Self)@/.test(declared)) return false;
    known.push(...classesIn(declared));
  }
  return classesIn(await pyright.typeOf(path, node)).some((each) => !known.includes(each));
}

async function isResultInferred(pyright: Pyright, path: string, call: ast.Call): Promise<boolean> {
  if (call.func.kind !== "Name" && call.func.kind !== "Attribute") return false;
  const callees = (await pyright.declarationsAt(endOf(path, call.func))).map(declaringNode);
  const isUnannotated = (node: ast.Node | undefined): boolean => node?.kind === "FunctionDef" && !node.returns;
  return callees.length > 0 && callees.every(isUnannotated) && classesIn(await pyright.typeOf(path, call)).length > 0;
}

/** The parameter, function, assignment or loop that makes a declaration. */
function declaringNode({ path, line, column }: Declaration): ast.Node | undefined {
  const holds = (node: ast.Expr | ast.Arg): boolean =>
    node.lineno === line && node.colOffset <= column && column < node.endColOffset;
  return [...walk(parseStubFile(path))].findLast((node) => {
    if (node.kind === "arg") return holds(node);
    if (node.kind === "Assign") return node.targets.some(holds);
    if (node.kind === "AnnAssign" || node.kind === "For") return holds(node.target);
    return node.kind === "FunctionDef" && node.lineno === line;
  });
}

/** The expression that gives a declared variable its type. */
function sourceOf(node: ast.Node): ast.Expr | undefined {
  if (node.kind === "arg" || node.kind === "AnnAssign") return node.annotation ?? undefined;
  if (node.kind === "For") return node.iter;
  return node.kind === "Assign" ? node.value : undefined;
}
