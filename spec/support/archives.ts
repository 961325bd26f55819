// Writes zip archives, with Node's zlib and none of the library's code, in each of the forms that real tools write.
import zlib from "node:zlib";

export interface ZipMember {
  /** Text is written as UTF-8, with the flag that says so. Bytes are written as they are, without the flag. */
  readonly name: string | Uint8Array;
  readonly content?: string | Uint8Array;
  /** 0 is stored, and the default is deflate. Any other method only labels the data. */
  readonly method?: number;
  readonly flags?: number;
  /** The Unix file mode. */
  readonly mode?: number;
  /** These replace the true compressed data and the true size. */
  readonly data?: Uint8Array;
  readonly size?: number;
}

export interface ZipOptions {
  readonly zip64?: boolean;
  /** Whether sizes follow the data, as when a tool writes to a pipe. */
  readonly isPiped?: boolean;
  readonly prefix?: string;
  readonly comment?: string;
}

/** Little-endian numbers, each given with its length in bytes. */
const fields = (...numbers: (readonly [length: number, value: number])[]): Buffer =>
  Buffer.from(
    numbers.flatMap(([length, value]) => Array.from({ length }, (_, at) => Math.floor(value / 256 ** at) % 256)),
  );

/** A gzip stream is a header of 10 bytes, deflated data, the CRC-32 and the size. */
function deflate(content: Uint8Array): { data: Buffer; crc: number } {
  const gzip = zlib.gzipSync(content);
  return { data: gzip.subarray(10, -8), crc: gzip.readUInt32LE(gzip.length - 8) };
}

// prettier-ignore
export function zipMembers(members: readonly ZipMember[], options: ZipOptions = {}): Buffer {
  const { zip64, isPiped, prefix = "", comment = "" } = options;
  const narrow = (value: number): number => (zip64 ? 0xffffffff : value);
  const [body, headers]: Uint8Array[][] = [[], []];
  let offset = 0;
  for (const member of members) {
    const [name, content, method] = [Buffer.from(member.name), Buffer.from(member.content ?? ""), member.method ?? 8];
    const { data: deflated, crc } = deflate(content);
    const [data, size] = [member.data ?? (method === 0 ? content : deflated), member.size ?? content.length];
    const flags = (member.flags ?? 0) | (typeof member.name === "string" ? 0x800 : 0) | (isPiped ? 8 : 0);
    const common = fields([2, 45], [2, flags], [2, method], [2, 0], [2, 0x21]);
    const sizes = fields([4, crc], [4, narrow(data.length)], [4, narrow(size)]);
    const timestamp = fields([2, 0x5455], [2, 5], [5, 1]);
    const wideSizes = zip64 ? fields([2, 1], [2, 16], [8, size], [8, data.length]) : fields();
    const local = Buffer.concat([
      fields([4, 0x04034b50]), common, isPiped ? fields([12, 0]) : sizes, fields([2, name.length], [2, wideSizes.length]),
      name, wideSizes, data, ...(isPiped ? [fields([4, 0x08074b50]), sizes] : []),
    ]);
    const wide = zip64 ? fields([2, 1], [2, 24], [8, size], [8, data.length], [8, offset]) : fields();
    headers.push(
      fields([4, 0x02014b50], [2, 0x032d]), common, sizes, fields([2, name.length], [2, timestamp.length + wide.length]),
      fields([8, 0], [2, member.mode ?? 0o100644], [4, narrow(offset)]), name, timestamp, wide,
    );
    body.push(local);
    offset += local.length;
  }
  const [directory, count] = [Buffer.concat(headers), members.length];
  const zip64Records = fields(
    [4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, directory.length], [8, offset],
    [4, 0x07064b50], [4, 0], [8, offset + directory.length], [4, 1],
  );
  const end = fields(
    [4, 0x06054b50], [4, 0], [2, zip64 ? 0xffff : count], [2, zip64 ? 0xffff : count],
    [4, narrow(directory.length)], [4, narrow(offset)], [2, Buffer.byteLength(comment)],
  );
  return Buffer.concat([Buffer.from(prefix), ...body, directory, zip64 ? zip64Records : fields(), end, Buffer.from(comment)]);
}

/** An archive of files, by their names. */
export const zipOf = (files: Readonly<Record<string, string | Uint8Array>>, isStored = false): Buffer =>
  zipMembers(Object.entries(files).map(([name, content]) => ({ name, content, method: isStored ? 0 : 8 })));

/** Deflated data that inflates to this many MiB of spaces. */
export function deflateBomb(megabytes: number): Buffer {
  const piece = zlib.deflateRawSync(Buffer.alloc(2 ** 20, " "), { finishFlush: zlib.constants.Z_FULL_FLUSH });
  return Buffer.concat([...Array<Buffer>(megabytes).fill(piece), zlib.deflateRawSync("")]);
}
