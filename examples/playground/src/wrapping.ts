// Lays out a signature for a hover card.

const cardWidth = 76;

/** A signature that is wider than a card gets a line for each parameter, as a formatter would give it. */
export function wrapSignature(signature: string): string {
  if (signature.length <= cardWidth) return signature;
  let [depth, isInParameters, isDone] = [0, false, false];
  // A string is matched whole, so that the commas and brackets in a default are passed over.
  return signature.replace(/'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\(\)|[()[\]{}]|, /g, (token) => {
    if (isDone) return token;
    if (token === "()" && depth === 0) isDone = true;
    else if (token === ", ") return depth === 1 && isInParameters ? ",\n    " : token;
    else if (["(", "[", "{"].includes(token) && depth++ === 0 && token === "(") {
      isInParameters = true;
      return "(\n    ";
    } else if ([")", "]", "}"].includes(token) && --depth === 0 && isInParameters) {
      isDone = true;
      return ",\n)";
    }
    return token;
  });
}
