#include "reports/store/merge.h"

#include "oracle/core/json/fields.h"
#include "reports/store/grouping.h"
#include "reports/store/sql.h"

#define CAMPAIGN_COLUMNS                                                                           \
    "uid, started, driver, night, language, candidate, flipped, seed, fixes, machine, options,"    \
    " arguments, shard, shards, case_limit, time_limit, version, git_commit, "                     \
    "settings, " GROWING_COLUMNS
#define GROWING_COLUMNS                                                                            \
    "updated, revision, state, progress, jobs, cases, ok, error, inconclusive, findings, nodes,"   \
    " seconds"
#define FINDING_COLUMNS                                                                            \
    "case_number, nodes, detail, program, rewritten, case_json, original_json, explanation,"       \
    " reference_outcome, candidate_outcome, output, difference, by_sanitizer, twin"

// Each row of the other file, by its id there and here.
static const char maps[] =
    "CREATE TEMP TABLE IF NOT EXISTS campaign_map (theirs INTEGER PRIMARY KEY, ours, is_ahead);"
    "CREATE TEMP TABLE IF NOT EXISTS bucket_map (theirs INTEGER PRIMARY KEY, ours INTEGER UNIQUE);"
    "DELETE FROM campaign_map; DELETE FROM bucket_map";

// Of two copies of a campaign, the one that has come further stands, with all its counts.
static const char campaigns[] =
    "INSERT INTO campaign_map SELECT t.id, o.id, o.id IS NULL OR"
    " (t.cases, t.revision, t.updated) > (o.cases, o.revision, o.updated)"
    " FROM other.campaigns t LEFT JOIN main.campaigns o USING (uid);"
    "INSERT INTO main.campaigns (" CAMPAIGN_COLUMNS ") SELECT " CAMPAIGN_COLUMNS
    " FROM other.campaigns JOIN campaign_map ON theirs = id WHERE is_ahead ORDER BY id"
    " ON CONFLICT (uid) DO UPDATE SET (" GROWING_COLUMNS ") ="
    " (SELECT " GROWING_COLUMNS " FROM other.campaigns t WHERE t.uid = excluded.uid);"
    "UPDATE campaign_map SET ours ="
    " (SELECT o.id FROM other.campaigns t JOIN main.campaigns o USING (uid) WHERE t.id = theirs);"
    "INSERT INTO main.coverage SELECT ours, category, name, count"
    " FROM campaign_map CROSS JOIN other.coverage ON campaign = theirs WHERE is_ahead"
    " ON CONFLICT DO UPDATE SET count = excluded.count";

static const char buckets[] =
    "INSERT INTO main.buckets (language, candidate, kind, cause, signature)"
    " SELECT language, candidate, kind, cause, signature FROM other.buckets WHERE true ORDER BY id"
    " ON CONFLICT DO NOTHING;"
    "INSERT INTO bucket_map SELECT t.id, o.id"
    " FROM other.buckets t CROSS JOIN main.buckets o USING (language, candidate, kind, cause)";

// Something is deleted only if a campaign's file was copied, and both copies were resumed.
static const char sightings[] =
    "DELETE FROM main.sightings WHERE (bucket, campaign) IN"
    " (SELECT o.bucket, o.campaign FROM campaign_map c"
    "  CROSS JOIN main.sightings o ON o.campaign = c.ours WHERE c.is_ahead AND NOT EXISTS"
    "  (SELECT 1 FROM bucket_map b JOIN other.sightings t ON t.bucket = b.theirs"
    "   WHERE b.ours = o.bucket AND t.campaign = c.theirs AND t.first_seen = o.first_seen"
    "   AND t.last_seen >= o.last_seen));"
    "INSERT INTO main.sightings"
    " SELECT b.ours, c.ours, count, recognised, presumed, first_seen, last_seen"
    " FROM other.sightings t CROSS JOIN campaign_map c ON c.theirs = t.campaign"
    " CROSS JOIN bucket_map b ON b.theirs = t.bucket WHERE c.is_ahead"
    " ON CONFLICT DO UPDATE SET count = excluded.count, recognised = excluded.recognised,"
    " presumed = excluded.presumed, last_seen = excluded.last_seen";

// A case that several campaigns found is kept once, under the earliest.
static const char findings[] =
    "INSERT INTO main.findings (bucket, campaign, " FINDING_COLUMNS ")"
    " SELECT b.ours, c.ours, " FINDING_COLUMNS " FROM other.findings t"
    " CROSS JOIN bucket_map b ON b.theirs = t.bucket"
    " CROSS JOIN campaign_map c ON c.theirs = t.campaign ORDER BY t.id;"
    "DELETE FROM main.findings WHERE id IN (SELECT id FROM (SELECT f.id, row_number() OVER"
    " (PARTITION BY bucket, case_number, case_json ORDER BY c.started, c.uid, f.id) AS place"
    " FROM bucket_map CROSS JOIN main.findings f ON bucket = ours"
    " CROSS JOIN main.campaigns c ON c.id = f.campaign) WHERE place > 1)";

static const char larger_findings[] =
    "DELETE FROM main.findings WHERE id IN (SELECT id FROM (SELECT id, row_number() OVER"
    " (PARTITION BY bucket ORDER BY nodes NULLS LAST, case_number, case_json) AS place"
    " FROM bucket_map CROSS JOIN main.findings ON bucket = ours) WHERE place > ?)";

// A state or a note that was set in SQL, and so is not in the history, goes into it.
#define EDITS(file, id_there)                                                                      \
    "INSERT OR IGNORE INTO main.history (bucket, time, state, note) SELECT ours,"                  \
    " strftime('%Y-%m-%d %H:%M:%f', max(ifnull(state_set, ''), last_seen), '+0.001 seconds'),"     \
    " state, note FROM bucket_map CROSS JOIN " file ".buckets b ON b.id = " id_there               \
    " WHERE state <> ifnull((SELECT state FROM " file ".history WHERE bucket = b.id"               \
    "  ORDER BY time DESC, state DESC LIMIT 1), 'new')"                                            \
    " OR note NOT IN (SELECT ifnull(note, '') FROM " file ".history WHERE bucket = b.id)"          \
    " AND note IS NOT NULL"

static const char history[] =
    "INSERT OR IGNORE INTO main.history (bucket, time, state, note, campaign)"
    " SELECT b.ours, time, state, note, c.ours FROM other.history t"
    " JOIN bucket_map b ON b.theirs = t.bucket"
    " LEFT JOIN campaign_map c ON c.theirs = t.campaign WHERE NOT inferred";

// A bucket has returned if a campaign that did not know of its fix saw it afterwards. Such returns
// are worked out afresh each time, so that the order of the files cannot matter.
static const char returns[] =
    "DELETE FROM main.history WHERE inferred AND bucket IN (SELECT ours FROM bucket_map);"
    "INSERT OR IGNORE INTO main.history (bucket, time, state, campaign, inferred)"
    " SELECT bucket, last_seen, 'returned', campaign, 1 FROM"
    " (SELECT h.bucket, s.last_seen, s.campaign, row_number() OVER"
    "  (PARTITION BY h.bucket, h.time ORDER BY s.last_seen, c.uid) AS place"
    "  FROM (SELECT bucket, time, state,"
    "        lead(time) OVER (PARTITION BY bucket ORDER BY time, state) AS until"
    "        FROM bucket_map CROSS JOIN main.history ON bucket = ours) h"
    "  CROSS JOIN main.sightings s ON s.bucket = h.bucket"
    "  CROSS JOIN main.campaigns c ON c.id = s.campaign"
    "  WHERE h.state = 'fixed' AND s.last_seen > h.time"
    "  AND (until IS NULL OR s.last_seen < until)) WHERE place = 1";

static const char states[] =
    "UPDATE main.buckets SET"
    " (state, state_set, state_campaign) = (SELECT state, time, campaign FROM main.history"
    "  WHERE bucket = id ORDER BY time DESC, state DESC, quote(note) LIMIT 1),"
    " (note, note_set) = (SELECT nullif(note, ''), time FROM main.history"
    "  WHERE bucket = id AND note IS NOT NULL ORDER BY time DESC, note LIMIT 1)"
    " WHERE id IN (SELECT ours FROM bucket_map JOIN main.history ON bucket = ours)";

static const char aliases[] =
    "INSERT INTO main.aliases SELECT language, candidate, kind, cause, ours, is_retired, time, "
    "example"
    " FROM other.aliases LEFT JOIN bucket_map ON theirs = bucket WHERE true"
    " ON CONFLICT DO UPDATE SET (bucket, is_retired, time, example) ="
    " (excluded.bucket, excluded.is_retired, excluded.time, excluded.example) WHERE excluded.time "
    "> time";

// A case that either file has triaged is done.
static const char pending[] =
    "INSERT INTO main.pending (campaign, case_number, time, kind, bucket, case_json)"
    " SELECT c.ours, case_number, time, kind, b.ours, case_json FROM other.pending t"
    " JOIN campaign_map c ON c.theirs = t.campaign LEFT JOIN bucket_map b ON b.theirs = t.bucket "
    "WHERE true"
    " ON CONFLICT DO UPDATE SET case_json = NULL WHERE excluded.case_json IS NULL";

// An older copy of a file may bring back a bucket whose counts have since gone to another.
static const char emptied[] =
    "DELETE FROM main.buckets WHERE id > ? AND NOT EXISTS (SELECT 1 FROM main.sightings WHERE "
    "bucket = id)"
    " AND EXISTS (SELECT 1 FROM main.aliases a WHERE (a.language, a.candidate, a.kind, a.cause) ="
    " (buckets.language, buckets.candidate, buckets.kind, buckets.cause))";

static const char problems[] = "INSERT OR IGNORE INTO main.problems SELECT * FROM other.problems";

// Only a URI can ask for a file to be attached read-only.
static void attach_file(DtDatabase *database, const char *path) {
    DtBuffer uri = {0};
    dt_put(&uri, path[0] == '/' ? "file://" : "file:./");
    for (; *path; path++) {
        dt_put_format(&uri, *path == '/' ? "%c" : "%%%02X", (unsigned char)*path);
    }
    dt_put(&uri, "?mode=ro");
    dt_database_run(database, "ATTACH ? AS other", DT_PARAMETERS(dt_string(uri.bytes)), NULL);
    dt_buffer_free(&uri);
}

static void attach(DtDatabase *database, const char *path) {
    DtDatabase other;
    if (dt_database_open(&other, path, DT_READ) && !other.is_copy) {
        attach_file(database, path);
    } else {
        dt_database_script(database, "ATTACH '' AS other");
        dt_database_copy(database, "other", &other);
    }
    dt_database_close(&other);
}

bool dt_merge(DtDatabase *database, const char *path) {
    static const char *const steps[] = {maps,
                                        campaigns,
                                        buckets,
                                        EDITS("main", "ours"),
                                        EDITS("other", "theirs"),
                                        sightings,
                                        findings,
                                        history,
                                        returns,
                                        problems,
                                        aliases,
                                        pending,
                                        states};
    attach(database, path);
    dt_database_begin(database);
    uint64_t last_bucket =
        dt_database_id(database, "SELECT max(id) AS id FROM main.buckets", DT_NO_PARAMETERS);
    for (size_t i = 0; i < DT_COUNT(steps); i++) {
        dt_database_script(database, steps[i]);
    }
    dt_database_run(database, larger_findings, DT_PARAMETERS(dt_count(DT_KEPT_PER_BUCKET)), NULL);
    dt_follow_aliases(database);
    dt_database_run(database, emptied, DT_PARAMETERS(dt_count(last_bucket)), NULL);
    dt_database_commit(database);
    dt_database_script(database, "DETACH other");
    return !database->failed;
}
