import { getDocstring, getStubNames, parseStubFile, StubSyntaxError, unparse } from "stubshed";
import { expect, test } from "vitest";
import { decodeText } from "../../lib/syntax/decoding/decode.js";
import { contextWith } from "../support/contexts.js";
import { namesAsData } from "../support/trees.js";

const clean =
  'import sys\nfrom os import sep, \\\n    linesep\nclass Café:\n    """One.\n\n    Two."""\n    größe: int\nx = 1\n';

const latin1 = (text: string): Buffer => Buffer.from(text, "latin1");

function utf32(text: string): Buffer {
  const bytes = Buffer.alloc([...text].length * 4);
  [...text].forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4));
  return bytes;
}

const read = (content: string | Uint8Array) => {
  const context = contextWith({ "site/kiln.pyi": typeof content === "string" ? Buffer.from(content) : content });
  return { tree: parseStubFile("/site/kiln.pyi", context), names: namesAsData(getStubNames("kiln", context), true) };
};

test.each([
  ["a byte order mark", `\ufeff${clean}`],
  ["UTF-16, little-endian", Buffer.from(`\ufeff${clean}`, "utf16le")],
  ["UTF-16, big-endian", Buffer.from(`\ufeff${clean}`, "utf16le").swap16()],
  ["UTF-32, little-endian", utf32(`\ufeff${clean}`)],
  ["UTF-32, big-endian", utf32(`\ufeff${clean}`).swap32()],
  ["CRLF", clean.replaceAll("\n", "\r\n")],
  ["CR", clean.replaceAll("\n", "\r")],
  ["no final newline", clean.trimEnd()],
  ["trailing form feeds", `${clean}\f\n\f`],
])("a file with %s reads like a clean one", (_, content) => {
  expect(read(content)).toEqual(read(clean));
});

test.each([
  ["# coding: latin-1", [0xe9, 0x80], "é\\x80"],
  ["#!/usr/bin/python\n# vim: set fileencoding=cp1252 :", [0xe9, 0x80], "é€"],
  ["# -*- coding: koi8_r -*-", [0xc4], "д"],
  ["# coding=shift_jis", [0x82, 0xa0], "あ"],
  ["x = 1\n# coding: latin-1", [0xc3, 0xa9], "é"],
])("%j decides the encoding, if it stands first", (line, bytes, text) => {
  const { tree } = read(Buffer.concat([Buffer.from(`${line}\ny = '`), Buffer.from(bytes), Buffer.from("'")]));
  expect(unparse(tree.body[tree.body.length - 1])).toBe(`y = '${text}'`);
});

test.each([
  ["cp949", "8c63b0a1", "똠가"],
  ["euc-kr", "a4d4a4a8a4c7a4b1b0a1", "똠가"],
  ["cp950", "c7e9", "①"],
  ["big5hkscs", "8862", "Ê\u0304"],
  ["cp932", "955c8160", "表\uff5e"],
  ["sjis", "955c8160", "表\u301c"],
  ["euc_jp", "8fb0a18eb1", "丂ｱ"],
  ["iso-2022-jp", "1b244224221b284a5c1b284241", "あ¥A"],
  ["GB18030", "d6d0813081309439fc36", "中\x80😀"],
  ["cp437", "9b", "¢"],
  ["IBM850", "9b", "ø"],
  ["1252", "80", "€"],
  ["latin5", "80fd", "\x80ı"],
  ["iso.8859.2", "b1", "ą"],
  ["-mac__roman-", "8e", "é"],
  ["Latin_1-dos", "e9", "é"],
  ["utf-8-unix", "c3a9", "é"],
  ["u8", "efbfbd", "\ufffd"],
])("%s reads %s as Python does", (name, hex, text) => {
  const { tree } = read(Buffer.concat([latin1(`# coding: ${name}\n"`), Buffer.from(hex, "hex"), latin1('"')]));
  expect(getDocstring(tree)).toBe(text);
});

test("a coding line counts after a first line of any length, with any line end", () => {
  expect(getDocstring(read(latin1(`#${"-".repeat(10_000)}\r# coding: cp1252\r"\xc3\xa9"`)).tree)).toBe("Ã©");
});

test.each([
  "# caf\xe9\nx = 1",
  "\xef\xbb\xbf# coding: utf-8\nx = '#' # it's caf\xe9\r\n",
  "x = ['\xef\xbf\xbd', # \xff\xfe\n 1]",
  "x = f'''{1 # \xe9\n}'''",
])("a stray byte in a comment does no harm: %j", (text) => {
  const withoutStrays = text.replace(/\xe9|\xff\xfe/, "");
  expect(unparse(read(latin1(text)).tree)).toBe(unparse(read(latin1(withoutStrays)).tree));
});

const paths = "../工作\r\n";
test.each([
  ["UTF-8 with a mark", Buffer.from(`\ufeff${paths}`)],
  ...["", "\ufeff"].flatMap((mark): [string, Buffer][] => [
    [`UTF-16LE, ${mark.length} mark`, Buffer.from(mark + paths, "utf16le")],
    [`UTF-16BE, ${mark.length} mark`, Buffer.from(mark + paths, "utf16le").swap16()],
    [`UTF-32LE, ${mark.length} mark`, utf32(mark + paths)],
    [`UTF-32BE, ${mark.length} mark`, utf32(mark + paths).swap32()],
  ]),
])("a file that is not Python is read in %s", (_, content) => {
  expect(decodeText(content)).toBe(paths);
});

test.each([
  [latin1("# caf\xe9\nwork"), "# caf\ufffd\nwork"],
  [latin1("work\n\0"), "work\n\0"],
  [latin1("work\n\0\0\0\0\0\0\0"), "work\n\0\0\0\0\0\0\0"],
  [latin1("\xff\xfea\0b"), "a\ufffd"],
  [latin1("\xff\xfe\0\0a\0\0\0\0\0\x11\0b"), "a\ufffd\ufffd"],
])("there, bytes that do not fit cost only themselves: %#", (content, text) => {
  expect(decodeText(content)).toBe(text);
});

test.each([
  [latin1("# \xe9\nx = '# caf\xe9'"), /kiln\.pyi:2:11: these bytes cannot be decoded as UTF-8; save the file as UTF-8/],
  [latin1("x = '\xef\xbf\xbd'\r\ncaf\xe9 = 1"), /:2:4: .* as UTF-8/],
  [latin1("x = f'{1}\xe9'"), /:1:10: .* as UTF-8/],
  [latin1("x = 'a\n# \xe9"), /:1:5: unterminated string/],
  [latin1("# coding: utf8\n# \xe9"), /:2:3: .* as UTF-8/],
  [latin1("# coding: cp1252\r\n'\x80\x81'"), /:2:3: .* as CP1252/],
  [latin1("# coding: gbk\n# \xd6"), /:2:3: .* as GBK/],
  [Buffer.from("\ufeffx = '\ufffd\ud800'", "utf16le"), /:1:7: .* as UTF-16LE/],
  [Buffer.from("# coding: cp1252-dos"), /unknown encoding "cp1252-dos"/],
  [Buffer.from("# coding: constructor"), /unknown encoding "constructor"/],
  [Buffer.from("# coding: utf-7"), /unsupported encoding "utf-7"/],
  [Buffer.from("# coding: cp037"), /unsupported encoding "cp037"/],
  [Buffer.from("\ufeff# coding: utf8"), /byte order mark but declares "utf8"/],
  [Buffer.from("# coding: ascii\n# é"), /:2:3: .* as ASCII/],
  [Buffer.from("\n# coding: klingon"), /:2:1: unknown encoding "klingon"/],
  [Buffer.from("\ufeff# coding: latin-1"), /byte order mark but declares "latin-1"/],
  [Buffer.from("é = 1", "utf16le"), /null byte; if it is UTF-16, save it as UTF-8/],
])("bytes that cannot be read say so, and how to mend it: %#", (content, message) => {
  expect(() => read(content)).toThrow(StubSyntaxError);
  expect(() => read(content)).toThrow(message);
});
