// Decompresses Zstandard data (RFC 8878) that is encoded in base 64.
import { decompress } from "fzstd";

function bytesOf(base64: string): Uint8Array {
  const binary = atob(base64);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

export const unpack = (frame: string): Uint8Array => decompress(bytesOf(frame));

const littleEndian = (value: number, length: number): number[] =>
  Array.from({ length }, (_, index) => (value >>> (8 * index)) & 0xff);

const magicNumber = littleEndian(0xfd2fb528, 4);
/** The frame header's descriptor: a single segment, whose length follows in four bytes. */
const descriptor = 0xa0;
const largestBlock = 2 ** 17;

/**
 * Decompresses blocks that were compressed with a raw-content dictionary, giving `length` bytes. fzstd does not support
 * dictionaries. But a raw-content dictionary acts just like earlier output, so this builds a frame that starts with the
 * dictionary in raw blocks, and cuts it off the result.
 */
export function unpackAfter(dictionary: Uint8Array, blocks: string, length: number): Uint8Array {
  const parts: ArrayLike<number>[] = [magicNumber, [descriptor], littleEndian(dictionary.length + length, 4)];
  for (let start = 0; start < dictionary.length; start += largestBlock) {
    const raw = dictionary.subarray(start, start + largestBlock);
    // The three low bits are zero: the block is raw, and not the last.
    parts.push(littleEndian(raw.length << 3, 3), raw);
  }
  parts.push(bytesOf(blocks));

  const frame = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let end = 0;
  for (const part of parts) {
    frame.set(part, end);
    end += part.length;
  }
  return decompress(frame).subarray(dictionary.length);
}
