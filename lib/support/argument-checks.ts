// Run-time checks of the public API's arguments. JavaScript callers have no compiler to catch a wrong argument, and it
// must not look like "not found".

/** Throws a `TypeError` unless the value is a string. `what` names the argument in the message. */
export function requireString(value: unknown, what: string): asserts value is string {
  if (typeof value !== "string") throw new TypeError(`Expected ${what} as a string, but got ${typeName(value)}.`);
}

/** A `TypeError` that says what was expected, and what kind of value was given. */
export function wrongArgument(expected: string, value: unknown): TypeError {
  return new TypeError(`Expected ${expected}, but got ${typeName(value)}.`);
}

/** Names the type of a value for a message, such as "a number", "an array" or "a Promise". */
export function typeName(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (value === "") return "an empty string";
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  return className(value) ?? ("kind" in value ? `an object of kind ${JSON.stringify(value.kind)}` : "an object");
}

/** Names an instance of a built-in class, such as "a URL" or "a Map". `undefined` for any other value. */
export function className(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  return tag === "Object" || tag === "Array" ? undefined : `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
}

/**
 * Throws a `TypeError` for an unknown or invalid option. Each rule is a description of the valid values, and a test for
 * them.
 */
export function checkCallOptions(
  options: unknown,
  rules: Readonly<Record<string, readonly [string, (value: unknown) => boolean]>>,
): void {
  if (options === undefined) return;
  if (typeof options !== "object" || options === null || Array.isArray(options) || className(options))
    throw wrongArgument("an object of options", options);
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(rules, name))
      throw new TypeError(`There is no option ${name}. The options are: ${Object.keys(rules).join(", ")}.`);
    const [expected, isValid] = rules[name];
    if (!isValid(value))
      throw new TypeError(
        `Expected ${expected} for the option ${name}, but got ${typeof value === "string" ? JSON.stringify(value) : typeName(value)}.`,
      );
  }
}

/** The rule, for {@link checkCallOptions}, of a boolean option. */
export const flagRule = ["true or false", (value: unknown): boolean => typeof value === "boolean"] as const;

/** The rule for an option that is a string. */
export const stringRule = ["a string", (value: unknown): boolean => typeof value === "string"] as const;

/** The rule for an option that is a callback. */
export const functionRule = ["a function", (value: unknown): boolean => typeof value === "function"] as const;

/** The rule, for {@link checkCallOptions}, of an option that is one of a few strings. */
export const choiceRule = (...choices: readonly string[]): readonly [string, (value: unknown) => boolean] => [
  choices.map((choice) => `"${choice}"`).join(" or "),
  (value) => choices.some((choice) => choice === value),
];
