#include "reports/store/grouping.h"

#include "oracle/core/json/fields.h"
#include "reports/model/row.h"
#include "reports/store/record.h"
#include "reports/store/sql.h"

#define SAME_CAUSE                                                                                 \
    "(a.language, a.candidate, a.kind, a.cause) = (b.language, b.candidate, b.kind, b.cause)"
#define IS_RETIRED "EXISTS (SELECT 1 FROM aliases a WHERE is_retired AND " SAME_CAUSE ")"
#define OF_THE_CANDIDATE "(SELECT language, candidate FROM campaigns WHERE id = ?1)"

void dt_record_alias(DtDatabase *database, uint64_t bucket, DtFindingKind kind, const char *cause,
                     const char *example) {
    dt_database_run(database,
                    "INSERT INTO aliases (language, candidate, kind, cause, bucket, example)"
                    " SELECT language, candidate, ?2, ?3, id, ?4 FROM buckets WHERE id = ?1"
                    " ON CONFLICT DO UPDATE SET bucket = ?1, example = ?4, is_retired = 0, time "
                    "= " DT_LATER_THAN("time") " WHERE is_retired",
                    DT_PARAMETERS(dt_count(bucket), dt_string(dt_finding_kind_name(kind)),
                                  dt_string(cause), dt_string_or_null(example)),
                    NULL);
}

// ?1 is the bucket, ?2 where its cause now leads, and ?3 whether the cause is retired.
static const char redirection[] =
    "INSERT INTO aliases (language, candidate, kind, cause, bucket, is_retired, example)"
    " SELECT language, candidate, kind, cause, nullif(?2, 0), ?3, (SELECT case_json FROM findings "
    "WHERE id = smallest)"
    " FROM overview WHERE id = ?1 ON CONFLICT DO UPDATE SET bucket = excluded.bucket, is_retired = "
    "?3,"
    " example = excluded.example, time = " DT_LATER_THAN("time");

// The counts are taken away and added again, so that the triggers keep the sums.
static void move_bucket(DtDatabase *database, uint64_t from, uint64_t to) {
    static const char *const steps[] = {
        "CREATE TEMP TABLE moved AS SELECT campaign, sum(count), sum(recognised), sum(presumed),"
        " min(first_seen), max(last_seen) FROM sightings WHERE bucket IN (?1, ?2) GROUP BY "
        "campaign",
        "DELETE FROM sightings WHERE bucket IN (?1, ?2)",
        "INSERT INTO sightings SELECT ?2, * FROM moved",
        "DROP TABLE moved",
        "UPDATE findings SET bucket = ?2 WHERE bucket = ?1 AND NOT EXISTS (SELECT 1 FROM findings f"
        " WHERE f.bucket = ?2 AND f.case_number = findings.case_number AND f.case_json IS "
        "findings.case_json)",
        "UPDATE aliases SET bucket = ?2 WHERE bucket = ?1",
        "UPDATE pending SET bucket = ?2 WHERE bucket = ?1",
    };
    DtArena arena = {0};
    DtData both = DT_PARAMETERS(dt_count(from), dt_count(to));
    for (size_t i = 0; i < DT_COUNT(steps); i++) {
        dt_database_run(database, steps[i], both, NULL);
    }
    DtData notes = dt_database_row(
        database,
        "SELECT ifnull(t.note || '; ', '') || f.note AS note FROM buckets f, buckets t"
        " WHERE f.id = ?1 AND t.id = ?2 AND NOT instr(ifnull(t.note, ''), f.note)",
        both, &arena);
    if (dt_row_text(notes, "note")) {
        dt_record_state(database, 0, to, dt_bucket_state(database, to), dt_row_text(notes, "note"));
    }
    dt_database_run(database, "DELETE FROM buckets WHERE id = ?1", both, NULL);
    dt_trim_findings(database, to);
    dt_arena_free(&arena);
}

void dt_record_duplicate(DtDatabase *database, uint64_t duplicate, uint64_t bucket) {
    dt_database_run(database, redirection,
                    DT_PARAMETERS(dt_count(duplicate), dt_count(bucket), dt_count(0)), NULL);
    move_bucket(database, duplicate, bucket);
}

// A bucket that was seen after its cause was retired is a new one.
void dt_follow_aliases(DtDatabase *database) {
    DtArena arena = {0};
    for (bool has_more = true; has_more && !database->failed;) {
        DtData row = dt_database_row(
            database,
            "SELECT b.id, a.bucket, a.is_retired FROM aliases a JOIN buckets b ON " SAME_CAUSE
            " WHERE a.bucket <> b.id AND (NOT is_retired OR ifnull(b.last_seen, '') <= a.time)"
            " ORDER BY a.time DESC, a.cause LIMIT 1",
            DT_NO_PARAMETERS, &arena);
        has_more = row.kind != DT_ABSENT;
        if (dt_row_flag(row, "is_retired")) {
            dt_database_run(database, "DELETE FROM findings WHERE bucket = ?",
                            DT_PARAMETERS(dt_member(row, "id")), NULL);
        }
        if (has_more) {
            move_bucket(database, dt_row_count(row, "id"), dt_row_count(row, "bucket"));
        }
    }
    dt_arena_free(&arena);
}

uint64_t dt_record_retriage(DtDatabase *database, uint64_t bucket) {
    DtData id = DT_PARAMETERS(dt_count(bucket));
    dt_database_run(
        database,
        "INSERT OR IGNORE INTO pending (campaign, case_number, kind, bucket, case_json, time)"
        " SELECT campaign, case_number, kind, ?1, json, strftime('%Y-%m-%d %H:%M:%f', 'now', '+' "
        "|| (row_number() OVER () / 1000.0) || ' seconds') FROM"
        " (SELECT campaign, case_number, kind, ifnull(original_json, case_json) AS json"
        "  FROM findings JOIN buckets b ON b.id = bucket WHERE bucket = ?1"
        "  UNION SELECT first_campaign, 0, a.kind, example FROM aliases a JOIN buckets b ON b.id = "
        "bucket"
        "  WHERE bucket = ?1 AND NOT is_retired)"
        " WHERE json NOT IN (SELECT case_json FROM pending WHERE bucket = ?1 AND case_json IS NOT "
        "NULL)",
        id, NULL);
    dt_database_run(database,
                    "UPDATE aliases SET bucket = NULL, is_retired = 1, time = " DT_LATER_THAN(
                        "time") " WHERE bucket = ? AND NOT is_retired",
                    id, NULL);
    dt_database_run(database, redirection,
                    DT_PARAMETERS(dt_count(bucket), dt_count(0), dt_count(1)), NULL);
    return dt_database_id(database, "SELECT count(case_json) AS id FROM pending WHERE bucket = ?",
                          id);
}

void dt_record_pending(DtDatabase *database, uint64_t campaign, uint64_t bucket,
                       const DtFinding *finding) {
    dt_database_run(
        database,
        finding->pending ? "UPDATE pending SET case_json = ?5 WHERE id = ?6"
                         : "INSERT OR IGNORE INTO pending (campaign, case_number, kind, bucket, "
                           "case_json) VALUES (?1, ?2, ?3, nullif(?4, 0), ?5)",
        DT_PARAMETERS(dt_count(campaign), dt_count(finding->number),
                      dt_string(dt_finding_kind_name(finding->kind)), dt_count(bucket),
                      dt_string_or_null(finding->case_json), dt_count(finding->pending)),
        NULL);
}

void dt_record_settled(DtDatabase *database, uint64_t pending, uint64_t bucket) {
    DtData ids = DT_PARAMETERS(dt_count(pending), dt_count(bucket));
    dt_database_run(database, "UPDATE pending SET case_json = NULL WHERE id = ?1", ids, NULL);
    dt_database_run(
        database,
        "DELETE FROM findings WHERE bucket <> ?2 AND ?2 > 0 AND (bucket, campaign, case_number) ="
        " (SELECT bucket, campaign, case_number FROM pending WHERE id = ?1)"
        " AND (SELECT count(*) FROM findings f WHERE f.bucket = findings.bucket) > 1",
        ids, NULL);
    uint64_t holder = dt_database_id(
        database,
        "SELECT b.id FROM pending p JOIN buckets b ON b.id = p.bucket WHERE p.id = ?1 AND ?2 NOT "
        "IN (0, b.id)"
        " AND (b.cause ->> 'unclassified' OR " IS_RETIRED ")"
        " AND NOT EXISTS (SELECT 1 FROM pending WHERE bucket = b.id AND case_json IS NOT NULL)",
        ids);
    if (holder) {
        dt_database_run(database, redirection,
                        DT_PARAMETERS(dt_count(holder), dt_count(bucket), dt_count(1)), NULL);
        dt_follow_aliases(database);
    }
}

DtData dt_query_causes(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT *, id IN (SELECT bucket FROM sightings WHERE campaign = ?1) AS is_shown FROM"
        " (SELECT b.id, '' AS time, kind, cause, state, case_json AS example, iif(cause ->> 'site' "
        "IS NULL, NULL, output) AS output"
        "  FROM overview b LEFT JOIN findings f ON f.id = smallest"
        "  WHERE (language, candidate) = " OF_THE_CANDIDATE
        " AND json_valid(cause) AND NOT " IS_RETIRED
        "  UNION ALL SELECT b.id, a.time, a.kind, a.cause, state, example, NULL FROM aliases a "
        "JOIN buckets b ON b.id = bucket"
        "  WHERE (a.language, a.candidate) = " OF_THE_CANDIDATE
        " AND NOT is_retired) ORDER BY id, time",
        DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_pending(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT p.id, kind, case_number, case_json FROM pending p JOIN campaigns c ON c.id = "
        "campaign"
        " WHERE case_json IS NOT NULL AND (language, candidate) = " OF_THE_CANDIDATE
        " ORDER BY p.id",
        DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_all_causes(DtDatabase *database, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT b.id, b.language, b.candidate, b.state, b.state_set, b.last_seen, c.kind, c.cause, "
        "example, output,"
        " EXISTS (SELECT 1 FROM aliases WHERE bucket = b.id) AS has_aliases FROM buckets b JOIN"
        " (SELECT o.id, '' AS time, kind, cause, case_json AS example, output FROM overview o JOIN "
        "findings f ON f.id = smallest"
        "  UNION ALL SELECT bucket, time, kind, cause, example, NULL FROM aliases WHERE NOT "
        "is_retired) c USING (id)"
        " WHERE NOT EXISTS (SELECT 1 FROM aliases a WHERE " SAME_CAUSE
        ") ORDER BY first_seen, b.cause, time",
        DT_NO_PARAMETERS, arena);
}
