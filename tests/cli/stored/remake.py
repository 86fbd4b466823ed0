#!/usr/bin/env python3
"""Remakes the databases that test_stored.py opens, with the build that wrote format 1.

In a checkout of that build (commit 40b919b), run `./dev test` and `./dev sanitize` first.

In the archive, NAME.db is a real file, vacuumed. Its one edit is that the folders which nightly
runs and sanitizers name are made anonymous. NAME.json has the campaigns that went into it, and what
the build printed for it. Times and random names differ on each run.
"""

import argparse
import contextlib
import io
import itertools
import json
import lzma
import os
import shlex
import signal
import sqlite3
import subprocess
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, Literal

# What a later build must be able to do with a campaign. "rerun" is for a bug that any seed finds at
# once, and that has one right signature. "open" is for one that does not show at will.
Use = Literal["rerun", "replay", "open"]

ARCHIVE = Path(__file__).resolve().with_name("version1.tar.xz")
PATHS = [("campaigns", "arguments"), ("findings", "output"), ("problems", "text")]
SERVE = "./doublethink serve"
MISREADER = "python3 misreader.py ./doublethink"
SMALL = "--fixes corrected --size 12"
NOTES = ["it's \"quoted\"; DROP TABLE buckets; --", "<script>&amp;]]> | *a* `b` %s \\",
         "two\nlines\r\n\tand \x1b[2J", "naïve 日本 😀 \u2028", "", "flaky: --against between cases"]
STACKS = {
    "asan": "SUMMARY: AddressSanitizer: heap-use-after-free src/eval.c:12:3 in lookup",
    "ubsan": "src/eval.c:7:9: runtime error: signed integer overflow",
    "python": 'Traceback (most recent call last):\n  File "src/eval.py", line 41, in lookup\n'
              "KeyError: 1",
    "recursion": 'Traceback (most recent call last):\n  File "eval.py", line 2, in walk\n'
                 "RecursionError: too deep",
    "java": 'Exception in thread "main" java.lang.Error: no\n\tat Eval.lookup(Eval.java:5)',
    "rust": "thread main panicked at src/eval.rs:3:5:",
    "go": "goroutine 1 [running]:\nmain.lookup()\n\tsrc/eval.go:8 +0x1d",
    "native": "    #0 0x1234 in lookup src/eval.c:12",
}
# What an implementation does with each case that it has read.
FAULTS = {"segfault": "kill -SEGV $$", "exit": "exit 9", "garbage": "echo garbage",
          "half": "printf '{'; exit", "wrong id": """echo '{"id": "x", "status": "error"}'"""}
SLOW_FAULTS = {"stuck": "sleep 9", "closed": "exec >&-; sleep 9", "flood": "yes | tr -d '\\n'"}
ANSWERS = ["", '{"status": "odd"}', '{"status": "invalid"}', '{"status": "ok"}',
           '{"status": "ok", "value": {"value": 1}}',
           '{"status": "ok", "value": {"value": 1}, "store": []}',
           '{"status": "ok", "value": {"value": 1}, "store": [], "time": [0, 0]}']


class Database:
    """A file in the working folder, where every command can name its programs without a path."""

    def __init__(self, name: str) -> None:
        self.path = f"{name}.db"
        self.campaigns: list[dict[str, Any]] = []

    def run(self, *arguments: object, program: str = "doublethink", most: int = 1,
            environment: dict[str, str] | None = None) -> list[Any]:
        """Returns the lines of JSON. `most` is the highest exit status that is no failure."""
        command = [f"./{program}", *map(str, arguments), "--json"]
        command += [] if arguments[0] == "nightly" else ["--db", self.path]
        done = subprocess.run(command, capture_output=True, env=os.environ | (environment or {}))
        if not 0 <= done.returncode <= most:
            raise SystemExit(f"{shlex.join(command)}: {done.stderr.decode()}")
        return [json.loads(line) for line in done.stdout.splitlines()]

    def column(self, query: str) -> list[Any]:
        with contextlib.closing(sqlite3.connect(self.path)) as connection:
            return [row[0] for row in connection.execute(query)]

    def fuzz(self, use: Use, options: str, *against: str, program: str = "doublethink",
             **environment: str) -> None:
        arguments = ["--seed", "1", "--jobs", "1", *options.split(), *against]
        self.run("fuzz", *arguments, program=program, environment=environment)
        buckets = self.column("SELECT bucket FROM sightings"
                              " WHERE campaign = (SELECT max(id) FROM campaigns) ORDER BY 1")
        if not buckets:
            raise SystemExit(f"{program} fuzz {shlex.join(arguments)} found nothing")
        self.campaigns.append({"use": use, "program": program, "environment": environment,
                               "arguments": arguments, "against": against, "buckets": buckets})

    def mark(self, bucket: int, state: str, note: str | None = None) -> None:
        self.run("mark", bucket, state, *([] if note is None else [f"--note={note}"]))

    def printed(self) -> dict[str, Any]:
        for campaign in self.campaigns:
            if campaign["use"] != "open":
                campaign["replay"] = self.run(
                    "replay", "--dry-run", *campaign["buckets"], *campaign["against"],
                    program=campaign["program"], environment=campaign["environment"])
        findings = self.run("findings")
        return {"campaigns": self.campaigns, "findings": findings, "stats": self.run("stats"),
                "replay": self.run("replay", "--dry-run"),
                "show": [self.run("show", one["id"])[0] for one in findings],
                "export": [one["case"] and self.run("export", one["id"]) for one in findings]}


def scripted(name: str, script: str) -> tuple[str, str]:
    hello = json.dumps({"protocol": 1, "name": name, "languages": ["newspeak"]})
    return "--against", f"echo '{hello}'; {script}"


def flips(db: Database) -> None:
    for language, fix in (("newspeak", "if_time"), ("while", "not_pattern"),
                          ("loopw", "default_values"), ("minimaple", "empty_return")):
        db.fuzz("rerun", f"--lang {language} --fixes corrected --size 30 --flip {fix} --count 2000"
                " --max-findings 3")
    db.fuzz("replay", f"{SMALL} --flip division,literal_time --no-reduce --count 60")
    db.fuzz("replay", f"{SMALL} --flip odd_parity,assignment_time --compare value --count 300")
    db.fuzz("replay", f"{SMALL} --flip char_code,literal_time --compare time,store --count 20")
    db.fuzz("replay", "--fixes random --flip own_variables --oracle differential,metamorphic"
            " --size 40 --max-range 9 --without for_time --near-misses 0 --time 9s"
            " --max-findings 1 --seed 18446744073709551615")
    Path("machine.json").write_text("{}")
    db.fuzz("replay", f"{SMALL} --flip literal_time --machine machine.json --count 90 --shard 2/3")
    db.run("fuzz", "--seed", 1, "--count", 20, "--jobs", 2)


def causes(db: Database) -> None:
    planted: list[tuple[Use, str, str]] = [
        ("rerun", "sub_swapped", ""), ("rerun", "package_exits", ""), ("rerun", "trim_crashes", ""),
        ("replay", "arithmetic_cost", ""), ("replay", "vector_reversed", ""),
        ("replay", "slice_short", ""), ("replay", "effects_kept", ""),
        ("open", "string_hangs", "--timeout 1s")]
    for use, bug, options in planted:
        db.fuzz(use, f"--fixes corrected --size 30 --count 20000 --max-findings 1 {options}",
                program="planted", BUGS=bug)
    for quirk, options in (("max", ""), ("scope", ""), ("scope", "--no-reduce")):
        db.fuzz("replay", f"{SMALL} --oracle metamorphic --count 2000 --max-findings 1 {options}",
                program="quirky", QUIRK=quirk)
    db.fuzz("replay", "--oracle soundness --size 20 --count 2000 --max-findings 4")
    db.fuzz("replay", "--oracle all --size 20 --count 2000 --max-findings 1 --no-reduce")
    for options in ("", "--no-reduce"):
        db.fuzz("replay", f"--lang loopw --oracle soundness --size 20 --count 2000"
                f" --max-findings 2 {options}")
    faults: list[tuple[Use, str, str]] = [
        ("rerun", "optimised:value:2 optimised:time:3 optimised:reject:5", "--no-reduce"),
        ("rerun", "optimised:abort:2 reference:exit:3", "--no-reduce"),
        ("rerun", "optimised:value:2", "--no-reduce --oracle soundness"),
        ("rerun", "optimised:spin:5", "--no-reduce --timeout 1s"),
        ("open", "generator:abort:5", "--no-reduce"),
        ("open", "generator:spin:5 reference:spin:4", "--no-reduce --timeout 1s"),
        ("open", "optimised:time:5 printer:abort:5", "--no-reduce"),
        ("replay", "optimised:value:5", "--oracle soundness"),
        ("open", "reference:segfault:5", ""), ("open", "reference:exit:5", ""),
        ("open", "optimised:time:5 optimised:exit:2", "")]
    for use, fault, options in faults:
        db.fuzz(use, f"--count 5 {options}", program="faulty", FAULTS=fault)


def implementations(db: Database) -> None:
    db.fuzz("rerun", f"{SMALL} --count 2000 --max-findings 2",
            "--against", f"{SERVE} --flip if_time")
    db.fuzz("rerun", f"{SMALL} --count 2000 --max-findings 1 --no-reduce --compare time",
            "--against-each", "./doublethink eval --json {} | sed 's/\"time\":.[0-9,]*/\"time\":"
            "[998,999/'")
    for options, bugs in (("--compare value", "sub_swapped late:sub"),
                          ("--ignore-location-numbers", "store_renumbered late:assign"),
                          ("--ignore-dead-locations --no-reduce", "store_short"),
                          ("--tolerance 1e-9", "reals_perturbed late:real"),
                          ("--tolerance 1e-6 --no-reduce --size 3", "reals_perturbed late:real"),
                          ("", "reject:binary"), ("", "observes:value,store max_as_min late:max")):
        db.fuzz("replay", f"{SMALL} --count 2000 --max-findings 1 {options}",
                "--against", f"{MISREADER} {bugs}")
    tiny = "--fixes corrected --size 3 --near-misses 0"
    once = f"{tiny} --count 1 --no-reduce"
    for name, fault in FAULTS.items():
        db.fuzz("rerun", once, *scripted(name, f"while read -r case; do {fault}; done"))
        db.fuzz("open", f"{tiny} --count 1", *scripted(name, f"read -r case; {fault}"))
    for name, fault in SLOW_FAULTS.items():
        timeout = "30s" if name == "flood" else "1s"
        db.fuzz("open", f"{once} --timeout {timeout}", *scripted(name, f"read -r case; {fault}"))
    db.fuzz("open", f"{tiny} --count 1 --timeout 1s", *scripted("stuck", "read -r case; sleep 9"))
    db.fuzz("open", f"{once} --timeout 1s", *scripted("deaf", "sleep 9"))
    for name, stack in STACKS.items():
        db.fuzz("rerun", f"{tiny} --count 1",
                *scripted(name, f"read -r case; printf '%s\\n' '{stack}' >&2; exit 1"))
    for answer in ANSWERS:
        db.fuzz("rerun", once, "--against-each", f"printf '{answer}' # {{}}")
    for command in (f"head -n 1 | {SERVE}", f"head -n 1 | {SERVE}; exit 3",
                    f"{SERVE} | sed -u '1!p'"):
        db.fuzz("open", f"{tiny} --count 3", "--against", command)
    db.fuzz("open", f"{SMALL} --count 2000 --max-findings 1",
            "--against", "python3 peer.py ./doublethink flaky")
    db.fuzz("open", f"{tiny} --count 1", "--against", f"{MISREADER} wrong_twice")
    db.fuzz("open", f"{tiny} --count 1", "--against",
            f"if mkdir crashed; then {SERVE} </dev/null; read -r case; exit 5; fi; {SERVE}")


def guided(db: Database) -> None:
    for driver, fault in (("libfuzzer", "time"), ("afl", "time"), ("libfuzzer", "overrun"),
                          ("libfuzzer", "flaky")):
        db.fuzz("open", f"{SMALL} --driver {driver} --time 4m --max-findings 1", FAULTS=fault,
                DOUBLETHINK_TARGETS="targets", TMPDIR=".")
    # A case that needs two fixes, which the generator does not make.
    Path("corpus/newspeak").mkdir(parents=True)
    Path("corpus/newspeak/odd.json").write_text('{"text": "odd(1)"}')
    db.fuzz("open", "--flip odd_float_operand,odd_parity --driver libfuzzer --corpus corpus"
            " --time 4m --max-findings 1", DOUBLETHINK_TARGETS="targets")


def marks(db: Database) -> None:
    """Every state, set by hand, by a campaign, by a replay and by merging."""
    for fix in ("if_time", "literal_time", "assignment_time", "initialiser_time", "odd_parity"):
        db.fuzz("replay", f"{SMALL} --flip {fix} --count 2000 --max-findings 1")
    for note in NOTES:
        db.mark(2, "confirmed", note)
    db.mark(3, "known", NOTES[0] + NOTES[1] + NOTES[2] + NOTES[3])
    db.mark(4, "fixed", "by hand")
    db.mark(5, "fixed")
    db.run("fuzz", *db.campaigns[4]["arguments"])
    db.fuzz("replay", f"{SMALL} --count 2000 --max-findings 1", program="planted",
            BUGS="sub_swapped")
    db.run("replay", 6)
    db.mark(1, "known")
    db.mark(1, "new", "not so")
    db.fuzz("replay", f"{SMALL} --flip char_code --count 2000 --max-findings 1")
    db.mark(7, "fixed")
    elsewhere = Database("elsewhere")
    elsewhere.run("fuzz", *db.campaigns[-1]["arguments"])
    db.run("merge", elsewhere.path)


def nights(db: Database) -> None:
    def night(label: str, *arguments: object, **fields: object) -> None:
        config = {"languages": "newspeak", "count": 90, "jobs": 1, "fixes": "corrected", "size": 40,
                  "flip": "if_time", "database": db.path} | fields
        Path("nightly.json").write_text(json.dumps(config))
        db.run("nightly", "nightly.json", "--night", label, *arguments, most=3)

    night("2026-03-14", "--seed", 1)
    db.mark(1, "fixed")
    case = {"id": "<wrong>", "text": "1", "expected": {"status": "error"}}
    Path("regressions.jsonl").write_text(json.dumps(case) + "\n")
    night("2026-03-15", "--seed", 2, regressions="regressions.jsonl")
    for shard in ("1/3", "2/3"):  # the third is lost
        night("shards", "--seed", 3, "--shard", shard, flip="literal_time")
    night("shards", "--finish", 3, flip="literal_time")


def unfinished(db: Database) -> None:
    for ending, fixes in ((signal.SIGINT, ["if_time"]), (signal.SIGKILL, ["if_time", "int_width"])):
        arguments = f"{SMALL} --seed 1 --jobs 1 --count 5000 --flip {','.join(fixes)}".split()
        with subprocess.Popen(["./doublethink", "fuzz", *arguments, "--json", "--db", db.path],
                              stdout=subprocess.PIPE) as process:
            assert process.stdout
            for _ in range(1 + len(fixes)):  # the start, and each bucket
                process.stdout.readline()
            process.send_signal(ending)
            process.communicate()
        db.campaigns.append({"use": "open", "arguments": arguments})
    if db.column("SELECT state FROM campaigns WHERE cases < 5000") != ["interrupted", "running"]:
        raise SystemExit("a campaign ended before it could be stopped; try again")


RECIPES: list[Callable[[Database], None]] = [flips, guided, marks, nights, unfinished, causes,
                                             implementations]


@contextlib.contextmanager
def working_folder(checkout: Path, program: Path) -> Iterator[None]:
    links = {"doublethink": program, "targets": checkout / "build-sanitize/tests/faulty-targets"}
    links |= {name: checkout / "build/tests" / name for name in ("faulty", "planted", "quirky")}
    links |= {name: checkout / "tests/cli" / name for name in ("misreader.py", "peer.py")}
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, target in links.items():
            Path(name).symlink_to(target.resolve(strict=True))
        yield


def remake(recipe: Callable[[Database], None], folders: dict[str, Path]) -> dict[str, bytes]:
    db = Database(recipe.__name__)
    recipe(db)
    for bucket in sorted({bucket for campaign in db.campaigns if campaign["use"] == "rerun"
                          for bucket in campaign["buckets"]}):
        db.mark(bucket, "known")
    if db.column("PRAGMA user_version") != [1]:
        raise SystemExit("this build does not write format 1")
    with contextlib.closing(sqlite3.connect(db.path, isolation_level=None)) as connection:
        for (table, column), (name, folder) in itertools.product(PATHS, folders.items()):
            connection.execute(f"UPDATE {table} SET {column} = replace({column}, ?, ?)",
                               (str(folder), name))
        connection.execute("VACUUM")
    made = {db.path: Path(db.path).read_bytes(),
            f"{recipe.__name__}.json": json.dumps(db.printed()).encode()}
    for (name, content), folder in itertools.product(made.items(), folders.values()):
        if bytes(folder) in content:
            raise SystemExit(f"{name} would hold the path {folder}")
    return made


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("checkout", type=Path, help="with its build/ and build-sanitize/")
    parser.add_argument("--program", type=Path, help="in place of its build/doublethink")
    options = parser.parse_args()
    checkout = options.checkout.resolve()
    program = (options.program or checkout / "build/doublethink").resolve()
    made: dict[str, bytes] = {}
    for recipe in RECIPES:
        with working_folder(checkout, program):
            made |= remake(recipe, {"/checkout": checkout, "/bin": program.parent,
                                    "/folder": Path.cwd()})
    with (lzma.open(ARCHIVE, "wb", preset=6 | lzma.PRESET_EXTREME) as packed,
          tarfile.open(fileobj=packed, mode="w") as archive):
        for name, content in made.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))


if __name__ == "__main__":
    main()
