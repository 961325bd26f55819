// Why we accept a call whose arguments pyright refuses. A rule tests its cause, mostly by matching a changed call.
import type { Resolver } from "stubshed";
import { unexplained } from "../report.js";
import type { Diagnostic } from "../run-pyright.js";
import { type Call, type CallParts, partsOf } from "./calls.js";
import { dotted } from "./values.js";

/** Whether we accept the arguments, or `undefined` if we know no signature to match them with. */
export function weAccept(resolver: Resolver, { expression, variables }: Call): boolean | undefined {
  const match = resolver.matchCall(expression, { variables });
  if (match === undefined) return undefined;
  return match.matched !== null || (match.signatures.length > 0 ? false : undefined);
}

interface Question extends Call, CallParts {
  readonly resolver: Resolver;
  readonly errors: readonly Diagnostic[];
}

const callOf = (callee: string, args: CallParts["args"]): string =>
  `${callee}(${args.map(({ keyword, value }) => (keyword ? `${keyword}=${value}` : value)).join(", ")})`;

const weRefuse = ({ resolver, variables }: Question, expression: string, changed: Call["variables"] = {}): boolean =>
  weAccept(resolver, { expression, variables: { ...variables, ...changed } }) === false;

/** The errors of pyright's own checks for callees that it does not read from the stubs. */
const specialErrors: Readonly<Record<string, RegExp | undefined>> = {
  super: /argument to "super" call/,
  "typing.NamedTuple": /named tuple/,
};

const rules: Readonly<Record<string, (question: Question) => boolean>> = {
  "We match only one of `__new__` and `__init__`, and the other refuses the arguments.": (question) => {
    const { resolver, callee, args } = question;
    const type = callee === undefined ? undefined : resolver.typeOf(callee);
    if (callee === undefined || type?.kind !== "class") return false;
    const members = resolver.getMembers(type.instance);
    // The methods of `object` take no arguments, but do not count once a class overrides either of them.
    const isOverridden = (name: string): boolean => {
      const member = members?.get(name);
      return member?.kind === "definition" && member.qualname !== `object.${name}`;
    };
    return (
      (isOverridden("__new__") && weRefuse(question, callOf(`${callee}.__new__`, [{ value: callee }, ...args]))) ||
      (isOverridden("__init__") && weRefuse(question, callOf("instance.__init__", args), { instance: callee }))
    );
  },
  "`partial` is given arguments that its function refuses. Its stub takes any.": (question) => {
    const { callee, args, errors } = question;
    // An error that names `__new__` is about the parameters of `partial` itself.
    if (callee !== "functools.partial" || errors.some(({ message }) => message.includes("__new__"))) return false;
    return args.length > 1 && weRefuse(question, callOf(`(${args[0].value})`, args.slice(1)));
  },
  "We accept a union, though we refuse one of its members.": (question) =>
    Object.entries(question.variables).some(([name, annotation]) => {
      const type = question.resolver.getType(annotation);
      const members = type.kind === "union" ? type.members : [];
      return members.some((member) => weRefuse(question, question.expression, { [name]: dotted(member) }));
    }),
  "pyright has its own check for `super` or `NamedTuple`, stricter than the stub.": ({ callee = "", errors }) =>
    errors.every(({ message }) => specialErrors[callee]?.test(message)),
};

export function acceptanceRule(resolver: Resolver, call: Call, errors: readonly Diagnostic[]): string {
  const question = { ...call, ...partsOf(call), resolver, errors };
  return Object.entries(rules).find(([, applies]) => applies(question))?.[0] ?? unexplained;
}
