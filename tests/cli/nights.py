"""Databases for the tests of reports, grown from one real campaign with a planted bug.

`python3 tests/cli/nights.py FILE` makes the year of nights of docs/measurements/database.md.
"""

import contextlib
import datetime
import json
import sqlite3
import sys

from support import run

# None of this may end an element, a section, a code span or a table's cell.
HOSTILE = ("</script></pre></style>\"'><script>window.ran=1</script><img src=x onerror=ran=1> ]]> "
           "<!-- &amp; ` ``` | \\| [a](b) **b** @team $^ %s%n \u00e9\n# heading")
UNPRINTABLE = b" \x01\x1b[31m\r\x7f \xff\xc0\x80\xed\xa0\x80 \xef\xbf\xbe\xef\xbf\xbf\xe2\x80\xae"
AS_ESCAPES = r" \u0001\u001b[31m\u000d\u007f \xff\xc0\x80\xed\xa0\x80 \ufffe\uffff\u202e"


@contextlib.contextmanager
def editing(path):
    with contextlib.closing(sqlite3.connect(path)) as database, database:
        database.row_factory = sqlite3.Row
        database.text_factory = lambda text: text.decode(errors="replace")
        yield database


def plant(path, night="2031-01-01"):
    """Campaign 1, whose one bucket is `fix if_time`."""
    result = run("fuzz", "--db", path, "--seed", 1, "--count", 40, "--jobs", 1, "--night", night,
                 "--fixes", "corrected", "--flip", "if_time")
    assert result.status == 1, result
    with editing(path) as database:
        database.execute("UPDATE campaigns SET started = '2031-01-01 01:00:00'")


def copy_first(database, table, **changes):
    row = {**database.execute(f"SELECT * FROM {table} LIMIT 1").fetchone(), "id": None, **changes}
    return database.execute(f"INSERT INTO {table} ({','.join(row)}) VALUES"
                            f" ({','.join('?' * len(row))})", list(row.values())).lastrowid


def add_campaign(database, day, **changes):
    """On the day of 2031 with this number, from 1; clean unless `changes` say otherwise."""
    date = str(datetime.date(2030, 12, 31) + datetime.timedelta(day))
    uid = database.execute("SELECT hex(randomblob(16))").fetchone()[0]
    campaign = copy_first(database, "campaigns", **{
        "uid": uid, "night": date, "started": f"{date} 01:00:00", "cases": 1000, "findings": 0,
        "inconclusive": 0, "seconds": 2, **changes})
    database.execute("INSERT INTO coverage SELECT ?, category, name, count FROM coverage"
                     " WHERE campaign = 1", [campaign])
    return campaign


def add_sighting(database, bucket, campaign, count=1):
    database.execute(
        "INSERT INTO sightings (bucket, campaign, count, recognised, presumed, first_seen,"
        " last_seen) SELECT ?, id, ?, 0, 0, started, started FROM campaigns WHERE id = ?",
        [bucket, count, campaign])


def add_bucket(database, campaign, signature, count=1, **changes):
    bucket = copy_first(database, "buckets", signature=signature, count=0, first_seen=None,
                        last_seen=None, first_campaign=None,
                        cause=json.dumps({"node": str(signature)}), **changes)
    add_sighting(database, bucket, campaign, count)
    copy_first(database, "findings", bucket=bucket, campaign=campaign)
    return bucket


def make_week(path):
    """Buckets 1 to 6: waiting, known, fixed, returned, confirmed and new; and a clean campaign."""
    plant(path)
    with editing(path) as database:
        second = add_campaign(database, 2, findings=4)
        add_bucket(database, second, "binary mod", state="known", note="ticket aardvark")
        add_bucket(database, second, "reduce some", state="fixed")
        back = add_bucket(database, second, "for_step", state="returned")
        add_bucket(database, second, "vector", state="confirmed")
        last = add_campaign(database, 7, findings=12, cases=5000)
        add_sighting(database, back, last, 5)
        add_bucket(database, last, "SIGSEGV at trim", 7, kind="crash")
        add_campaign(database, 7, cases=3000)


def make_hostile(path):
    """One new bucket, with hostile text wherever the reports read any."""
    plant(path)
    text = HOSTILE.encode() + UNPRINTABLE
    columns = {"buckets": "signature note candidate kind",
               "findings": "program explanation output detail rewritten",
               "campaigns": "night candidate seed options flipped git_commit language"}
    with editing(path) as database:
        for table, names in columns.items():
            for name in names.split():
                database.execute(f"UPDATE {table} SET {name} = CAST(? AS TEXT)", [text])
        database.execute("UPDATE findings SET candidate_outcome = json_object('status', 'error',"
                         " 'reason', ?)", [HOSTILE])
        database.execute("INSERT INTO coverage VALUES (1, ?1, ?1, 0)", [HOSTILE])


def make_year(path, nights=365, buckets=10000):
    """Three campaigns a night. Each bucket is seen by up to 30 of them."""
    plant(path)
    states = ("new", "known", "fixed", "confirmed", "returned")
    with editing(path) as database:
        campaigns = [add_campaign(database, 1 + i // 3, cases=10**7 + i * 7919 % 10**6,
                                  seconds=900, findings=1) for i in range(1, nights * 3)]
        for i in range(1, buckets):
            first = i * len(campaigns) // buckets
            bucket = add_bucket(database, campaigns[first], f"cause {i + 1}.", state=states[i % 5])
            for campaign in campaigns[first + 3::3][:29]:
                add_sighting(database, bucket, campaign)


if __name__ == "__main__":
    make_year(sys.argv[1])
