"""Reads a JSON list of paths, and prints for each its imports as CPython's ast has them, or null if it is refused."""

import ast
import json
import sys
import warnings


def imports_in(path):
    try:
        with open(path, "rb") as file:
            tree = ast.parse(file.read())
    except (SyntaxError, ValueError):
        return None
    nodes = [node for node in ast.walk(tree) if isinstance(node, (ast.Import, ast.ImportFrom))]
    return [
        {
            "line": node.lineno,
            "source": "." * node.level + (node.module or "") if isinstance(node, ast.ImportFrom) else None,
            "name": alias.name,
        }
        for node in nodes
        for alias in node.names
    ]


warnings.simplefilter("ignore")
json.dump([imports_in(path) for path in json.load(sys.stdin)], sys.stdout)
