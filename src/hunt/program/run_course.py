"""Calls a solver of the USC and SFU assignment on one instance, and writes its plan as `scmstar check` reads it.

python3 run_course.py FILE.py CLASS INSTANCE PLAN [--disjoint]
"""

from __future__ import annotations

import importlib.machinery
import os
import random
import sys
import types

TYPE_CHECKING = False  # Importing typing would slow every run.
if TYPE_CHECKING:
    from typing import Any


def load(file: str, name: str) -> Any:
    """The class, from a module that imports its neighbours as it would if it were run in its own folder."""
    sys.dont_write_bytecode = True
    sys.path[0] = os.path.dirname(os.path.abspath(file))
    sys.path.append(os.getcwd())
    module = types.ModuleType(os.path.splitext(os.path.basename(file))[0])
    module.__file__ = file
    sys.modules[module.__name__] = module
    importlib.machinery.SourceFileLoader(module.__name__, file).exec_module(module)
    if not hasattr(module, name):
        solvers = [known for known, value in vars(module).items() if hasattr(value, "find_solution")]
        print(f"{file} has no class {name}. Its solvers are: {', '.join(solvers) or 'none'}", file=sys.stderr)
        sys.exit(2)
    return getattr(module, name)


def read(instance: str) -> tuple[list[list[bool]], list[tuple[int, int]], list[tuple[int, int]]]:
    with open(instance) as file:
        size, *lines = [line.split() for line in file]
    rows = int(size[0])
    trips = [[int(word) for word in line] for line in lines[rows + 1 :]]
    my_map = [[stop == "@" for stop in line] for line in lines[:rows]]
    return my_map, [(trip[0], trip[1]) for trip in trips], [(trip[2], trip[3]) for trip in trips]


def arguments_for(method: Any, disjoint: bool) -> dict[str, bool]:
    """An optional argument is left alone unless it chooses the splitting. Importing inspect would double our time."""
    while hasattr(method, "__wrapped__"):
        method = method.__wrapped__
    code = method.__code__
    names = code.co_varnames[1 : code.co_argcount + code.co_kwonlyargcount]
    required = code.co_varnames[1 : code.co_argcount - len(method.__defaults__ or ())]
    return {name: disjoint for name in names if "disjoint" in name.lower() or name in required[:1]}


def solve(solver: Any, disjoint: bool) -> Any:
    """The paths, or something false."""
    result = solver.find_solution(**arguments_for(solver.find_solution, disjoint))
    return result[0] if isinstance(result, tuple) and result and not is_path(result[0]) else result


def is_path(value: Any) -> bool:
    try:
        return not hasattr(value[0][0], "__len__")
    except (TypeError, LookupError):
        return False


def main() -> None:
    file, name, instance, plan, *flags = sys.argv[1:]
    sys.argv = [file]
    random.seed(0)
    solver = load(file, name)
    try:
        paths = solve(solver(*read(instance)), "--disjoint" in flags)
    except BaseException as error:
        if type(error) is not BaseException and "no solution" not in str(error).lower():
            raise
        paths = None
    if paths is not None and len(paths) > 0 and all(path is not None for path in paths):
        with open(plan, "w") as out:
            print('{"paths":', [[[int(stop[1]), int(stop[0])] for stop in path] for path in paths], "}", file=out)


if __name__ == "__main__":
    main()
