"""Says what CPython makes of coding lines and of bytes, as JSON.

With `names` it tries each spelling of each name, and with `CODEC SEED COUNT` a codec on sequences of bytes.
"""

import ast
import encodings.aliases
import itertools
import json
import pkgutil
import random
import sys
import warnings

warnings.simplefilter("ignore")


def decoded(data, codec):
    try:
        return data.decode(codec)
    except (UnicodeError, LookupError):
        return None


def encoded(text, codec):
    try:
        return text.encode(codec)
    except (UnicodeError, LookupError):
        return b""


def value_in(source):
    try:
        return ast.parse(source).body[0].value.value
    except (SyntaxError, ValueError, IndexError):
        return None


def names():
    modules = [module.name for module in pkgutil.iter_modules(encodings.__path__)]
    files = []
    for name in [*modules, *encodings.aliases.aliases, "iso_latin_1", "klingon", "constructor"]:
        dashed = name.replace("_", "-")
        spellings = {name, dashed, dashed.upper(), name.replace("_", "."), name.replace("_", ""), f"-{dashed}--"}
        for spelling in sorted(spellings | {f"{dashed}-unix", f"{name}_dos", name.replace("_", "-_")}):
            # Text that tells the codec from its neighbours, a mark, and a stray byte in a comment.
            high = [bytes([byte]) for byte in range(0x80, 0x100)]
            text = b"".join(byte for byte in high if decoded(byte, name)) + encoded("é", name) + encoded("中", name)
            line = b"# -*- coding: %s -*-\n" % spelling.encode()
            for source in (line + b"r'''%s '''" % text, b"\xef\xbb\xbf" + line + b"'a'", line + b"'a' # \xff\n"):
                files.append([spelling, source.hex(), value_in(source)])
    return {"modules": modules, "files": files}


def sequences(codec, seed, count):
    pick = random.Random(seed)
    singles = [bytes([byte]) for byte in range(256)]
    short = singles + [a + b for a in singles for b in singles]
    written = [data for code in range(0x80, 0x10000) if (data := encoded(chr(code), codec))]
    astral = (chr(code) for code in [*range(0x20000, 0x30000), *pick.sample(range(0x10000, 0x110000), 2000)])
    written += [data for character in astral if (data := encoded(character, codec))]
    longer = [data for data in written if len(data) > 2]
    if codec.startswith("euc_j"):
        longer += [b"\x8f" + a + b for a, b in itertools.product(singles[0x80:], repeat=2)]
    for _ in range(2000 if written else 0):
        text = b"".join(pick.choices(written + [b"a", b"\\"] if len(written) < 300 else written, k=3))
        place = pick.randrange(len(text))
        longer += [text, text[:place], text[:place] + pick.choice(singles) + text[place + 1 :]]
    chosen = short + longer
    return [[data.hex(), decoded(data, codec)] for data in (pick.sample(chosen, count) if count else chosen)]


print(json.dumps(names() if sys.argv[1] == "names" else sequences(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
