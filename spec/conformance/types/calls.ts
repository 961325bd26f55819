// Seeded calls of the standard library's functions, methods, operators and classes.
import {
  type ast,
  type Description,
  type Parameter,
  parseStub,
  type Resolver,
  type Signature,
  unparse,
} from "stubshed";
import type { Random } from "../../support/random.js";
import { Catalogue, Values } from "./values.js";

export interface Call {
  readonly expression: string;
  readonly variables: Readonly<Record<string, string>>;
}

/** The text of a call's parts. An operator or a subscript has no callee, and its operands are its arguments. */
export interface CallParts {
  readonly callee?: string;
  readonly args: readonly { readonly keyword?: string; readonly value: string }[];
}

export function partsOf({ expression }: Call): CallParts {
  const [statement] = parseStub(expression).body;
  const node = statement.kind === "Expr" ? statement.value : undefined;
  const positional = (values: readonly ast.Expr[]): CallParts["args"] =>
    values.map((each) => ({ value: unparse(each) }));
  switch (node?.kind) {
    case "Call": {
      const keywords = node.keywords.map(({ arg, value }) => ({ keyword: arg ?? undefined, value: unparse(value) }));
      return { callee: unparse(node.func), args: [...positional(node.args), ...keywords] };
    }
    case "BinOp":
      return { args: positional([node.left, node.right]) };
    case "Compare":
      return { args: positional([node.left, ...node.comparators]) };
    case "Subscript":
      return { args: positional([node.value, node.slice]) };
    default:
      throw new Error(`${expression} is not a call, a binary operator or a subscript`);
  }
}

interface Subject {
  readonly description: Description;
  /** The class, if the subject is a method. */
  readonly cls?: Description;
}

// prettier-ignore
const operators: Readonly<Record<string, string | undefined>> = {
  add: "+", sub: "-", mul: "*", truediv: "/", floordiv: "//", mod: "%", pow: "**", and: "&", or: "|", xor: "^",
  lt: "<", le: "<=", gt: ">", ge: ">=",
};

/** Nine calls in ten have an overloaded or generic callee. A large module gets more calls, but less than in proportion. */
export function generateCalls(resolver: Resolver, modules: readonly string[], count: number, random: Random): Call[] {
  const catalogue = new Catalogue(resolver);
  const subjects = modules.map((module) => [...subjectsIn(resolver, module)]);
  const weighted = (lists: readonly Subject[][]): Subject[][] =>
    lists.flatMap((list) => Array<Subject[]>(Math.ceil(list.length ** 0.7)).fill(list));
  const favoured = weighted(subjects.map((list) => list.filter((each) => isHard(catalogue, each))));
  const all = weighted(subjects);
  const calls = new Map<string, Call>();
  for (let tries = 0; calls.size < count && tries < count * 3; tries++) {
    const call = callOf(catalogue, random.pick(random.pick(random.below(10) > 0 ? favoured : all)), random);
    calls.set(JSON.stringify(call), call);
  }
  return [...calls.values()];
}

const lastName = ({ definedAs }: Description): string => definedAs.slice(definedAs.lastIndexOf(".") + 1);

const signaturesOf = ({ constructors, signatures }: Description): readonly Signature[] =>
  constructors ?? signatures ?? [];

function* subjectsIn(resolver: Resolver, module: string, cls?: Description): Generator<Subject> {
  const holder = cls ?? resolver.describeModule(module);
  for (const { name, kind, definedAs } of holder?.members ?? []) {
    const isWanted = cls ? kind === "method" : kind === "class" || kind === "function";
    const isHidden = /^_(?!_)|^__(init|new|init_subclass|class_getitem)__$/.test(name);
    const description =
      isWanted && !isHidden && definedAs === `${holder?.definedAs}.${name}` && resolver.describe(definedAs);
    if (!description) continue;
    if (signaturesOf(description).length > 0 && !description.traits.includes("protocol")) yield { description, cls };
    if (kind === "class") yield* subjectsIn(resolver, module, description);
  }
}

function isHard(catalogue: Catalogue, { description }: Subject): boolean {
  const signatures = signaturesOf(description);
  const isVariable = ({ target }: { target: string }): boolean => catalogue.describe(target)?.kind === "typeVar";
  return (
    signatures.length > 1 ||
    Boolean(description.typeParameters?.length) ||
    Boolean(signatures[0].returns?.links.some(isVariable))
  );
}

function callOf(catalogue: Catalogue, { description, cls }: Subject, random: Random): Call {
  const values = new Values(catalogue, random);
  const { definedAs, module, isStatic, isClassMethod } = description;
  const name = lastName(description);
  const plain = (text: string): string => text.replace(/^builtins\./, "");
  const own = cls?.typeParameters?.map((each) => each.name).join(", ");
  const self = cls && catalogue.resolver.getType(own ? `${lastName(cls)}[${own}]` : lastName(cls), { scope: module });
  const isOnClass = (isStatic === true || isClassMethod === true) && random.below(4) > 0;
  const receiver = self && !isOnClass ? values.variable(values.annotationOf(self, 1)) : undefined;

  const parameters = random.pick(signaturesOf(description)).parameters.slice(cls && !isStatic ? 1 : 0);
  const args = argumentsFor(parameters, random, ({ annotation }) => {
    return values.valueOf(annotation?.text === "Self" && self ? self : values.read(annotation));
  });

  let expression = `${receiver ? `${receiver}.${name}` : plain(definedAs)}(${args.join(", ")})`;
  if (receiver && args.length === 1 && !/^\w+=|^lambda|^\*/.test(args[0])) {
    const [direct, reflected] = [/^__(\w+)__$/, /^__r(\w+)__$/].map((form) => operators[form.exec(name)?.[1] ?? ""]);
    if (direct) expression = `${receiver} ${direct} ${args[0]}`;
    else if (reflected) expression = `(${args[0]}) ${reflected} ${receiver}`;
    else if (name === "__getitem__") expression = `${receiver}[${args[0]}]`;
  }
  return { expression, variables: values.variables };
}

/** Arguments for every required parameter and a few optional ones. After a skipped parameter, they are keywords. */
function argumentsFor(
  parameters: readonly Parameter[],
  random: Random,
  valueOf: (each: Parameter) => string,
): string[] {
  const optional = parameters.filter((each) => each.default !== null).length;
  let isByName = false;
  return parameters.flatMap((parameter) => {
    const { name, kind } = parameter;
    if (kind === "varKeyword") return random.below(4) === 0 ? `extra=${valueOf(parameter)}` : [];
    if (kind === "varPositional")
      return isByName ? [] : Array.from({ length: random.below(3) }, () => valueOf(parameter));
    const isLeftOut = parameter.default !== null && random.below(Math.max(optional, 2)) > 0;
    isByName ||= isLeftOut || kind === "keywordOnly" || (kind === "positionalOrKeyword" && random.below(10) === 0);
    if (isLeftOut || (isByName && kind === "positionalOnly")) return [];
    return isByName ? `${name}=${valueOf(parameter)}` : valueOf(parameter);
  });
}
