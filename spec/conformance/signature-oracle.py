"""Says what calling each of some names of the standard library accepts.

Reads `[[module, qualified name], ...]` as JSON, and writes a list as long: `null` where Python cannot tell.
"""

import contextlib
import importlib
import inspect
import json
import sys
import types
import typing
import warnings

KINDS = {
    inspect.Parameter.POSITIONAL_ONLY: "positionalOnly",
    inspect.Parameter.POSITIONAL_OR_KEYWORD: "positionalOrKeyword",
    inspect.Parameter.VAR_POSITIONAL: "varPositional",
    inspect.Parameter.KEYWORD_ONLY: "keywordOnly",
    inspect.Parameter.VAR_KEYWORD: "varKeyword",
}
NEVER_GIVEN_AN_INSTANCE = (staticmethod, classmethod, types.ClassMethodDescriptorType, types.MethodType)


def ask(module, qualname):
    holder, value = None, importlib.import_module(module)
    for name in qualname.split("."):
        holder = typing.get_origin(value) or value  # `typing.Sequence` only stands for a class
        value = getattr(holder, name)
    stored = inspect.getattr_static(holder, name) if isinstance(holder, type) else None
    takes_instance = hasattr(type(stored), "__get__") and not isinstance(stored, NEVER_GIVEN_AN_INSTANCE)
    parameters = [
        {"name": each.name, "kind": KINDS[each.kind], "isOptional": each.default is not each.empty}
        for each in inspect.signature(value).parameters.values()
    ]
    return {"takesInstance": takes_instance, "parameters": parameters}


def answer(module, qualname):
    try:
        return ask(module, qualname)
    except (ImportError, AttributeError, TypeError, ValueError):  # not in this build, or with no signature
        return None


warnings.simplefilter("ignore")
with contextlib.redirect_stdout(sys.stderr):
    answers = [answer(*request) for request in json.load(sys.stdin)]
json.dump(answers, sys.stdout)
