// Reads one member of an archive, and checks it against what the directory says of it.
import { messageOf } from "../../errors.js";
import { loadInflate } from "../../support/dependencies.cjs";
import { once } from "../../support/memoize.js";
import { checkFileSize } from "../../syntax/limits.js";
import { type ArchiveBytes, damaged, viewOf } from "./bytes.js";
import { decodeName, type Member } from "./directory.js";

const localHeader = { signature: 0x04034b50, length: 30 };
const encryptedFlag = 1;
const stored = 0;
const deflated = 8;
const methodNames: Partial<Record<number, string>> = { 9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "Zstandard" };

/** Why a member cannot be read even if it is intact. */
export function whyUnsupported({ flags, method, isLink }: Member): string | undefined {
  if (flags & encryptedFlag) return "it is encrypted";
  if (isLink) return "it is a symbolic link";
  if (method === stored || method === deflated) return undefined;
  return `its compression method is ${methodNames[method] ?? method}, and only deflate is supported`;
}

/** A member's content. `path` is its whole path, for error messages. */
export function readMember(archive: ArchiveBytes, member: Member, path: string): Uint8Array {
  const { offset, size, compressedSize } = member;
  const problem = whyUnsupported(member);
  if (problem) throw new Error(problem);
  checkFileSize(Math.max(size, compressedSize), path);

  // The sizes in a local header are not used, because a tool that writes to a pipe leaves them empty.
  const header = viewOf(archive.read(offset, localHeader.length));
  const [nameStart, nameLength] = [offset + localHeader.length, header.getUint16(26, true)];
  const isInPlace =
    header.getUint32(0, true) === localHeader.signature &&
    decodeName(archive.read(nameStart, nameLength), member.flags) === member.name;
  if (!isInPlace) throw new Error("the zip archive is damaged, or has changed since its directory was read");

  const data = archive.read(nameStart + nameLength + header.getUint16(28, true), compressedSize);
  const content = member.method === stored ? data : inflate(data, size);
  if (content.length !== size || crc32(content) !== member.crc) throw damaged("this file fails its checksum");
  return content;
}

/** Deflate expands data at most 1,032 times, so a chunk inflates to at most 17 MB. */
const chunkLength = 2 ** 14;
/** A stored block of up to 64 KiB gives no output until it is whole. A longer silence means that the stream is over. */
const maxSilentChunks = 8;

/** Inflates a chunk at a time, so that a member that lies about its size is refused as soon as it outgrows it. */
function inflate(data: Uint8Array, size: number): Uint8Array {
  const content = new Uint8Array(size);
  let [length, silentChunks] = [0, 0];
  const inflater = new (loadInflate())((output) => {
    if (length + output.length > size) throw new Error(`it inflates to more than the ${size} bytes that it claims`);
    content.set(output, length);
    length += output.length;
    silentChunks = output.length > 0 ? 0 : silentChunks + 1;
  });
  try {
    for (let at = 0; at < data.length && silentChunks < maxSilentChunks; at += chunkLength)
      inflater.push(data.subarray(at, at + chunkLength), at + chunkLength >= data.length);
  } catch (error) {
    throw damaged(`this file cannot be inflated (${messageOf(error)})`);
  }
  return content.subarray(0, length);
}

const crcTable = once(() =>
  new Int32Array(256).map((_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  }),
);

/** fflate neither checks nor exports this checksum. */
function crc32(bytes: Uint8Array): number {
  const table = crcTable();
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = table[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
