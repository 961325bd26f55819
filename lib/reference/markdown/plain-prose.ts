// Most docstrings and most descriptions of parameters have no markup at all. They need neither a reader nor the writer,
// which would only hand them back unchanged.

const signsOfMarkup = new RegExp(
  [
    /[^\w \n,.;:'"()?!/%=+-]/,
    // An underscore is plain only inside a word.
    /(?<![A-Za-z\d])_|_(?![A-Za-z\d])/,
    // A line that may be indented, an item of a list, an underline or a statement of MDX.
    /(?:^|\n)(?:[^A-Za-z\n]|\w{1,4}[.)] |import\b|export\b)/,
    // Lines that may each be an entry of their own.
    /\n(?:[\w.'"%-]+(?: ?:| +[-=])|[A-Z]\w*(?: \w+){1,2}:)|(?:^|\n\n)(?:[^\n]{1,40}\n){2}/,
    // A literal block, a URL, aligned columns or stray white space.
    /::|:\/\/|[Ww]{3}\.| {3}| \n|\n{3}|^\n|[ \n]$/,
    // Lines that may be code.
    /[=(][^\n]{0,200}\n[\w.]+(?: =|\()|\n\n[\w.]+(?: =|\()|(?:^|\n)(?:from \S+ import|assert |return \(|def |class \w+[(:])/,
  ]
    .map(({ source }) => source)
    .join("|"),
);

/** Whether a text is only paragraphs of words, which mean the same in reStructuredText, Markdown and MDX. */
export const isPlainProse = (text: string): boolean => !signsOfMarkup.test(text);
