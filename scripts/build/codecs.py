"""Builds the tables for lib/syntax/decoding/codec-tables.ts, by decoding every byte sequence with Python's codecs."""

import codecs
import encodings.aliases
import itertools
import pkgutil

ESCAPE = b"\x1b"
# The escape sequences with which the ISO-2022-JP family switches character sets. Each codec accepts some of them.
DESIGNATIONS = [ESCAPE + lead + bytes([final]) for lead in (b"(", b"$", b"$(") for final in range(0x40, 0x5B)]
# These codecs have more state than the last designation, or are algorithms rather than tables.
WITHOUT_TABLE = ("utf_", "hz", "iso2022_kr", "idna", "punycode", "unicode_escape", "raw_unicode_escape")


def decoded(name, data):
    try:
        return data.decode(name)
    except (UnicodeError, LookupError):
        return None


def key_of(sequence):
    return int.from_bytes(b"\x01" + sequence)


def decoded_after(name, shift, lead, tails):
    """Decodes each `lead + tail`, with None if it is invalid. One call does all: exceptions would take half a minute."""
    data = shift + lead + (b"\0" + lead).join(tails) + b"\0" * 8
    replaced, ignored = (data.decode(name, errors).split("\0")[:-8] for errors in ("replace", "ignore"))
    return [text if text == other else None for _, text, other in zip(tails, replaced, ignored, strict=True)]


def characters_of(name, shift=b""):
    """Maps each byte sequence that encodes one character to its text. Only EUC's 8F starts three-byte sequences."""
    singles = [bytes([byte]) for byte in range(128 if shift else 256) if not (shift and byte == ESCAPE[0])]
    found = {single: decoded(name, shift + single) for single in singles}
    leads = [single for single in singles if not found[single] and is_multi_byte(name)]
    if name.startswith("euc_j"):
        leads += [b"\x8f" + single for single in singles[0x80:]]
    for lead in leads:
        found.update(zip((lead + tail for tail in singles[1:]), decoded_after(name, shift, lead, singles[1:])))
    return {key_of(sequence): text for sequence, text in found.items() if text}


def four_byte_ranges(name):
    pairs = [bytes(pair) for pair in itertools.product(range(0x81, 0xFF), range(0x30, 0x3A))]
    texts = itertools.chain.from_iterable(decoded_after(name, b"", lead, pairs) for lead in pairs)
    ranges = []
    step = end = None
    for number, text in enumerate(texts):
        if text:
            if number != end or ord(text) - number != step:
                step = ord(text) - number
                ranges.append([number, 0, ord(text)])
            ranges[-1][1] += 1
            end = number + 1
    return ranges


def is_multi_byte(name):
    return hasattr(codecs.lookup(name).incrementaldecoder, "codec")


def tables_of(names):
    runs = {}

    def pack(characters):
        table = []
        end = 0
        keys = sorted(characters)
        # A run also ends where the upper half of the bytes, or EUC's range in it, begins. More runs are shared that way.
        stretch = lambda item: (item[1] - item[0], item[1] >> 7, item[1] & 0xFF > 0xA0)
        for _, items in itertools.groupby(enumerate(keys), stretch):
            run = [key for _, key in items]
            table += [run[0] - end, runs.setdefault(tuple(characters[key] for key in run), len(runs))]
            end = run[-1] + 1
        return table

    def codec(name):
        if name.startswith("iso2022"):
            shifts = [shift for shift in DESIGNATIONS if decoded(name, shift) == ""]
            return {
                "initial": pack(characters_of(name, ESCAPE + b"(B")),
                "shifts": [[key_of(shift), pack(characters_of(name, shift))] for shift in shifts],
            }
        ranges = {"fourByteRanges": four_byte_ranges(name)} if name == "gb18030" else {}
        return {"initial": pack(characters_of(name)), **ranges}

    packed = {name: codec(name) for name in names}
    return {"codecs": packed, "runs": ["".join(run) if all(len(text) == 1 for text in run) else run for run in runs]}


def files():
    found = pkgutil.iter_modules(encodings.__path__)
    modules = sorted(module.name for module in found if module.name != "aliases" and module.name[0] != "_")
    # Skip codecs such as EBCDIC, in which `#` is another byte. No coding line can select them.
    tabled = [name for name in modules if not name.startswith(WITHOUT_TABLE) and decoded(name, b"#") == "#"]
    return {
        "names": {"aliases": encodings.aliases.aliases, "modules": modules},
        "single-byte": tables_of(name for name in tabled if not is_multi_byte(name)),
        "multi-byte": tables_of(name for name in tabled if is_multi_byte(name)),
    }
