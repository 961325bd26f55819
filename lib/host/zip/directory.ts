// Reads the central directory, which lists an archive's members. An archive ends with these records:
//
//   central directory | zip64 end record | zip64 locator | end record | comment
//
// The two zip64 records are there only if a number may not fit its field in the end record.
import { decodeByTable } from "../../syntax/decoding/codec-tables.js";
import { maxFileSize } from "../../syntax/limits.js";
import { type ArchiveBytes, damaged, viewOf } from "./bytes.js";

export interface Member {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly isLink: boolean;
  readonly crc: number;
  readonly size: number;
  readonly compressedSize: number;
  /** Where its local header starts in the file. */
  readonly offset: number;
}

const endRecord = { signature: 0x06054b50, length: 22 };
const zip64Locator = { signature: 0x07064b50, length: 20 };
const zip64EndRecord = { signature: 0x06064b50, length: 56 };
const centralHeader = { signature: 0x02014b50, length: 46 };
const maxCommentLength = 0xffff;

/** A 32-bit field has this value if the real one is in the zip64 extra field. */
const overflow = 0xffffffff;
const zip64ExtraId = 1;
const utf8Flag = 0x800;
const unixHost = 3;
const unixLinkType = 0o12;

const uint64 = (view: DataView, at: number): number => Number(view.getBigUint64(at, true));

export function readDirectory(archive: ArchiveBytes): Member[] {
  const { end, count, length, offset, disk } = readEndRecords(archive);
  if (disk !== 0) throw new Error("it is one part of a split zip archive");
  // Offsets count from the start of the zip data, which follows the `#!` line in a `.pyz`.
  const prefixLength = end - length - offset;
  if (prefixLength < 0) throw damaged("its directory is not where it should be");
  if (length > maxFileSize) throw new Error("the zip archive's directory is larger than the limit of 64 MiB");

  const bytes = archive.read(end - length, length);
  const view = viewOf(bytes);
  const members: Member[] = [];
  let dataLength = 0;
  for (let at = 0, next; at < length; at = next) {
    const nameStart = at + centralHeader.length;
    if (nameStart > length || view.getUint32(at, true) !== centralHeader.signature) throw brokenEntry(members);
    const extraStart = nameStart + view.getUint16(at + 28, true);
    const extraEnd = extraStart + view.getUint16(at + 30, true);
    next = extraEnd + view.getUint16(at + 32, true);
    if (next > length) throw brokenEntry(members);
    const numbers = [view.getUint32(at + 24, true), view.getUint32(at + 20, true), view.getUint32(at + 42, true)];
    if (numbers.includes(overflow)) widen(numbers, viewOf(bytes.subarray(extraStart, extraEnd)));
    const flags = view.getUint16(at + 8, true);
    members.push({
      name: decodeName(bytes.subarray(nameStart, extraStart), flags),
      flags,
      method: view.getUint16(at + 10, true),
      isLink: bytes[at + 5] === unixHost && bytes[at + 41] >> 4 === unixLinkType,
      crc: view.getUint32(at + 16, true),
      size: numbers[0],
      compressedSize: numbers[1],
      offset: numbers[2] + prefixLength,
    });
    dataLength += numbers[1];
  }
  // Without zip64, some tools let the count wrap around, and others stop it at the largest value.
  if (count !== 0xffff && (members.length - count) % 0x10000 !== 0)
    throw damaged(`its directory has ${members.length} entries instead of ${count}`);
  // A zip bomb multiplies its data by letting many members share it.
  if (dataLength > offset) throw damaged("its members overlap, or claim more data than it has");
  return members;
}

const brokenEntry = (before: readonly Member[]): Error =>
  damaged(`entry ${before.length + 1} of its directory is broken`);

/** What the end records say about the directory, and where in the file the directory ends. */
function readEndRecords(archive: ArchiveBytes): Record<"end" | "count" | "length" | "offset" | "disk", number> {
  const zip64Length = zip64EndRecord.length + zip64Locator.length;
  const start = Math.max(0, archive.size - zip64Length - endRecord.length - maxCommentLength);
  const tail = viewOf(archive.read(start, archive.size - start));
  const at = findEndRecord(tail);
  const zip64At = at - zip64Length;
  if (zip64At >= 0 && tail.getUint32(at - zip64Locator.length, true) === zip64Locator.signature) {
    if (tail.getUint32(zip64At, true) !== zip64EndRecord.signature) throw damaged("its zip64 end record is missing");
    const [count, length, offset] = [32, 40, 48].map((field) => uint64(tail, zip64At + field));
    return { end: start + zip64At, count, length, offset, disk: tail.getUint32(zip64At + 16, true) };
  }
  const [length, offset] = [12, 16].map((field) => tail.getUint32(at + field, true));
  return { end: start + at, count: tail.getUint16(at + 10, true), length, offset, disk: tail.getUint16(at + 4, true) };
}

/** A comment may hold the signature too, so the record whose own comment ends the file is preferred. */
function findEndRecord(tail: DataView): number {
  const last = tail.byteLength - endRecord.length;
  let found: number | undefined;
  for (let at = last; at >= 0; at--) {
    if (tail.getUint32(at, true) !== endRecord.signature) continue;
    if (at + tail.getUint16(at + 20, true) === last) return at;
    found ??= at;
  }
  if (found === undefined) throw new Error("it is not a zip archive, or its end is cut off");
  return found;
}

/** Replaces the numbers that overflowed. The zip64 extra field has only those, in the same order. */
function widen(numbers: number[], extra: DataView): void {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== zip64ExtraId) continue;
    for (let index = 0, field = at + 4; index < numbers.length; index++) {
      if (numbers[index] !== overflow) continue;
      if (field + 8 > extra.byteLength) throw damaged("a zip64 field of its directory is cut short");
      numbers[index] = uint64(extra, field);
      field += 8;
    }
    return;
  }
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

/** A name is in code page 437 unless its flags say UTF-8. An ASCII name is the same in both, and needs no table. */
export function decodeName(bytes: Uint8Array, flags: number): string {
  const name = utf8.decode(bytes);
  return flags & utf8Flag || !/[^ -~]/.test(name) ? name : (decodeByTable(bytes, "cp437")?.text ?? name);
}
