// The schema. Its comments are inside the statements, so that `.schema` shows them.
//
// Ids belong to one file. Across files a campaign is known by its uid and a bucket by its unique
// columns, and counts are kept per campaign: so one file can be added to another more than once.
#include "reports/store/schema.h"

#include "reports/store/sql.h"

#include <stdio.h>

static const char campaigns[] =
    "CREATE TABLE campaigns (\n"
    "  -- One run of `fuzz` or `replay`. Times are UTC.\n"
    "  id           INTEGER PRIMARY KEY,\n"
    "  uid          TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))), -- in any file\n"
    "  started      TEXT NOT NULL DEFAULT (" DT_NOW "),\n"
    "  updated      TEXT NOT NULL DEFAULT (" DT_NOW "), -- when the totals were written\n"
    "  revision     INTEGER NOT NULL DEFAULT 0, -- rises each time that they are\n"
    "  driver       TEXT NOT NULL DEFAULT 'blind', -- or libfuzzer, afl or replay\n"
    "  night        TEXT,             -- a label shared by the campaigns of one nightly run\n"
    "  state        TEXT NOT NULL DEFAULT 'running', -- then finished, interrupted or failed\n"
    "  language     TEXT NOT NULL,\n"
    "  candidate    TEXT NOT NULL,    -- what was compared with the reference\n"
    "  flipped      TEXT,             -- fixes inverted on purpose in the candidate\n"
    "  seed         TEXT NOT NULL,    -- text, since it may pass 2^63\n"
    "  fixes        TEXT NOT NULL,    -- published, corrected, random, or names\n"
    "  machine      TEXT,             -- JSON; NULL if each case drew its own\n"
    "  options      TEXT NOT NULL,    -- to give `fuzz` for the same cases and verdicts\n"
    "  arguments    TEXT,             -- JSON: [name, value] for each option that was given\n"
    "  progress     TEXT,             -- JSON: which cases are done, for --resume\n"
    "  shard        INTEGER NOT NULL, -- from 1\n"
    "  shards       INTEGER NOT NULL,\n"
    "  case_limit   INTEGER,          -- --count, over all shards\n"
    "  time_limit   REAL,             -- --time, in seconds\n"
    "  jobs         INTEGER NOT NULL,\n"
    "  version      TEXT NOT NULL,    -- of Doublethink\n"
    "  git_commit   TEXT NOT NULL,\n"
    "  cases        INTEGER NOT NULL DEFAULT 0, -- the sum of the next four\n"
    "  ok           INTEGER NOT NULL DEFAULT 0, -- reference and candidate gave the same result\n"
    "  error        INTEGER NOT NULL DEFAULT 0, -- both rejected the program\n"
    "  inconclusive INTEGER NOT NULL DEFAULT 0, -- either reached a limit or declined\n"
    "  findings     INTEGER NOT NULL DEFAULT 0, -- of any kind\n"
    "  nodes        INTEGER NOT NULL DEFAULT 0,\n"
    "  seconds      REAL NOT NULL DEFAULT 0,\n"
    "  settings     TEXT              -- JSON: what `--resume`, `replay` and `explain` go by\n"
    ")";

static const char coverage[] =
    "CREATE TABLE coverage (\n"
    "  -- How often a campaign generated each kind of node, and the reference used each rule.\n"
    "  campaign INTEGER NOT NULL REFERENCES campaigns ON DELETE CASCADE,\n"
    "  category TEXT NOT NULL,    -- node, rule or error rule\n"
    "  name     TEXT NOT NULL,\n"
    "  count    INTEGER NOT NULL, -- 0 for what was never reached\n"
    "  PRIMARY KEY (campaign, category, name)\n"
    ") WITHOUT ROWID";

static const char reach[] = "CREATE TABLE reach (\n"
                            "  -- The sums of `coverage` over all campaigns, kept by triggers.\n"
                            "  language TEXT NOT NULL,\n"
                            "  category TEXT NOT NULL,\n"
                            "  name     TEXT NOT NULL,\n"
                            "  count    INTEGER NOT NULL,\n"
                            "  PRIMARY KEY (language, category, name)\n"
                            ") WITHOUT ROWID";

const char dt_buckets_table[] =
    "CREATE TABLE buckets (\n"
    "  -- Findings with one cause. The id is the one that `findings` lists and `show` takes.\n"
    "  id             INTEGER PRIMARY KEY,\n"
    "  language       TEXT NOT NULL,\n"
    "  candidate      TEXT NOT NULL,\n"
    "  kind           TEXT NOT NULL, -- divergence, crash, hang, protocol, unsound or gave_up\n"
    "  signature      TEXT NOT NULL, -- its cause, in words\n"
    "  -- The latest of its history.\n"
    "  state          TEXT NOT NULL DEFAULT 'new', -- or confirmed, known, fixed or returned\n"
    "  state_set      TEXT,\n"
    "  state_campaign INTEGER REFERENCES campaigns ON DELETE SET NULL, -- NULL if by hand\n"
    "  note           TEXT,\n"
    "  note_set       TEXT,\n"
    "  -- The whole of its sightings, kept by triggers.\n"
    "  count          INTEGER NOT NULL DEFAULT 0,\n"
    "  recognised     INTEGER NOT NULL DEFAULT 0,\n"
    "  presumed       INTEGER NOT NULL DEFAULT 0,\n"
    "  first_seen     TEXT,\n"
    "  last_seen      TEXT,\n"
    "  first_campaign INTEGER REFERENCES campaigns ON DELETE SET NULL,\n"
    "  cause          TEXT NOT NULL, -- JSON: what its findings have in common\n"
    "  UNIQUE (language, candidate, kind, cause)\n"
    ")";

static const char history[] =
    "CREATE TABLE history (\n"
    "  -- Every time that a bucket's state was set, with the note that was given then.\n"
    "  bucket   INTEGER NOT NULL REFERENCES buckets ON DELETE CASCADE,\n"
    "  time     TEXT NOT NULL DEFAULT (" DT_NOW "),\n"
    "  state    TEXT NOT NULL,\n"
    "  note     TEXT,\n"
    "  campaign INTEGER REFERENCES campaigns ON DELETE SET NULL, -- NULL if by hand\n"
    "  inferred INTEGER NOT NULL DEFAULT 0 -- 1 for a return that only merging brought out\n"
    ")";

static const char sightings[] =
    "CREATE TABLE sightings (\n"
    "  -- How many of a campaign's cases fell into a bucket.\n"
    "  bucket     INTEGER NOT NULL REFERENCES buckets ON DELETE CASCADE,\n"
    "  campaign   INTEGER NOT NULL REFERENCES campaigns ON DELETE CASCADE,\n"
    "  count      INTEGER NOT NULL,\n"
    "  recognised INTEGER NOT NULL, -- of those: not reduced, but shown to have its cause\n"
    "  presumed   INTEGER NOT NULL, -- of those: not reduced, and only resembling it\n"
    "  first_seen TEXT NOT NULL DEFAULT (" DT_NOW "),\n"
    "  last_seen  TEXT NOT NULL DEFAULT (" DT_NOW "),\n"
    "  PRIMARY KEY (bucket, campaign)\n"
    ") WITHOUT ROWID";

static const char findings[] =
    "CREATE TABLE findings (\n"
    "  -- The few smallest cases of each bucket, each complete in itself.\n"
    "  id                INTEGER PRIMARY KEY,\n"
    "  bucket            INTEGER NOT NULL REFERENCES buckets ON DELETE CASCADE,\n"
    "  campaign          INTEGER NOT NULL REFERENCES campaigns, -- for the seed and the build\n"
    "  case_number       INTEGER NOT NULL, -- within the seed, from 0\n"
    "  nodes             INTEGER,          -- NULL if the generator could not make the case\n"
    "  detail            TEXT,             -- the first difference, or how the worker ended\n"
    "  program           TEXT,             -- a program file, with its settings\n"
    "  rewritten         TEXT,             -- if a rewrite changed the outcome: its result\n"
    "  case_json         TEXT,\n"
    "  original_json     TEXT,             -- the case as generated, if it was reduced\n"
    "  explanation       TEXT,             -- the cause, for people\n"
    "  reference_outcome TEXT,             -- JSON; NULL if it gave none\n"
    "  candidate_outcome TEXT,             -- with `rewritten`: before the rewrite, and after\n"
    "  output            TEXT,             -- the end of what a failed worker printed\n"
    "  difference        TEXT,             -- JSON: between the outcomes, as they were compared\n"
    "  by_sanitizer      INTEGER NOT NULL DEFAULT 0, -- 1 if `output` has a sanitizer's report\n"
    "  twin              TEXT              -- a program like it on which nothing goes wrong\n"
    ")";

const char dt_triage_tables[] =
    "CREATE TABLE aliases (\n"
    "  -- Causes whose findings go to the bucket of another, and causes that are retired.\n"
    "  language   TEXT NOT NULL,\n"
    "  candidate  TEXT NOT NULL,\n"
    "  kind       TEXT NOT NULL,\n"
    "  cause      TEXT NOT NULL,\n"
    "  bucket     INTEGER REFERENCES buckets ON DELETE CASCADE,\n"
    "  is_retired INTEGER NOT NULL DEFAULT 0, -- 1 if it recognises no more findings\n"
    "  time       TEXT NOT NULL DEFAULT (" DT_NOW "), -- in a merge, the later row stands\n"
    "  example    TEXT, -- JSON: a reduced case with this cause\n"
    "  PRIMARY KEY (language, candidate, kind, cause)\n"
    ");\n"
    "CREATE TABLE pending (\n"
    "  -- Failing cases that the next campaign against the same candidate triages first.\n"
    "  id          INTEGER PRIMARY KEY,\n"
    "  campaign    INTEGER NOT NULL REFERENCES campaigns ON DELETE CASCADE,\n"
    "  case_number INTEGER NOT NULL,\n"
    "  time        TEXT NOT NULL DEFAULT (" DT_NOW "),\n"
    "  kind        TEXT NOT NULL,\n"
    "  bucket      INTEGER REFERENCES buckets ON DELETE SET NULL, -- that holds it meanwhile\n"
    "  case_json   TEXT, -- NULL once it is triaged\n"
    "  UNIQUE (campaign, case_number, time)\n"
    ")";

static const char problems[] = "CREATE TABLE problems (\n"
                               "  -- What went wrong in a nightly run outside its campaigns.\n"
                               "  night TEXT NOT NULL,\n"
                               "  kind  TEXT NOT NULL, -- failure or regression\n"
                               "  text  TEXT NOT NULL,\n"
                               "  PRIMARY KEY (night, kind, text)\n"
                               ") WITHOUT ROWID";

static const char overview[] =
    "CREATE VIEW overview AS\n"
    "  -- One row per bucket, with its nights and the id of its smallest finding.\n"
    "  SELECT b.*,\n"
    "         (SELECT night FROM campaigns WHERE id = b.first_campaign) AS first_night,\n"
    "         (SELECT night FROM campaigns WHERE id = b.state_campaign) AS state_night,\n"
    "         (SELECT f.id FROM findings f WHERE f.bucket = b.id\n"
    "          ORDER BY f.nodes NULLS LAST, f.case_number, f.case_json LIMIT 1) AS smallest\n"
    "  FROM buckets b";

static const char changes[] =
    "CREATE VIEW changes AS\n"
    "  -- What happened to buckets, and in which campaign and night: 'first seen', or a state.\n"
    "  SELECT b.id AS bucket, 'first seen' AS change, b.first_seen AS time,\n"
    "         b.first_campaign AS campaign, c.night\n"
    "  FROM buckets b LEFT JOIN campaigns c ON c.id = b.first_campaign\n"
    "  UNION ALL\n"
    "  SELECT h.bucket, h.state, h.time, h.campaign, c.night\n"
    "  FROM history h LEFT JOIN campaigns c ON c.id = h.campaign";

static const char unreached[] =
    "CREATE VIEW unreached AS\n"
    "  -- The kinds of node and the rules that no campaign has reached.\n"
    "  SELECT language, category, name FROM reach WHERE count = 0";

static const char indexes[] =
    "CREATE INDEX campaigns_by_night ON campaigns (night);\n"
    "CREATE INDEX buckets_by_first_campaign ON buckets (first_campaign);\n"
    "CREATE INDEX sightings_by_campaign ON sightings (campaign, count);\n"
    "CREATE INDEX findings_by_size ON findings (bucket, nodes, case_number);\n"
    "CREATE INDEX history_by_campaign ON history (campaign);\n"
    "CREATE UNIQUE INDEX history_by_time ON history (bucket, time, state, quote(note))";

// Sums are kept as rows arrive, so that listing does not slow down as the nights add up. REPLACE
// would bypass these triggers: use an upsert. Of two sightings at one time, the lesser uid is
// first.
static const char sums_of_sightings[] =
    "CREATE TRIGGER sighting_added AFTER INSERT ON sightings BEGIN\n"
    "  UPDATE buckets SET count = count + new.count, recognised = recognised + new.recognised,\n"
    "    presumed = presumed + new.presumed,\n"
    "    last_seen = max(ifnull(last_seen, ''), new.last_seen) WHERE id = new.bucket;\n"
    "  UPDATE buckets SET first_seen = new.first_seen, first_campaign = new.campaign\n"
    "  WHERE id = new.bucket AND (first_seen IS NULL OR first_seen > new.first_seen OR\n"
    "    first_seen = new.first_seen AND (SELECT uid FROM campaigns WHERE id = first_campaign)\n"
    "                                  > (SELECT uid FROM campaigns WHERE id = new.campaign));\n"
    "END;\n"
    "CREATE TRIGGER sighting_grown AFTER UPDATE ON sightings BEGIN\n"
    "  UPDATE buckets SET count = count + new.count - old.count,\n"
    "    recognised = recognised + new.recognised - old.recognised,\n"
    "    presumed = presumed + new.presumed - old.presumed,\n"
    "    last_seen = max(ifnull(last_seen, ''), new.last_seen) WHERE id = new.bucket;\n"
    "END;\n"
    "CREATE TRIGGER sighting_removed AFTER DELETE ON sightings BEGIN\n"
    "  UPDATE buckets SET count = count - old.count, recognised = recognised - old.recognised,\n"
    "    presumed = presumed - old.presumed,\n"
    "    last_seen = (SELECT max(last_seen) FROM sightings WHERE bucket = old.bucket),\n"
    "    (first_seen, first_campaign) =\n"
    "      (SELECT s.first_seen, c.id FROM sightings s JOIN campaigns c ON c.id = s.campaign\n"
    "       WHERE s.bucket = old.bucket ORDER BY s.first_seen, c.uid LIMIT 1)\n"
    "  WHERE id = old.bucket;\n"
    "END";

static const char sums_of_coverage[] =
    "CREATE TRIGGER coverage_added AFTER INSERT ON coverage BEGIN\n"
    "  INSERT INTO reach SELECT language, new.category, new.name, new.count FROM campaigns\n"
    "  WHERE id = new.campaign ON CONFLICT DO UPDATE SET count = count + excluded.count;\n"
    "END;\n"
    "CREATE TRIGGER coverage_grown AFTER UPDATE ON coverage BEGIN\n"
    "  UPDATE reach SET count = count + new.count - old.count WHERE (language, category, name) =\n"
    "    ((SELECT language FROM campaigns WHERE id = new.campaign), new.category, new.name);\n"
    "END;\n"
    "CREATE TRIGGER campaign_removed BEFORE DELETE ON campaigns BEGIN\n"
    "  UPDATE reach SET count = reach.count - v.count FROM coverage v WHERE v.campaign = old.id\n"
    "  AND (reach.language, reach.category, reach.name) = (old.language, v.category, v.name);\n"
    "END";

void dt_create_schema(DtDatabase *database) {
    static const char *const scripts[] = {
        campaigns, coverage, reach,     dt_buckets_table,  history,
        sightings, findings, indexes,   sums_of_sightings, sums_of_coverage,
        overview,  changes,  unreached, problems,          dt_triage_tables};
    for (size_t i = 0; i < DT_COUNT(scripts); i++) {
        dt_database_script(database, scripts[i]);
    }
    char pragmas[80];
    snprintf(pragmas, sizeof pragmas, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             DT_APPLICATION_ID, DT_SCHEMA_VERSION);
    dt_database_script(database, pragmas);
}
