// A template that escapes whatever is put into it, unless that is markup from another such template.

export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "string") return content.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return content ? content.map(render).join("") : "";
}

export function markup(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(strings.map((text, index) => text + render(contents[index])).join(""));
}
