#include "reports/store/record.h"

#include "oracle/core/json/fields.h"
#include "reports/model/build.h"
#include "reports/model/row.h"
#include "reports/store/query.h"
#include "reports/store/sql.h"

uint64_t dt_record_campaign(DtDatabase *database, const DtCampaignRecord *record) {
    DtArena arena = {0};
    uint64_t id = dt_database_id(
        database,
        "INSERT INTO campaigns (settings, candidate, version, git_commit, options, arguments,"
        " language, flipped, seed, fixes, machine, driver, night, shard, shards, jobs, case_limit, "
        "time_limit)"
        " VALUES (?1, ?2, ?3, ?4, ifnull(?5, ''), ?6, ?1 ->> 'language', ?1 ->> 'flipped',"
        " ifnull(?1 ->> 'seed', '0'), ifnull(?1 ->> 'fixes', ''), ?1 -> 'machine', ?1 ->> 'driver',"
        " ?1 ->> 'night', ifnull(?1 ->> 'shard', 1), ifnull(?1 ->> 'shards', 1),"
        " ifnull(?1 ->> 'jobs', 1), ?1 ->> 'case_limit', ?1 ->> 'time_limit') RETURNING id",
        DT_PARAMETERS(dt_string(dt_json_text(&arena, record->settings)),
                      dt_string(record->candidate), dt_string(record->version),
                      dt_string(dt_build_commit), dt_string_or_null(record->options),
                      dt_string_or_null(record->arguments)));
    dt_arena_free(&arena);
    return id;
}

uint64_t dt_record_replay(DtDatabase *database, const char *language, const char *candidate,
                          const char *flipped, const char *night, const char *version) {
    DtArena arena = {0};
    DtData settings = DT_OBJECT_OF(
        &arena, {"language", dt_string(language)}, {"driver", dt_string("replay")},
        {"flipped", dt_string_or_absent(flipped)}, {"night", dt_string_or_absent(night)});
    uint64_t id = dt_record_campaign(
        database,
        &(DtCampaignRecord){.settings = settings, .candidate = candidate, .version = version});
    dt_arena_free(&arena);
    return id;
}

void dt_record_takeover(DtDatabase *database, uint64_t campaign) {
    dt_database_run(database,
                    "UPDATE campaigns SET revision = revision + 1, state = 'running'"
                    " WHERE id = ? AND state <> 'finished'",
                    DT_PARAMETERS(dt_count(campaign)), NULL);
}

bool dt_record_progress(DtDatabase *database, uint64_t campaign, uint64_t revision,
                        const char *progress) {
    return dt_database_id(
               database,
               "UPDATE campaigns SET progress = ? WHERE id = ? AND revision = ? RETURNING id",
               DT_PARAMETERS(dt_string(progress), dt_count(campaign), dt_count(revision))) != 0;
}

DtTotals dt_row_totals(DtData row) {
    return (DtTotals){dt_row_count(row, "ok"),           dt_row_count(row, "error"),
                      dt_row_count(row, "inconclusive"), dt_row_count(row, "findings"),
                      dt_row_count(row, "nodes"),        dt_row_real(row, "seconds")};
}

void dt_record_totals(DtDatabase *database, uint64_t campaign, const DtTotals *totals,
                      const char *state) {
    dt_database_run(database,
                    "UPDATE campaigns SET updated = " DT_NOW ", revision = revision + 1,"
                    " state = ?, cases = ?, ok = ?,"
                    " error = ?, inconclusive = ?, findings = ?, nodes = ?, seconds = round(?, 3)"
                    " WHERE id = ?",
                    DT_PARAMETERS(dt_string(state), dt_count(dt_total_cases(totals)),
                                  dt_count(totals->ok), dt_count(totals->error),
                                  dt_count(totals->inconclusive), dt_count(totals->findings),
                                  dt_count(totals->nodes), dt_number(totals->seconds),
                                  dt_count(campaign)),
                    NULL);
}

void dt_record_coverage(DtDatabase *database, uint64_t campaign, const char *category,
                        const char *name, uint64_t count) {
    dt_database_run(
        database,
        "INSERT INTO coverage (campaign, category, name, count) VALUES (?, ?, ?, ?)"
        " ON CONFLICT DO UPDATE SET count = excluded.count",
        DT_PARAMETERS(dt_count(campaign), dt_string(category), dt_string(name), dt_count(count)),
        NULL);
}

void dt_record_state(DtDatabase *database, uint64_t campaign, uint64_t bucket, DtBucketState state,
                     const char *note) {
    DtData change = DT_PARAMETERS(dt_count(bucket), dt_string(dt_state_names[state]),
                                  dt_count(campaign), dt_string_or_null(note));
    dt_database_run(database,
                    "UPDATE buckets SET state = ?2, state_campaign = nullif(?3, 0),"
                    " note = nullif(ifnull(?4, note), ''), state_set = " DT_LATER_THAN(
                        "state_set") " WHERE id = ?1",
                    change, NULL);
    dt_database_run(database,
                    "INSERT INTO history (bucket, time, state, campaign, note)"
                    " SELECT id, state_set, ?2, nullif(?3, 0), ?4 FROM buckets WHERE id = ?1",
                    change, NULL);
    if (note) {
        dt_database_run(database, "UPDATE buckets SET note_set = state_set WHERE id = ?",
                        DT_PARAMETERS(dt_count(bucket)), NULL);
    }
}

DtBucketState dt_row_state(DtData row) {
    return dt_row_choice(row, "state", dt_state_names);
}

DtBucketState dt_bucket_state(DtDatabase *database, uint64_t bucket) {
    DtArena arena = {0};
    DtBucketState state = dt_row_state(dt_query_bucket(database, bucket, &arena));
    dt_arena_free(&arena);
    return state;
}

void dt_record_sightings(DtDatabase *database, uint64_t campaign, uint64_t bucket, uint64_t count,
                         uint64_t recognised, uint64_t presumed) {
    if (dt_bucket_state(database, bucket) == DT_FIXED) {
        dt_record_state(database, campaign, bucket, DT_RETURNED, NULL);
    }
    dt_database_run(
        database,
        "INSERT INTO sightings (bucket, campaign, count, recognised, presumed)"
        " VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = count + excluded.count,"
        " recognised = recognised + excluded.recognised, presumed = presumed + excluded.presumed,"
        " last_seen = max(last_seen, excluded.last_seen)",
        DT_PARAMETERS(dt_count(bucket), dt_count(campaign), dt_count(count), dt_count(recognised),
                      dt_count(presumed)),
        NULL);
}

#define THE_CAUSE                                                                                  \
    "(language, candidate, kind, cause) = (SELECT language, candidate, ?1, ?2 FROM campaigns "     \
    "WHERE id = ?4)"

// A retired cause that triage has found again is in use again.
uint64_t dt_record_bucket(DtDatabase *database, uint64_t campaign, DtFindingKind kind,
                          const char *cause, const char *signature, bool *is_new) {
    DtData bucket = DT_PARAMETERS(dt_string(dt_finding_kind_name(kind)), dt_string(cause),
                                  dt_string(signature), dt_count(campaign));
    uint64_t id = dt_database_id(
        database, "SELECT bucket AS id FROM aliases WHERE NOT is_retired AND " THE_CAUSE, bucket);
    id = id ? id
            : dt_database_id(database,
                             "UPDATE buckets SET signature = ?3 WHERE " THE_CAUSE " RETURNING id",
                             bucket);
    *is_new = id == 0;
    id = id ? id
            : dt_database_id(database,
                             "INSERT INTO buckets (language, candidate, kind, cause, signature)"
                             " SELECT language, candidate, ?1, ?2, ?3 FROM campaigns WHERE id = ?4 "
                             "RETURNING id",
                             bucket);
    dt_database_run(database,
                    "UPDATE aliases SET is_retired = 0, time = " DT_LATER_THAN(
                        "time") ","
                                " bucket = (SELECT id FROM buckets WHERE " THE_CAUSE
                                ") WHERE is_retired AND " THE_CAUSE,
                    bucket, NULL);
    return id;
}

void dt_record_finding(DtDatabase *database, uint64_t campaign, uint64_t bucket,
                       const DtFinding *finding) {
    dt_database_run(
        database,
        "INSERT INTO findings (bucket, campaign, case_number, nodes, case_json, detail, program,"
        " reference_outcome, candidate_outcome, output, rewritten, original_json, explanation,"
        " difference, by_sanitizer, twin)"
        " SELECT ?1, ?2, ?3, nullif(?4, 0), ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16"
        " WHERE NOT EXISTS"
        " (SELECT 1 FROM findings WHERE bucket = ?1 AND case_number = ?3 AND case_json IS ?5)",
        DT_PARAMETERS(dt_count(bucket), dt_count(campaign), dt_count(finding->number),
                      dt_count(finding->nodes), dt_string_or_null(finding->case_json),
                      dt_string_or_null(finding->detail), dt_string_or_null(finding->program),
                      dt_string_or_null(finding->reference), dt_string_or_null(finding->candidate),
                      dt_string_or_null(finding->output), dt_string_or_null(finding->rewritten),
                      dt_string_or_null(finding->original), dt_string_or_null(finding->explanation),
                      dt_string_or_null(finding->difference), dt_count(finding->by_sanitizer),
                      dt_string_or_null(finding->twin)),
        NULL);
    dt_trim_findings(database, bucket);
}

void dt_trim_findings(DtDatabase *database, uint64_t bucket) {
    dt_database_run(database,
                    "DELETE FROM findings WHERE id IN (SELECT id FROM findings WHERE bucket = ?"
                    " ORDER BY nodes NULLS LAST, case_number, case_json LIMIT -1 OFFSET ?)",
                    DT_PARAMETERS(dt_count(bucket), dt_count(DT_KEPT_PER_BUCKET)), NULL);
}
