import zlib from "node:zlib";

const header =
  "# Sphinx inventory version 2\n# Project: P\n# Version: 1\n# The remainder of this file is compressed using zlib.\n";

/** The bytes of an `objects.inv` with these lines, as Sphinx writes it. */
export const inventoryOf = (lines: readonly string[]): Uint8Array =>
  Buffer.concat([Buffer.from(header), zlib.deflateSync(`${lines.join("\n")}\n`)]);
