import fs from "node:fs";

/** Snippets of valid Python that together cover the whole grammar. In the file, lines of `---` separate them. */
export const snippets = fs.readFileSync(new URL("snippets.txt", import.meta.url), "utf8").split(/^---\r?\n/m);
