"""The database: reading a year of nights, and merging shards."""

import contextlib
import shutil
import sqlite3
import subprocess
from pathlib import Path

from measure import Bench, Cell, Failure, Table

# Campaign 1 and its buckets are real, and the rest are copies under other names.
YEAR = """
CREATE TEMP TABLE n AS WITH RECURSIVE n(i) AS
  (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 100000) SELECT i FROM n;
INSERT INTO campaigns (started, updated, night, state, language, candidate, seed, fixes, options,
    shard, shards, jobs, version, git_commit, cases, ok, findings, seconds)
  SELECT datetime(started, -(i / 4) || ' days'), updated, date(started, -(i / 4) || ' days'), state,
    language, candidate, i, fixes, options, 1, 1, 1, version, git_commit, cases, ok, findings, 1
  FROM campaigns, n WHERE i < {campaigns} ORDER BY i DESC;
INSERT INTO coverage SELECT c.id, category, name, count FROM campaigns c, coverage
  WHERE c.id > 1 AND campaign = 1;
INSERT INTO buckets (language, candidate, kind, signature, cause)
  SELECT language, candidate, kind, signature || ' ' || i, json_object('node', i) FROM buckets, n
  WHERE id = 1 AND i <= {buckets} - (SELECT count(*) FROM buckets);
INSERT INTO findings (bucket, campaign, case_number, nodes, detail, program, case_json,
    original_json, explanation, reference_outcome, candidate_outcome)
  SELECT b.id, 1, case_number, nodes, detail, program, case_json, original_json, explanation,
    reference_outcome, candidate_outcome
  FROM buckets b, (SELECT * FROM findings ORDER BY id LIMIT 3) WHERE b.count = 0;
INSERT OR IGNORE INTO sightings
  SELECT 1 + (c.id * 7 + i) % {buckets}, c.id, 5, 0, 0, started, started FROM campaigns c, n
  WHERE i <= 200;
INSERT INTO history (bucket, state, note) SELECT id, 'known', 'a note' FROM buckets WHERE id % 2;
UPDATE buckets SET state = 'known', note = 'a note' WHERE id % 2;
"""


def planted(bench: Bench) -> Path:
    """The file of a short campaign with three bugs."""
    path = bench.scratch / "planted.db"
    path.unlink(missing_ok=True)
    command = [str(bench.build / "doublethink"), "fuzz", "--db", str(path), "--seed", "1",
               "--fixes", "corrected", "--flip", "if_time,division,odd_parity", "--jobs", "1",
               "--count", str(max(100, bench.sized(2000)))]
    if subprocess.run(command, capture_output=True, check=False).returncode != 1:
        raise Failure("the planted bugs were not found")
    return path


def edit(path: Path, script: str) -> None:
    with contextlib.closing(sqlite3.connect(path)) as database:
        database.executescript(f"PRAGMA synchronous = OFF; BEGIN; {script}; COMMIT")


def year(bench: Bench) -> list[Table]:
    path = planted(bench)
    shard = shutil.copy(path, bench.scratch / "shard.db")
    edit(Path(shard), "UPDATE campaigns SET uid = 'another'")
    edit(path, YEAR.format(campaigns=bench.sized(4 * 365), buckets=bench.sized(10_000)))
    rows: list[list[Cell]] = []
    for command in ("findings", "findings --json", "findings --campaign 2", "show 50", "stats",
                    "mark 50 known", "merge shard.db", "report --html year.html"):
        run = bench.best(bench.build / "doublethink", *command.split(), "--db", path)
        rows.append([f"`{command}`", run.cpu, run.wall])
    title = f"A year of nights, in {path.stat().st_size / 1e6:.0f} MB"
    return [Table(title, ["command", "CPU seconds", "seconds"], rows)]


def merge(bench: Bench) -> list[Table]:
    first = planted(bench)
    files: list[Path] = []
    rows: list[list[Cell]] = []
    for count in sorted({bench.sized(size) for size in (10, 100, 1000)}):
        while len(files) < count:
            files.append(Path(shutil.copy(first, bench.scratch / f"{len(files)}.db")))
            edit(files[-1], f"UPDATE campaigns SET uid = '{len(files)}';"
                            f"UPDATE findings SET case_number = case_number + {len(files)}")
        out = bench.scratch / f"merged {count}.db"
        once, again = (bench.run(bench.build / "doublethink", "merge", "--db", out, *files)
                       for _ in range(2))
        rows.append([count, count * first.stat().st_size / 1e6, out.stat().st_size / 1e6,
                     once.cpu, once.wall, again.wall])
    return [Table("Merging shards",
                  ["files", "MB in", "MB out", "CPU seconds", "seconds", "seconds again"], rows)]
