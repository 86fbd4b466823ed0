"""Lists the branches of a language's two evaluators that a campaign does not reach."""

import argparse
import fnmatch
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from building import WORK, Baseline, Failure, call, cores, read_sources, take_turn, write
from c_source import Source
from probes import RUNTIME, Branch, add_probes, find_conditions
from records import read_records
from running import Record

EVALUATORS = ("reference", "optimised")


def compile_all(baseline: Baseline, units: Sequence[str], overlay: Path, flags: Sequence[str],
                compiler: str = "") -> list[Path]:
    overlay.mkdir(exist_ok=True)
    with ThreadPoolExecutor(cores()) as pool:
        return list(pool.map(lambda unit: baseline.compile(unit, overlay, flags, compiler), units))


def set_apart(objects: Sequence[Path], descriptor: Path, scratch: Path) -> Path:
    """Renames what the objects define, for themselves and the language's descriptor alone.

    The generator, which calls the reference directly, so keeps the copy that has no probes.
    """
    symbols = call(["nm", "--defined-only", "--extern-only", "--format=just-symbols", *objects])
    names = scratch / "names"
    names.write_text("".join(f"{name} probed_{name}\n" for name in sorted({*symbols.split()})))
    whole = scratch / "probed.o"
    call(["ld", "-r", "-o", whole, descriptor, *objects])
    call(["objcopy", f"--redefine-syms={names}", whole])
    return whole


def build(language: str, scratch: Path) -> tuple[Path, list[Branch]]:
    baseline = Baseline(WORK)
    home = f"oracle/{language}/"
    texts = read_sources(baseline.source, [f"{home}{name}/**" for name in EVALUATORS])
    sources = {file: Source(text) for file, text in texts.items()}
    units = [file for file in sources if file.endswith(".c")]
    mapped = compile_all(baseline, units, scratch / "mapped",
                         ["-O0", "-w", "-fprofile-instr-generate", "-fcoverage-mapping"], "clang")
    branches: list[Branch] = []
    for file, spans in find_conditions(mapped, baseline.source, sources, scratch).items():
        text = add_probes(file.removeprefix(home), sources[file], spans, branches)
        write(scratch / "probed" / file, text.encode())
    objects = compile_all(baseline, units, scratch / "probed", ["-O1", "-w"])
    (scratch / "runtime.c").write_text(RUNTIME)
    call(["clang", f"-DSIZE={len(branches)}", "-fPIC", "-c", "runtime.c"], scratch)
    probed = set_apart(objects, baseline.object_of(f"{home}{language}.c"), scratch)
    return baseline.link([probed, scratch / "runtime.o"], scratch / "doublethink"), branches


def run_probed(program: Path, arguments: Sequence[str], size: int) -> tuple[bytes, str]:
    """A flag for each branch, and the last line printed."""
    hits = program.with_name("hits")
    hits.write_bytes(bytes(size))
    done = subprocess.run([str(program), *arguments], stdout=subprocess.PIPE, cwd=program.parent,
                          env=os.environ | {"PROBE_HITS": str(hits)})
    if done.returncode not in (0, 1):
        raise Failure(f"{arguments[0]} ended with status {done.returncode}")
    return hits.read_bytes(), done.stdout.splitlines()[-1].decode()


def explains(entry: Record, branch: Branch) -> bool:
    """A field that is left out matches anything. The text is C, so there a * is only itself."""
    patterns = {"file": branch.file, "function": branch.function, "never": branch.way}
    return entry.get("text", "*") in ("*", branch.text) and all(
        fnmatch.fnmatchcase(value, entry.get(field, "*")) for field, value in patterns.items())


def report(branches: Sequence[Branch], hits: bytes, entries: Sequence[Record]) -> tuple[str, int]:
    missed = [branch for branch, hit in zip(branches, hits) if not hit]
    unexplained = [one for one in missed if not any(explains(entry, one) for entry in entries)]
    lines = [f"{one.file}:{one.line} {one.function}: never {one.way}: {one.text}"
             for one in unexplained]
    for entry in entries:
        if not any(explains(entry, branch) for branch in missed):
            why = "reached" if any(explains(entry, one) for one in branches) else "no such branch"
            lines.append(f"stale entry ({why}): {json.dumps(entry)}")
    lines.append("\nevaluator  branches  reached  explained  unexplained")
    for name in (*EVALUATORS, ""):
        total, unreached, left = (sum(branch.file.startswith(name) for branch in group)
                                  for group in (branches, missed, unexplained))
        lines.append(f"{name or 'both':<9}{total:>10}{total - unreached:>9}{unreached - left:>11}"
                     f"{left:>13}  {100 * (total - unreached) / max(total, 1):.1f}% reached")
    return "\n".join(lines), 1 if unexplained else 0


def measure(options: argparse.Namespace, scratch: Path) -> int:
    listed = Path(__file__).parent / options.lang / "unreachable.jsonl"
    entries = read_records(listed, "file", "reason") if listed.exists() else []
    with take_turn(WORK):
        program, branches = build(options.lang, scratch)
    common = ["--json", "--lang", options.lang, "--fixes", "random", "--seed", str(options.seed)]
    if any(run_probed(program, ["gen", *common, "--count", "200"], len(branches))[0]):
        raise Failure("generating alone reaches the probes, so the count would be too high")
    extent = ["--count", options.cases] if options.cases else ["--time", options.time]
    hits, last = run_probed(program, ["fuzz", *common, *extent, "--jobs", str(options.jobs)],
                            len(branches))
    text, status = report(branches, hits, entries)
    summary = json.loads(last)
    print(f"{text}\n{summary['cases']} cases, {summary['findings']} findings, seed {options.seed}")
    return status


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev coverage", description=__doc__)
    parser.add_argument("--time", default="60s", help="of the campaign (default: 60s)")
    parser.add_argument("--cases", metavar="N", help="in place of a time, for a repeatable result")
    parser.add_argument("--lang", default="newspeak")
    parser.add_argument("--seed", type=int, default=1, help="(default: 1)")
    parser.add_argument("--jobs", type=int, default=cores(), help="(default: one per core)")
    options = parser.parse_args()
    try:
        with tempfile.TemporaryDirectory(prefix="coverage") as scratch:
            return measure(options, Path(scratch))
    except (Failure, OSError) as error:
        print(f"coverage: {error}", file=sys.stderr)
        return 3
    except KeyboardInterrupt:
        return 130


if __name__ == "__main__":
    sys.exit(main())
