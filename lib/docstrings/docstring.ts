// The shape of a parsed docstring, and the titles that Google's and NumPy's styles share.

/** A docstring in parts. Inline markup is left as written. */
export interface Docstring {
  /** The requested style, or else the style of most of the sections. Later versions may add more values. */
  style: "google" | "numpy" | "sphinx" | "plain";
  /**
   * The first paragraph, on one line. It is empty if the docstring starts with a section. A paragraph that only repeats
   * the call, such as `sleep(seconds)`, is passed over, and becomes the first of the `sections`.
   */
  summary: string;
  /** Everything but the summary. */
  sections: DocSection[];
}

/** A part of a docstring: either text or a list of items. */
export interface DocSection {
  /** "Keyword Args" and "Other Parameters" are `parameters` too. Later versions may add more values. */
  kind: "text" | "parameters" | "attributes" | "returns" | "yields" | "raises" | "warns" | "examples" | "admonition";
  /** The heading as written, or a directive's name and argument. `null` for untitled prose and for Sphinx's lists. */
  title: string | null;
  /** The dedented text, with its line breaks. Empty if the section has items. */
  text: string;
  /**
   * The entries of a list. A `name` keeps its `*` or `**`, and a `type` is as written. The class of an exception or a
   * warning is in `type`.
   */
  items: { name: string | null; type: string | null; text: string }[];
}

export type Style = Exclude<Docstring["style"], "plain">;
export type Kind = DocSection["kind"];
export type Item = DocSection["items"][number];

/** The sections parsed from a run of lines that ends before `end`. `style` is set if they are evidence of a style. */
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

/** The kind of section that a title opens. `undefined` if it is not a conventional title. */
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

/** Whether a title or a directive's name introduces an admonition, such as a note or a warning. */
export function isAdmonition(name: string): boolean {
  return (
    /^(?:notes?|warnings?|see ?also|todo|tip|hint|important|attention|caution|danger|error|admonition)$/i.test(name) ||
    /^(?:deprecated|version-?(?:added|changed|removed|deprecated))$/i.test(name)
  );
}
