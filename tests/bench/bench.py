"""Measures Doublethink beside its peers, for the tables of docs/measurements/performance.md."""

import argparse
import sys
import tempfile
from pathlib import Path

import campaign
import database
import evaluators
import reduction
import scaling
from measure import Bench, Failure

PARTS = {"campaign": campaign.rate, "worker": campaign.worker, "suite": evaluators.suite,
         "lua": evaluators.lua, "python": evaluators.python,
         "generated": evaluators.generated, "ranges": evaluators.ranges,
         "scaling": scaling.scaling, "limits": scaling.limits, "year": database.year,
         "merge": database.merge, "reduction": reduction.reduction}


def main() -> int:
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART",
                        help=f"{', '.join(PARTS)} (default: all)")
    parser.add_argument("--json", action="store_true", help="print a line of JSON for each table")
    parser.add_argument("--lang", action="append", choices=list(evaluators.SUITES), default=[],
                        help="for suite, lua, python and reduction (default: all)")
    parser.add_argument("--soak", metavar="TIME", help="how long to watch a worker (default: 10s)")
    parser.add_argument("--quick", action="store_true",
                        help="a hundredth of the size, once: a check, not a measurement")
    parser.add_argument("--build", type=Path, default=Path(__file__).resolve().parents[2] / "build",
                        help="the build folder")
    options = parser.parse_args()
    for part in options.parts:
        if part not in PARTS:
            parser.error(f"unknown part {part!r}; choose from {', '.join(PARTS)}")
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build.resolve(), Path(scratch), options.quick, options.soak,
                      options.lang)
        for part in options.parts or PARTS:
            try:
                for table in PARTS[part](bench):
                    print(table.as_json() if options.json else table.markdown(), flush=True)
            except (Failure, OSError) as failure:
                print(f"bench: {part}: {failure}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
