#include "reports/store/query.h"

#include "oracle/core/json/fields.h"
#include "reports/model/finding.h"
#include "reports/model/row.h"
#include "reports/store/sql.h"

// The names whose bits are set, as a JSON array; null if none is.
static DtData names_in(unsigned set, const char *const *names, DtArena *arena) {
    return set ? dt_string(dt_json_text(arena, dt_names_of_bits(arena, names, set))) : dt_null();
}

DtData dt_query_buckets(DtDatabase *database, const DtBucketFilter *filter, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT o.*, f.explanation, f.nodes, f.detail, f.case_json, c.flipped FROM overview o"
        " LEFT JOIN findings f ON f.id = o.smallest"
        " LEFT JOIN campaigns c ON c.id = f.campaign"
        " WHERE (?1 IS NULL OR o.state IN (SELECT value FROM json_each(?1)))"
        " AND (?2 IS NULL OR o.kind IN (SELECT value FROM json_each(?2)))"
        " AND (?3 IS NULL OR o.language = ?3)"
        " AND (?4 = 0 OR o.id IN (SELECT bucket FROM sightings WHERE campaign = ?4"
        "  UNION SELECT bucket FROM history WHERE campaign = ?4))"
        " ORDER BY o.id",
        DT_PARAMETERS(names_in(filter->states, dt_state_names, arena),
                      names_in(filter->kinds, dt_finding_kind_names, arena),
                      dt_string_or_null(filter->language), dt_count(filter->campaign)),
        arena);
}

DtData dt_query_bucket(DtDatabase *database, uint64_t bucket, DtArena *arena) {
    return dt_database_row(database, "SELECT * FROM buckets WHERE id = ?",
                           DT_PARAMETERS(dt_count(bucket)), arena);
}

DtData dt_query_history(DtDatabase *database, uint64_t bucket, DtArena *arena) {
    return dt_database_run(database,
                           "SELECT time, state, note, campaign FROM history WHERE bucket = ?"
                           " ORDER BY time, state",
                           DT_PARAMETERS(dt_count(bucket)), arena);
}

DtBucketCounts dt_query_bucket_counts(DtDatabase *database, uint64_t campaign) {
    DtArena arena = {0};
    DtData row = dt_database_row(
        database,
        "SELECT count(*) AS buckets, sum(state <> 'known' AND first_campaign = ?1) AS new,"
        " sum(state = 'returned') AS returned, sum(state = 'known') AS known,"
        " min(id) FILTER (WHERE state <> 'known') AS first"
        " FROM sightings JOIN buckets ON id = bucket WHERE campaign = ?1",
        DT_PARAMETERS(dt_count(campaign)), &arena);
    DtBucketCounts counts = {dt_row_count(row, "buckets"), dt_row_count(row, "new"),
                             dt_row_count(row, "returned"), dt_row_count(row, "known"),
                             dt_row_count(row, "first")};
    dt_arena_free(&arena);
    return counts;
}

DtData dt_query_findings(DtDatabase *database, uint64_t bucket, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT o.*, f.explanation, f.case_number, f.nodes, f.detail, f.program, f.case_json,"
        " f.reference_outcome, f.candidate_outcome, f.output, f.rewritten, f.original_json,"
        "  f.difference, f.by_sanitizer, f.twin, c.seed, c.flipped, c.options, c.version, "
        "c.git_commit,"
        " c.settings, c.driver, (SELECT json_group_array(json_object('kind', a.kind, 'cause', "
        "a.cause))"
        " FROM aliases a WHERE a.bucket = o.id AND NOT is_retired AND a.cause <> o.cause) AS "
        "aliases,"
        " (SELECT count(case_json) FROM pending WHERE bucket = o.id) AS pending"
        " FROM overview o JOIN findings f ON f.bucket = o.id"
        " JOIN campaigns c ON c.id = f.campaign WHERE o.id = ?"
        " ORDER BY f.nodes NULLS LAST, f.case_number, f.case_json",
        DT_PARAMETERS(dt_count(bucket)), arena);
}

DtData dt_query_totals(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_run(database,
                           "SELECT language, sum(ok) AS ok, sum(error) AS error,"
                           " sum(inconclusive) AS inconclusive, sum(findings) AS findings,"
                           " sum(nodes) AS nodes FROM campaigns"
                           " WHERE id = ?1 OR (?1 = 0 AND driver <> 'replay')"
                           " GROUP BY language ORDER BY language",
                           DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_coverage(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT language, category, name, count FROM reach WHERE ?1 = 0 UNION ALL"
        " SELECT c.language, v.category, v.name, v.count"
        " FROM coverage v JOIN campaigns c ON c.id = v.campaign"
        " WHERE c.id = ?1 ORDER BY 1, 2, 3",
        DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_campaign(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_row(database, "SELECT * FROM campaigns WHERE id = ?",
                           DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_resumable(DtDatabase *database, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT id, state, settings, candidate, options, version, git_commit FROM campaigns"
        " WHERE driver <> 'replay' ORDER BY state = 'finished', started DESC",
        DT_NO_PARAMETERS, arena);
}

DtData dt_query_sightings(DtDatabase *database, uint64_t campaign, DtArena *arena) {
    return dt_database_run(database,
                           "SELECT id, kind, cause, s.count FROM sightings s"
                           " JOIN buckets ON id = bucket WHERE campaign = ? ",
                           DT_PARAMETERS(dt_count(campaign)), arena);
}

DtData dt_query_contents(DtDatabase *database, DtArena *arena) {
    return dt_database_row(
        database,
        "SELECT count(*) AS campaigns, min(started || uid) AS age,"
        " (SELECT count(*) FROM buckets) AS buckets, (SELECT max(id) FROM buckets) AS last_bucket,"
        " (SELECT count(*) FROM buckets WHERE state = 'returned') AS returned FROM campaigns",
        DT_NO_PARAMETERS, arena);
}

DtData dt_query_night(DtDatabase *database, const char *night, DtArena *arena) {
    return dt_database_row(
        database,
        "SELECT count(*) AS campaigns, total(cases) FILTER (WHERE driver <> 'replay') AS cases,"
        " total(findings) FILTER (WHERE driver <> 'replay') AS findings FROM campaigns WHERE night "
        "= ?",
        DT_PARAMETERS(dt_string(night)), arena);
}

DtData dt_query_night_changes(DtDatabase *database, const char *night, DtArena *arena) {
    return dt_database_run(
        database,
        "SELECT b.id, b.kind, b.signature, iif(max(c.change = 'returned'), 'returned', 'new') AS "
        "change"
        " FROM changes c JOIN buckets b ON b.id = c.bucket"
        " WHERE c.night = ? AND c.change IN ('first seen', 'returned') AND b.state <> 'known'"
        " GROUP BY b.id ORDER BY b.id",
        DT_PARAMETERS(dt_string(night)), arena);
}

uint64_t dt_last_campaign(DtDatabase *database, uint64_t bucket) {
    return dt_database_id(
        database, "SELECT campaign AS id FROM sightings WHERE bucket = ? ORDER BY last_seen DESC",
        DT_PARAMETERS(dt_count(bucket)));
}
