"""One cold measurement in Python: `baseline.py NAME ARGUMENT` prints its time, peak memory and a count as JSON.

`parse` is the baseline. The other workloads are the peers' counterparts of ours, on the same files.
"""

import ast
import json
import resource
import sys
import time
from pathlib import Path

name, argument = sys.argv[1:]


def with_typeshed_client():
    import typeshed_client as client

    typeshed = Path(argument)
    context = client.get_search_context(typeshed=typeshed / "stdlib", search_path=[], version=(3, 13), platform="linux")
    resolver = client.Resolver(context)
    if name == "first":
        return len(resolver.get_fully_qualified_name("os.path.join").info.ast.definitions)
    count = 0
    for module, _ in client.get_all_stub_files(context):
        try:
            if name == "trees":
                count += len(client.get_stub_ast(module, search_context=context).body)
            elif name == "resolve":
                path = tuple(module.split("."))
                count += sum(resolver.get_name(path, each) is not None for each in resolver.get_module(path).names)
            else:
                count += len(client.get_stub_names(module, search_context=context))
        except Exception:  # It refuses some stubs, and the time that it took over them still counts.
            pass
    return count


def with_griffe():
    import griffe

    given = json.loads(argument)
    loader = griffe.GriffeLoader(search_paths=[given["folder"]], allow_inspection=False)
    package = loader.load(given["name"])
    loader.resolve_aliases(external=False)
    return len(package.members)


def dump_with_griffe():
    import logging

    import griffe

    logging.disable()  # It warns of each parameter that has no type.
    given = json.loads(argument)
    loader = griffe.GriffeLoader(search_paths=[given["folder"]], allow_inspection=False, docstring_parser="auto")
    package = loader.load(given["name"])
    loader.resolve_aliases(external=False)
    # A full dump parses each docstring.
    return len(package.as_json(full=True))


def parse_all():
    return sum(ast.parse(source) is not None for source in sources)


# Only the parsing is timed, and no tree is kept: the least that any Python tool could spend.
paths = {
    "parse": lambda: Path(argument, "stdlib").rglob("*.pyi"),
    "sourceTrees": lambda: map(Path, json.loads(Path(argument).read_text("utf-8"))),
}.get(name)
sources = [path.read_text("utf-8") for path in paths()] if paths else []
peers = {"describePackage": with_griffe, "reference": dump_with_griffe}
workload = parse_all if paths else peers.get(name, with_typeshed_client)
start = time.perf_counter()
count = workload()
milliseconds = (time.perf_counter() - start) * 1000
megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(json.dumps({"milliseconds": milliseconds, "megabytes": megabytes, "count": count}))
