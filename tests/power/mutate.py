"""Measures how many mutants of the optimised evaluator a campaign kills."""

import argparse
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

import scores
from building import ROOT, WORK, Baseline, Failure, cores, read_sources, take_turn
from c_source import Source
from mutant_builder import MutantBuilder
from mutants import Mutant, mutants_of, sample, siblings_of
from records import append_record, read_records
from running import Campaign, Record


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./dev mutate", description=__doc__)
    add = parser.add_argument
    add("--sample", type=positive, default=300, metavar="N", help="mutants (default: 300)")
    add("--seed", type=int, default=1, help="of the sample and the campaigns (default: 1)")
    add("--cases", type=positive, default=50000, help="per mutant (default: 50000)")
    add("--lang", default="newspeak")
    add("--jobs", type=positive, default=cores(), help="mutants at a time (default: one per core)")
    add("--only", metavar="ID,...", help="run these mutants, in place of a sample")
    add("--survivors-of", type=Path, metavar="RESULTS", help="run those that were not killed there")
    add("--results", type=Path, default=WORK / "mutants.jsonl", metavar="FILE",
        help="added to, and resumed from (default: build-power/mutants.jsonl)")
    add("--min-score", type=float, default=0, metavar="PERCENT", help="exit with 1 below this")
    add("--in-place", action="store_true",
        help="link with the objects in build/, if Ninja made them; edit nothing meanwhile")
    add("--list", action="store_true", help="print every mutant, and run none")
    return parser.parse_args()


def enumerate_mutants(root: Path, language: str) -> tuple[dict[str, Source], dict[str, Mutant]]:
    texts = read_sources(root, [f"oracle/{language}/optimised/**"])
    sources = {file: Source(text) for file, text in texts.items()}
    shared = read_sources(root, ["oracle/core/**", f"oracle/{language}"])
    headers = [Source(text) for file, text in shared.items() if file.endswith(".h")]
    siblings = siblings_of([*headers, *sources.values()])
    return sources, {mutant.id: mutant for file, source in sources.items()
                     for mutant in mutants_of(file, source, siblings)}


def named_mutants(options: argparse.Namespace, mutants: Mapping[str, Mutant]) -> list[Mutant]:
    names = options.only.split(",") if options.only else []
    if unknown := [name for name in names if name not in mutants]:
        raise Failure(f"no mutant is {', '.join(unknown)}; see --list")
    if options.survivors_of:
        latest = {one["id"]: one for one in read_records(options.survivors_of, "id", "status")}
        for name, result in latest.items():
            if result["status"] in ("survived", "inconclusive") and "class" in result:
                if name in mutants:
                    names.append(name)
                else:
                    print(f"{name} no longer exists", file=sys.stderr)
    return [mutants[name] for name in dict.fromkeys(names)]


class Experiment:
    """Results are reused only for the same sources, language, seed and number of cases."""

    def __init__(self, builder: MutantBuilder, campaign: Campaign, path: Path) -> None:
        self.builder, self.path = builder, path
        self.setting = "-".join(map(str, (builder.baseline.digest, *campaign[:3])))
        earlier = read_records(path, "id", "status", "setting") if path.exists() else []
        self.results = {one["id"]: one for one in earlier if one["setting"] == self.setting}
        if "unmutated" not in self.results:
            with tempfile.TemporaryDirectory(prefix="mutant") as folder:
                result = campaign.run(builder.unmutated(Path(folder)))
            if result["status"] != "survived":
                raise Failure(f"the unmutated build does not pass its campaign: {result}")
            self.keep({"id": "unmutated"} | result)
        self.campaign = campaign._replace(patience=20 + 10 * self.results["unmutated"]["seconds"])

    def keep(self, result: Record) -> None:
        self.results[result["id"]] = result
        append_record(self.path, result | {"setting": self.setting})

    def try_mutant(self, mutant: Mutant) -> Record:
        with tempfile.TemporaryDirectory(prefix="mutant") as folder:
            built = self.builder.build(mutant, Path(folder))
            result = {"status": built} if isinstance(built, str) else self.campaign.run(built)
        return {"id": mutant.id, "class": mutant.category, "file": mutant.file, "line": mutant.line,
                "diff": mutant.diff(self.builder.sources[mutant.file].text)} | result

    def is_valid(self, mutant: Mutant) -> bool:
        return self.results.get(mutant.id, {}).get("status") != "invalid"

    def run(self, choose: Callable[[], Sequence[Mutant]], jobs: int) -> list[Record]:
        """Chooses again until every mutant chosen has a result."""
        pool = ThreadPoolExecutor(jobs)
        try:
            while waiting := [mutant for mutant in choose() if mutant.id not in self.results]:
                futures = [pool.submit(self.try_mutant, mutant) for mutant in waiting]
                for done, future in enumerate(as_completed(futures), 1):
                    self.keep(result := future.result())
                    print(f"{done}/{len(waiting)} {result['status']} {result['id']}",
                          file=sys.stderr)
        finally:
            pool.shutdown(cancel_futures=True)
        return [self.results[mutant.id] for mutant in choose()]


def measure(options: argparse.Namespace) -> int:
    listed = Path(__file__).parent / options.lang / "equivalent.jsonl"
    entries = read_records(listed, "id", "category", "reason") if listed.exists() else []
    labels = {entry["id"]: entry for entry in entries}
    baseline = Baseline(WORK, in_place=options.in_place)
    sources, mutants = enumerate_mutants(baseline.source, options.lang)
    named = named_mutants(options, mutants)
    experiment = Experiment(MutantBuilder(baseline, sources, WORK / "objects"),
                            Campaign(options.lang, options.seed, options.cases), options.results)

    def choose() -> list[Mutant]:
        if options.only or options.survivors_of:
            return list(filter(experiment.is_valid, named))
        return sample(filter(experiment.is_valid, mutants.values()), options.sample, options.seed)

    results = experiment.run(choose, options.jobs)
    print(f"{len(results)} of {len(mutants)} mutants, seed {options.seed}, up to {options.cases}"
          f" cases each; results in {options.results}")
    usual_inconclusive = experiment.results["unmutated"]["inconclusive"]
    print(*scores.report(results, labels, usual_inconclusive), sep="\n")
    problems = scores.wrong_labels(results, labels, mutants)
    problems += [f"{one.id} does not compile" for one in named if not experiment.is_valid(one)]
    if scores.score(results, labels) < options.min_score:
        problems.append(f"the score is below {options.min_score:g}%")
    for problem in problems:
        print(problem)
    return 1 if problems else 0


def main() -> int:
    options = parse_options()
    try:
        if options.list:
            sources, mutants = enumerate_mutants(ROOT, options.lang)
            for one in mutants.values():
                print(one.id, one.category, f"line {one.line}:", one.diff(sources[one.file].text))
            return 0
        with take_turn(WORK):
            return measure(options)
    except (Failure, OSError) as error:
        print(f"mutate: {error}", file=sys.stderr)
        return 3
    except KeyboardInterrupt:
        print("mutate: interrupted; the same command resumes", file=sys.stderr)
        return 130


if __name__ == "__main__":
    sys.exit(main())
