// Parses Sphinx style, which has fields such as `:param x:`, and Epytext's `@param x:`.
import { once, remember } from "../support/memoize.js";
import {
  type Block,
  type DocSection,
  hasNames,
  isResult,
  type Item,
  type Kind,
  kindOfTitle,
  textSection,
} from "./docstring.js";
import { parseTypedItem } from "./google.js";
import { declarationIn, namesIn, masked, splitAt, withDefault } from "./items.js";
import { blockEnd, codeEnd, hangingText, indentOf, type Lines, skipBlank } from "./lines.js";

interface Field {
  tag: string;
  argument: string;
  text: string;
  /** The kind of section that the field adds to. `undefined` for an unknown field. */
  kind: Kind | undefined;
}

function kindOfTag(tag: string): Kind | undefined {
  if (/^(?:param(?:eter)?|arg(?:ument)?|key(?:word)?|kwarg|kwparam|(?:kw|param)?type)$/.test(tag)) return "parameters";
  if (/^(?:[ic]?var|vartype)$/.test(tag)) return "attributes";
  if (/^(?:returns?|rtype|returntype)$/.test(tag)) return "returns";
  if (/^(?:yields?|ytype|yieldtype)$/.test(tag)) return "yields";
  if (/^(?:raises?|except(?:ion)?|throws?)$/.test(tag)) return "raises";
  return tag === "warns" ? "warns" : undefined;
}

function fieldOn(line: string): Field | undefined {
  const start = /^ *([:@])([A-Za-z][\w-]*)(?=[ :])/.exec(line);
  if (!start || /^(?::[\w-]+)?:`/.test(line.slice(start[0].length))) return undefined;
  const sides = splitAt(line.slice(start[0].length), /:/);
  if (!sides) return undefined;
  const [tag, [argument, text]] = [start[2], sides];
  const kind = kindOfTag(tag.toLowerCase());
  if (kind && (argument || !hasNames(kind))) return { tag, argument, text, kind };
  // An unknown field that is indented is more likely a directive's option.
  const isField = indentOf(line) === 0 && (text === "" || line[line.length - text.length - 1] === " ");
  return isField ? { tag, argument, text, kind: undefined } : undefined;
}

/** The end of a field, including continuation lines that the author did not indent. */
function fieldEnd(lines: Lines, start: number): number {
  const margin = indentOf(lines[start]);
  let end = blockEnd(lines, start);
  while (lines[end] && indentOf(lines[end]) === margin) {
    const line = lines[end].trimStart();
    const opensBlock = /^(?:[:@]\w+[ :](?![\w:]*`)|\.\. )/.test(line) || kindOfTitle(line.replace(/:$/, ""));
    if (opensBlock || fieldOn(line) || codeEnd(lines, end) !== undefined) break;
    end = blockEnd(lines, end);
  }
  return end;
}

/** The end of the examples that follow an empty `:Example:` at its own margin: the last code before another section. */
function unindentedExamplesEnd(lines: Lines, start: number): number {
  let end = start + 1;
  for (let at = skipBlank(lines, end); at < lines.length;) {
    const code = codeEnd(lines, at);
    const line = lines[at].trimStart();
    if (
      code === undefined &&
      (fieldOn(lines[at]) || /^(?:\.\. |---|===)/.test(line) || kindOfTitle(line.replace(/:$/, "")))
    )
      break;
    const next = code ?? blockEnd(lines, at);
    if (code !== undefined || line.endsWith("::")) end = next;
    at = skipBlank(lines, next);
  }
  return end;
}

/**
 * Makes a reader for the fields of one docstring. All fields of a kind form one section, at the position of the first.
 */
export function fieldReader(lines: Lines): (start: number) => Block | undefined {
  const lists = new Map<Kind, DocSection>();
  // The latest item of each kind and name, which may still lack its type or its text.
  const latest = new Map<string, Item>();
  const keyOf = (kind: Kind, name: string | null): string => `${kind} ${name?.replace(/^\*+/, "") ?? ""}`;

  // The names that the docstring describes anywhere, since a `:type x:` may come before its `:ivar x:`.
  const described = once(() => {
    const fields = lines.flatMap((line) => fieldOn(line) ?? []);
    const keys = fields.flatMap((field) => {
      const { kind, tag } = field;
      return kind && hasNames(kind) && tag !== "type"
        ? itemsOf(field, kind, "").map(({ name }) => keyOf(kind, name))
        : [];
    });
    return new Set(keys);
  });

  return (start) => {
    const field = fieldOn(lines[start]);
    if (!field) return undefined;
    const isExample = !field.kind && field.text === "" && kindOfTitle(field.tag) === "examples";
    const ownEnd = fieldEnd(lines, start);
    const end =
      isExample && blockEnd(lines, start) === start + 1
        ? Math.max(ownEnd, unindentedExamplesEnd(lines, start))
        : ownEnd;
    const text = hangingText(field.text, lines.slice(start + 1, end));
    if (!field.kind) {
      const title = `${field.tag} ${field.argument}`.trimEnd();
      return {
        end,
        sections: [textSection(kindOfTitle(title) === "examples" ? "examples" : "admonition", title, text)],
      };
    }
    const sections: DocSection[] = [];
    for (const item of itemsOf(field, field.kind, text)) {
      // Epytext gives an attribute its type by `@type` too.
      const has = (kind: Kind): boolean => latest.has(keyOf(kind, item.name));
      const isAttribute = (): boolean =>
        has("attributes") ||
        (described().has(keyOf("attributes", item.name)) && !described().has(keyOf("parameters", item.name)));
      const kind = field.tag === "type" && !has("parameters") && isAttribute() ? "attributes" : field.kind;
      const partial = hasNames(kind) || isResult(kind) ? latest.get(keyOf(kind, item.name)) : undefined;
      if (partial && complete(partial, item)) continue;
      latest.set(keyOf(kind, item.name), item);
      const list = remember(lists, kind, () => textSection(kind, null, ""));
      if (list.items.push(item) === 1) sections.push(list);
    }
    return { end, sections, style: "sphinx" };
  };
}

/** Merges two fields about one item, such as `:param x:` and `:type x:`, unless that would overwrite something. */
function complete(partial: Item, other: Item): boolean {
  if ((partial.type && other.type && partial.type !== other.type) || (partial.text && other.text)) return false;
  partial.type ??= other.type;
  partial.text ||= other.text;
  if (other.name?.startsWith("*")) partial.name = other.name;
  return true;
}

function itemsOf({ tag, argument }: Field, kind: Kind, text: string): Item[] {
  const givesType = /type$/i.test(tag);
  if (givesType && (hasNames(kind) || !argument)) {
    const names = hasNames(kind) ? (namesIn(argument) ?? [argument]) : [null];
    const type = text.replaceAll("\n", " ") || null;
    return names.map((name) => ({ name, type, text: "" }));
  }
  if (hasNames(kind)) {
    // In `:param size=5:`, the name is `size` and the rest is its default.
    const [label, value] = splitAt(argument, /=(?!$)/) ?? [argument, ""];
    const { names, type } = declarationIn(label) ?? typeThenName(label);
    const whole = withDefault(text, value);
    return names.map((name) => ({ name, type, text: whole }));
  }
  const lineEnd = text.search(/\n|$/);
  const head = argument || isResult(kind) ? undefined : parseTypedItem(kind, text.slice(0, lineEnd));
  return [
    {
      name: null,
      type: head?.type ?? (argument || null),
      text: head ? (head.text + text.slice(lineEnd)).trimStart() : text,
    },
  ];
}

function typeThenName(argument: string): { names: string[]; type: string | null } {
  const space = masked(argument).lastIndexOf(" ");
  return {
    names: [argument.slice(space + 1).replaceAll("\\", "")],
    type: argument.slice(0, space + 1).trimEnd() || null,
  };
}
