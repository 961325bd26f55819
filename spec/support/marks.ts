export interface Mark {
  path: string;
  line: number;
  column: number;
}

/** A text without its marks, such as `«1»`. The place of each is put in `places`. */
export function takeMarks(text: string, path: string, places: Map<string, Mark>): string {
  let plain = "";
  text.split(/(«\w+»)/).forEach((part, index) => {
    if (index % 2 === 0) plain += part;
    else {
      const before = plain.split(/\r\n?|\n/);
      places.set(part, { path, line: before.length, column: before[before.length - 1].length });
    }
  });
  return plain;
}
