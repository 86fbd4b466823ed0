"""What reducing a large case costs, for docs/measurements/reduction.md."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from measure import Bench, Cell, Failure, Table

SIZES = (10_000, 100_000)
PLACES = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass
class Language:
    name: str
    common: str  # a fix that matters all over a generated program
    rare: str  # one that matters only in `bug`, and at the chain's end
    clean: list[str]  # the options of `gen` that keep it from mattering elsewhere
    bug: str
    chain: str  # around its links
    link: str
    link_nodes: int


LANGUAGES = [
    Language("newspeak", "if_time", "stepped_loops", ["--without", "for_step"],
             "for i from 1 to 2 loop skip end loop",
             "machine maxint = 1_000_000;\nlet x0 = 0;\n{links}"
             "for i from {n} to x{n} loop skip end loop", "let x{j} = x{i} + 1;\n", 4),
    Language("while", "boolean_read", "boolean_read", ["--fixes", "not_pattern,equality_types"],
             "begin var b; b := 0 = 0; write b end",
             "begin var x; x := 0;\n{links}if x = {n} then x := x = x else skip; write x end",
             "x := x + 1;\n", 5),
    Language("loopw", "equality", "default_values",
             ["--fixes", "equality,lexical_scope,shared_aliases"],
             "declare B : int; begin null; end",
             "input X = 0;\n{links}if X = {n} then declare B : int; begin null; end; else null; "
             "end if", "X := X + 1;\n", 4),
    Language("minimaple", "last_name", "brace_type", ["--without", "brace_type"],
             "bug := type(1, {integer});",
             "x0 := 0;\n{links}if x{n} = {n} then type(x{n}, {{integer}}) end if;",
             "x{j} := x{i} + 1;\n", 5),
]


def nodes(case: object) -> int:
    return json.dumps(case).count('"node"')


def parsed(bench: Bench, language: Language, text: str) -> Any:
    (bench.scratch / "text").write_text(text, encoding="utf-8")
    return json.loads(bench.run(bench.build / "doublethink", "fmt", "--json", "--lang",
                                language.name, "text").out)


def saved(bench: Bench, case: Any) -> str:
    (bench.scratch / "case.json").write_text(json.dumps(case), encoding="utf-8")
    return "case.json"


def generated(bench: Bench, language: Language, size: int, options: list[str]) -> Any:
    """The case of the first seed that has about that size, and runs to its end."""
    tool = bench.build / "doublethink"
    for seed in range(1, 200):
        case = json.loads(bench.run(tool, "gen", "--json", "--lang", language.name, "--size", size,
                                    "--seed", seed, "--fixes", "corrected", *options).out)
        if language.name == "minimaple":  # its log is quadratic, unless it is emptied now and then
            body = case["program"]["body"]
            body[:] = [s for i in range(1, len(body), 100) for s in body[:1] + body[i:i + 100]]
        if size <= nodes(case) <= 1.3 * size:
            outcome = bench.run(tool, "eval", "--json", saved(bench, case)).out
            if '"limit"' not in outcome and '"exception"' not in outcome:
                return case
    raise Failure(f"no seed gives {size} nodes of {language.name}")


def with_bug(case: Any, bug: Any, place: float) -> Any:
    """A copy with the bug among the statements of the outermost block."""
    copy = json.loads(json.dumps(case))
    block = copy["program"]
    while isinstance(block, dict):
        block = block.get("body") or block["items"]
    block.insert(int(place * (len(block) - 1)), bug["body"][0] if bug["node"] == "program" else bug)
    return copy


def chain(language: Language, size: int) -> str:
    n = size // language.link_nodes
    links = "".join(language.link.format(i=i, j=i + 1) for i in range(n))
    return language.chain.format(links=links, n=n)


def cases(bench: Bench, language: Language, size: int) -> Iterator[tuple[str, str, Any]]:
    yield "generated", language.common, generated(bench, language, size, [])
    clean = generated(bench, language, size, language.clean)
    bug = parsed(bench, language, language.bug)["program"]
    for name, place in PLACES.items():
        yield f"one bug, at the {name}", language.rare, with_bug(clean, bug, place)
    yield "a chain", language.rare, parsed(bench, language, chain(language, size))


def reduce(bench: Bench, fix: str, case: Any) -> list[Cell]:
    run = bench.run("sh", "-c", '"$@"; [ $? = 1 ]', "sh", bench.build / "doublethink", "reduce",
                    "--json", "--fixes", "corrected", "--flip", fix, saved(bench, case))
    return [nodes(case), nodes(json.loads(run.out)), run.cpu]


def reduction(bench: Bench) -> list[Table]:
    rows: dict[tuple[str, str], list[Cell]] = {}
    for language in LANGUAGES:
        if bench.languages and language.name not in bench.languages:
            continue
        for size in SIZES:
            for name, fix, case in cases(bench, language, max(2000, bench.sized(size))):
                row = rows.setdefault((language.name, name), [language.name, name])
                row += reduce(bench, fix, case)
    columns = [f"{what}, {size}" for size in ("n", "10n") for what in ("nodes", "left", "seconds")]
    return [Table("Reducing a large case", ["language", "case", *columns], list(rows.values()))]
