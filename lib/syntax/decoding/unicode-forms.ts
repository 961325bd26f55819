// Detects and decodes the Unicode encoding forms, UTF-8, UTF-16 and UTF-32, without tables or Node's globals.

export type UnicodeForm = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32LE" | "UTF-32BE";

// UTF-32LE must be tried before UTF-16LE, whose byte order mark is a prefix of its own.
const byteOrderMarks: readonly (readonly [UnicodeForm, readonly number[]])[] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];

/** The encoding form that the byte order mark indicates, if there is a mark. */
export function formFromBom(bytes: Uint8Array): UnicodeForm | undefined {
  return byteOrderMarks.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0];
}

/**
 * Guesses the encoding form of text without a byte order mark. UTF-16 and UTF-32 pad ASCII with zero bytes, always on
 * the same side.
 */
export function guessForm(bytes: Uint8Array): UnicodeForm {
  const head = bytes.subarray(0, 1024);
  if (!head.includes(0)) return "UTF-8";
  for (const form of ["UTF-32LE", "UTF-32BE"] as const) {
    if (head.length >= 4 && utf32Units(head, form).every((unit) => unit > 0 && isScalar(unit))) return form;
  }
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  const [even, odd] = zeros;
  const isPadded = Math.max(even, odd) >= Math.max(head.length / 10, 4 * Math.min(even, odd), 2);
  if (!isPadded) return "UTF-8";
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

/** Decodes bytes and drops the byte order mark. Invalid bytes become U+FFFD. */
export function decodeForm(bytes: Uint8Array, form: UnicodeForm): string {
  if (form !== "UTF-32LE" && form !== "UTF-32BE") return new TextDecoder(form).decode(bytes);
  const text = textOfCodes(utf32Units(bytes, form).map((unit) => (isScalar(unit) ? unit : 0xfffd)));
  return text.replace(/^\ufeff/, "") + (bytes.length % 4 === 0 ? "" : "\ufffd");
}

/**
 * Like {@link decodeForm}, but a correctly encoded U+FFFD becomes U+FFFC. Every U+FFFD in the result therefore marks
 * invalid bytes.
 */
export function decodeMarkingErrors(bytes: Uint8Array, form: UnicodeForm): string {
  const spelling = replacementSpellings[form];
  const step = form === "UTF-8" ? 1 : spelling.length;
  const lowByte = spelling.indexOf(form === "UTF-8" ? 0xbd : 0xfd);
  const masked = new Uint8Array(bytes);
  for (let start = 0; start < bytes.length; start += step) {
    if (spelling.every((byte, index) => bytes[start + index] === byte)) masked[start + lowByte]--;
  }
  return decodeForm(masked, form);
}

const replacementSpellings: Readonly<Record<UnicodeForm, readonly number[]>> = {
  "UTF-8": [0xef, 0xbf, 0xbd],
  "UTF-16LE": [0xfd, 0xff],
  "UTF-16BE": [0xff, 0xfd],
  "UTF-32LE": [0xfd, 0xff, 0, 0],
  "UTF-32BE": [0, 0, 0xff, 0xfd],
};

/** Makes a string from code points. Given bytes, this decodes them as Latin-1. */
export function textOfCodes(codes: Uint8Array | Uint16Array | Uint32Array): string {
  // Arguments live on the stack, so they go a few thousand at a time.
  const batch = 4096;
  let text = "";
  for (let start = 0; start < codes.length; start += batch) {
    text += String.fromCodePoint(...codes.subarray(start, start + batch));
  }
  return text;
}

function utf32Units(bytes: Uint8Array, form: "UTF-32LE" | "UTF-32BE"): Uint32Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return new Uint32Array(bytes.length >> 2).map((_, index) => view.getUint32(index * 4, form === "UTF-32LE"));
}

const isScalar = (code: number): boolean => code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
