// The shape of a parsed docstring, and the titles that Google's and NumPy's styles share.

/** A docstring in parts. Inline markup is left as written. */
export interface Docstring {
  /** The style that was asked for, else the one that most sections are in. More values may be added. */
  style: "google" | "numpy" | "sphinx" | "plain";
  /** The first paragraph, on one line. A section ends it, so it may be empty. */
  summary: string;
  /** All that follows the summary. */
  sections: DocSection[];
}

/** A part of a docstring: either text or a list of items. */
export interface DocSection {
  /** Keyword and other parameters are `parameters` too. More values may be added. */
  kind: "text" | "parameters" | "attributes" | "returns" | "yields" | "raises" | "warns" | "examples" | "admonition";
  /** The heading as written, or a directive's name and argument. `null` for untitled prose and for Sphinx's lists. */
  title: string | null;
  /** Dedented, with its line breaks. Empty where there are items. */
  text: string;
  /** A name keeps its stars, and a type is as written. An exception or a warning is a `type`. */
  items: { name: string | null; type: string | null; text: string }[];
}

export type Style = Exclude<Docstring["style"], "plain">;
export type Kind = DocSection["kind"];
export type Item = DocSection["items"][number];

/** What was read from some line up to `end`. `style` is set if it is evidence of one. */
export interface Block {
  end: number;
  sections: DocSection[];
  style?: Style;
}

export function textSection(kind: Kind, title: string | null, text: string): DocSection {
  return { kind, title, text, items: [] };
}

export const hasItems = (kind: Kind): boolean => kind !== "text" && kind !== "examples" && kind !== "admonition";
export const hasNames = (kind: Kind): boolean => kind === "parameters" || kind === "attributes";
export const isResult = (kind: Kind): boolean => kind === "returns" || kind === "yields";

/** The kind of section that a title opens, if it is a conventional one. */
export function kindOfTitle(title: string): Kind | undefined {
  if (/^(?:(?:other|keyword|optional|required|positional) )?(?:param(?:eter)?s?|arg(?:ument)?s?|kwargs)$/i.test(title))
    return "parameters";
  if (/^(?:(?:class|instance|module) )?attributes$/i.test(title)) return "attributes";
  if (/^returns?$/i.test(title)) return "returns";
  if (/^yields?$/i.test(title)) return "yields";
  if (/^(?:raises?|throws)$/i.test(title)) return "raises";
  if (/^warns?$/i.test(title)) return "warns";
  if (/^(?:examples?|usage|example usage)$/i.test(title)) return "examples";
  return isAdmonition(title) || /^(?:references?|methods|receives?)$/i.test(title) ? "admonition" : undefined;
}

/** Whether a title, or a directive's name, is that of an aside. */
export function isAdmonition(name: string): boolean {
  return (
    /^(?:notes?|warnings?|see ?also|todo|tip|hint|important|attention|caution|danger|error|admonition)$/i.test(name) ||
    /^(?:deprecated|version-?(?:added|changed|removed|deprecated))$/i.test(name)
  );
}
