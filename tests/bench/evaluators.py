"""The optimised evaluator beside the reference, Lua, Python and its own portable code."""

import re
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

from measure import ENGINES, Bench, Cell, Failure, Table

PROGRAMS = Path(__file__).resolve().parent / "programs"
SIZE = re.compile(r"^(\s*(?:let )?size\b[^\n=]*= *)([\d_]+)", re.M | re.I)
LUA_TIMER = ("local run = assert(loadfile(arg[0])); local start = os.clock(); local result = run();"
             "local seconds = os.clock() - start; local form = math.type(result) == 'float'"
             " and '%.17g' or '%s'; print(form:format(result), seconds); os.exit(0)")
PYTHON_TIMER = ("import runpy, sys, time; run = runpy.run_path(sys.argv[1])['run'];"
                "start = time.process_time(); result = run(int(sys.argv[2]));"
                "print(result, time.process_time() - start)")


class Peer(NamedTuple):
    name: str
    command: tuple[str, ...]  # given a twin and a size, prints its result and the seconds taken
    languages: tuple[str, ...]  # whose programs have twins


PEERS = {".lua": Peer("Lua 5.4", ("lua5.4", "-e", LUA_TIMER), ("newspeak", "while", "loopw")),
         ".py": Peer("Python 3", ("python3", "-B", "-c", PYTHON_TIMER), ("minimaple",))}


class Suite(NamedTuple):
    extension: str
    result: Callable[[Any], Any]  # what a twin returns, from an outcome


SUITES = {
    "newspeak": Suite(".ns", lambda outcome: outcome["value"]["value"]),
    "while": Suite(".while", lambda outcome: outcome["value"]["value"][-1]),
    "loopw": Suite(".loopw", lambda outcome: next(
        entry["value"]["value"] for entry in outcome["store"] if entry["location"] == "Result")),
    "minimaple": Suite(".mpl", lambda outcome: outcome["value"]["value"]),
}
TWIN_SECONDS = 0.15  # a size is doubled until the optimised evaluator takes this long


def programs(language: str, suffix: str) -> list[Path]:
    paths = sorted((PROGRAMS / language).rglob("*" + suffix))
    if not paths:
        raise Failure(f"{PROGRAMS / language} has no {suffix} files")
    return paths


def size_of(source: str) -> int:
    return int(SIZE.findall(source)[0][1])


def resized(source: str, size: int) -> str:
    return SIZE.sub(rf"\g<1>{size}", source, 1)


def suite_table(bench: Bench, language: str) -> Table:
    rows: list[list[Cell]] = []
    ratios = []
    for path in programs(language, SUITES[language].extension):
        source = path.read_text(encoding="utf-8")
        source = resized(source, bench.sized(size_of(source)))
        slow, fast = (run.seconds * 1000 for run in bench.evaluate_both(path.name, source))
        ratios.append(slow / fast)
        rows.append([path.stem, slow, fast, slow / fast])
    rows.append(["geometric mean", "", "", geometric_mean(ratios)])
    return Table(f"The suite: {language}", ["program", "reference ms", "optimised ms", "ratio"],
                 rows)


def suite(bench: Bench) -> list[Table]:
    return [suite_table(bench, language) for language in bench.languages or SUITES]


def is_same(ours: Any, theirs: str) -> bool:
    return str(ours) == theirs or isinstance(ours, (int, float)) and ours == float(theirs)


def beside_twin(bench: Bench, language: str, twin: Path) -> list[Cell]:
    path = twin.with_suffix(SUITES[language].extension)
    source = path.read_text(encoding="utf-8")
    size = bench.sized(size_of(source))
    while True:
        ours = bench.evaluate("optimised", resized(source, size), name=path.name)
        if bench.quick or ours.seconds > TWIN_SECONDS or ours.outcome["status"] != "ok":
            break
        # A small size may be the argument of something that grows fast.
        size = size * 2 if size > 20 else size + 1
    runs = [bench.run(*PEERS[twin.suffix].command, twin, size).out.rsplit(maxsplit=1)
            for _ in bench.repeats]
    if ours.outcome["status"] != "ok" or not is_same(SUITES[language].result(ours.outcome),
                                                     runs[0][0]):
        raise Failure(f"{twin.name} gives {runs[0][0]}, but its twin gives {ours.outcome}")
    theirs = min(float(seconds) for _, seconds in runs)
    return [path.stem, size, theirs * 1000, ours.seconds * 1000, theirs / ours.seconds]


def twins(bench: Bench, suffix: str) -> list[Table]:
    peer = PEERS[suffix].name
    return [Table(f"Beside {peer}: {language}",
                  ["program", "size", f"{peer} ms", "optimised ms", "ratio"],
                  [beside_twin(bench, language, path) for path in programs(language, suffix)])
            for language in bench.languages or SUITES if language in PEERS[suffix].languages]


def lua(bench: Bench) -> list[Table]:
    return twins(bench, ".lua")


def python(bench: Bench) -> list[Table]:
    return twins(bench, ".py")


def generated(bench: Bench) -> list[Table]:
    count = bench.sized(20_000)
    rows: list[list[Cell]] = []
    for totals in bench.stopwatch("generated", count):
        slow, fast = (totals[engine] / count * 1e6 for engine in ENGINES)
        rows.append([totals["order"], totals["nodes"] / count, slow, fast, slow / fast])
    columns = ["order", "nodes a case", "reference µs", "optimised µs", "ratio"]
    return [Table("Generated cases", columns, rows)]


def ranges(bench: Bench) -> list[Table]:
    rows: list[list[Cell]] = []
    for operation in ("sum", "product"):
        portable, vector = (
            min(bench.stopwatch("ranges", operation, path, bench.sized(200))[0]["seconds"]
                for _ in bench.repeats) * 1e6 for path in ("portable", "vector"))
        rows.append([operation, portable, vector, portable / vector])
    return [Table("Sparse ranges", ["operation", "portable µs", "vector µs", "ratio"], rows)]
