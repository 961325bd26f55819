"""Looks up the stubs' definitions in the running Python, and returns their docstrings, without inherited ones."""

import functools
import importlib
import re
import sys
import types
import warnings
import zipfile

# Pyodide has modules of its own under these names.
REPLACED = {"ssl", "_ssl", "webbrowser"}
# Importing these modules has side effects.
PROGRAMS = {"__main__", "antigravity", "this"}
IMMUTABLE_TYPE = 1 << 8
MISSING = object()


@functools.cache
def load(module):
    if module in REPLACED or not PROGRAMS.isdisjoint(module.split(".")):
        return MISSING
    try:
        return importlib.import_module(module)
    except Exception:  # A module for another platform may raise anything.
        return MISSING


def is_hidden_base(cls):
    """Whether a class is private or written in C. A stub may omit such a base, or repeat its members in subclasses."""
    is_private = any(part.startswith("_") for part in [*cls.__module__.split("."), cls.__name__])
    return cls is not object and (is_private or bool(cls.__flags__ & IMMUTABLE_TYPE))


def member_of(cls, name):
    """A member of a class. MISSING if there is none, and None if its docstring is inherited or generated."""
    owner = next((base for base in cls.__mro__ if name in vars(base)), None)
    if owner is None:
        return MISSING
    value = vars(owner)[name]
    is_made_by_namedtuple = "_field_defaults" in vars(owner) and getattr(value, "__module__", None) in (
        "collections",
        f"namedtuple_{owner.__name__}",
    )
    return value if (owner is cls or is_hidden_base(owner)) and not is_made_by_namedtuple else None


def find(module, qualname):
    if (module, qualname) == ("sys", "excepthook"):  # Pyodide has put another function there.
        return sys.__excepthook__
    value = load(module)
    for name in filter(None, qualname.split(".")):
        if value is MISSING or value is None:
            return MISSING
        if isinstance(value, types.ModuleType):
            value = getattr(value, name, MISSING)
        else:
            value = member_of(value if isinstance(value, type) else type(value), name)
    return value


def own_docstring(value, kind, name):
    if isinstance(value, (staticmethod, classmethod)):
        value = value.__func__
    if isinstance(value, types.ModuleType):
        return value.__doc__ if kind == "module" else None
    if kind == "class" and not isinstance(value, type) and type(value).__name__ == name.lstrip("_"):
        value = type(value)
    text = getattr(value, "__doc__", None)
    if isinstance(value, type):
        # `error = OSError` and `handler_class = Handler` only refer to a class.
        return text if kind == "class" or value.__name__ == name else None
    return None if text == type(value).__doc__ or isinstance(value, types.GenericAlias) else text


def is_generated(value, text):
    if isinstance(value, type):
        is_record = "__dataclass_fields__" in vars(value) or "_field_defaults" in vars(value)
        return is_record and re.fullmatch(rf"{value.__name__}(\(.*\))?", text, re.S)
    return re.fullmatch(r"Alias for field number \d+", text)


def docstring_of(kind, names):
    """A definition's docstring. None if this Python lacks the definition, and "" if it has no docstring."""
    found = [(value, qualname) for module, qualname in names if (value := find(module, qualname)) is not MISSING]
    if not found:
        return None
    # `typing.Sequence` is only an alias at run time, and the class that its stub describes is `collections.abc`'s.
    classes = [each for each in found if kind == "class" and isinstance(each[0], type)]
    value, qualname = (classes or found)[0]
    text = own_docstring(value, kind, qualname.rpartition(".")[2])
    return text if isinstance(text, str) and not is_generated(value, text) else ""


def docstrings(definitions):
    warnings.simplefilter("ignore")
    return [docstring_of(each["kind"], each["names"]) for each in definitions]


def placeholders():
    """The generic docstrings that every class written in C has on `__init__` and `__new__`."""
    return [object.__init__.__doc__, object.__new__.__doc__]


def sources():
    """The library's source, by path."""
    with zipfile.ZipFile(next(path for path in sys.path if path.endswith(".zip"))) as library:
        paths = [path for path in library.namelist() if path.endswith(".py") and path[:-3] not in REPLACED]
        return {path: library.read(path).decode() for path in paths}
