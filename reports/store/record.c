#include "reports/store/record.h"

#include "reports/model/build.h"

#include <inttypes.h>
#include <stdio.h>

// The `id` of the statement's first row; 0 if it gives none.
static uint64_t run_for_id(DtDatabase *database, const char *sql, DtData parameters) {
    DtArena arena = {0};
    DtData rows = dt_database_run(database, sql, parameters, &arena);
    uint64_t id = rows.count ? dt_row_count(rows.items[0], "id") : 0;
    dt_arena_free(&arena);
    return id;
}

static uint64_t last_id(DtDatabase *database) {
    return run_for_id(database, "SELECT last_insert_rowid() AS id", DT_NO_PARAMETERS);
}

uint64_t dt_record_campaign(DtDatabase *database, const DtCampaignRecord *record) {
    char seed[24];
    snprintf(seed, sizeof seed, "%" PRIu64, record->seed);
    dt_database_run(
        database,
        "INSERT INTO campaigns (language, candidate, flipped, seed, fixes, machine, options,"
        " shard, shards, case_limit, time_limit, jobs, version, git_commit, arguments, driver, "
        "night)"
        " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, nullif(?, 0), nullif(?, 0), ?, ?, ?, ?,"
        " ifnull(?, 'blind'), ?)",
        DT_PARAMETERS(dt_string(record->language), dt_string(record->candidate),
                      dt_string_or_null(record->flipped), dt_string(seed), dt_string(record->fixes),
                      dt_string_or_null(record->machine), dt_string(record->options),
                      dt_count(record->shard), dt_count(record->shards),
                      dt_count(record->case_limit), dt_number(record->time_limit),
                      dt_count(record->jobs), dt_string(record->version),
                      dt_string(dt_build_commit), dt_string_or_null(record->arguments),
                      dt_string_or_null(record->driver), dt_string_or_null(record->night)),
        NULL);
    return last_id(database);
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

// A change is always later than the last, even if that came from a machine whose clock is ahead.
void dt_record_state(DtDatabase *database, uint64_t campaign, uint64_t bucket, DtBucketState state,
                     const char *note) {
    DtData change = DT_PARAMETERS(dt_count(bucket), dt_string(dt_state_names[state]),
                                  dt_count(campaign), dt_string_or_null(note));
    dt_database_run(database,
                    "UPDATE buckets SET state = ?2, state_campaign = nullif(?3, 0),"
                    " note = nullif(ifnull(?4, note), ''), state_set = max(" DT_NOW ","
                    " ifnull(strftime('%Y-%m-%d %H:%M:%f', state_set, '+0.001 seconds'), ''))"
                    " WHERE id = ?1",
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
    const char *name = dt_row_text(row, "state");
    for (size_t i = 0; name && dt_state_names[i]; i++) {
        if (strcmp(name, dt_state_names[i]) == 0) {
            return (DtBucketState)i;
        }
    }
    return DT_NEW_BUCKET;
}

DtBucketState dt_bucket_state(DtDatabase *database, uint64_t bucket) {
    DtArena arena = {0};
    DtData rows = dt_database_run(database, "SELECT state FROM buckets WHERE id = ?",
                                  DT_PARAMETERS(dt_count(bucket)), &arena);
    DtBucketState state = rows.count ? dt_row_state(rows.items[0]) : DT_NEW_BUCKET;
    dt_arena_free(&arena);
    return state;
}

void dt_record_sightings(DtDatabase *database, uint64_t campaign, uint64_t bucket, uint64_t count,
                         uint64_t recognised, uint64_t presumed) {
    if (dt_bucket_state(database, bucket) == DT_FIXED) {
        dt_record_state(database, campaign, bucket, DT_RETURNED, NULL);
    }
    dt_database_run(database,
                    "INSERT INTO sightings (bucket, campaign, count, recognised, presumed)"
                    " VALUES (?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET count = excluded.count,"
                    " recognised = excluded.recognised, presumed = excluded.presumed,"
                    " last_seen = max(last_seen, excluded.last_seen)",
                    DT_PARAMETERS(dt_count(bucket), dt_count(campaign), dt_count(count),
                                  dt_count(recognised), dt_count(presumed)),
                    NULL);
}

uint64_t dt_record_bucket(DtDatabase *database, uint64_t campaign, DtFindingKind kind,
                          const char *signature, bool *is_new) {
    DtData key = DT_PARAMETERS(dt_string(dt_finding_kind_name(kind)), dt_string(signature),
                               dt_count(campaign));
    uint64_t id = run_for_id(database,
                             "SELECT b.id FROM buckets b JOIN campaigns c"
                             " USING (language, candidate)"
                             " WHERE b.kind = ? AND b.signature = ? AND c.id = ?",
                             key);
    *is_new = id == 0;
    if (id) {
        return id;
    }
    dt_database_run(database,
                    "INSERT INTO buckets (language, candidate, kind, signature)"
                    " SELECT language, candidate, ?, ? FROM campaigns WHERE id = ?",
                    key, NULL);
    return last_id(database);
}

void dt_record_finding(DtDatabase *database, uint64_t campaign, uint64_t bucket,
                       const DtFinding *finding) {
    dt_database_run(
        database,
        "INSERT INTO findings (bucket, campaign, case_number, nodes, case_json, detail, program,"
        " reference_outcome, candidate_outcome, output, rewritten, original_json, explanation)"
        " SELECT ?1, ?2, ?3, nullif(?4, 0), ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13 WHERE NOT EXISTS"
        " (SELECT 1 FROM findings WHERE bucket = ?1 AND case_number = ?3 AND case_json IS ?5)",
        DT_PARAMETERS(dt_count(bucket), dt_count(campaign), dt_count(finding->number),
                      dt_count(finding->nodes), dt_string_or_null(finding->case_json),
                      dt_string_or_null(finding->detail), dt_string_or_null(finding->program),
                      dt_string_or_null(finding->reference), dt_string_or_null(finding->candidate),
                      dt_string_or_null(finding->output), dt_string_or_null(finding->rewritten),
                      dt_string_or_null(finding->original),
                      dt_string_or_null(finding->explanation)),
        NULL);
    dt_database_run(database,
                    "DELETE FROM findings WHERE id IN (SELECT id FROM findings WHERE bucket = ?"
                    " ORDER BY nodes NULLS LAST, case_number, case_json LIMIT -1 OFFSET ?)",
                    DT_PARAMETERS(dt_count(bucket), dt_count(DT_KEPT_PER_BUCKET)), NULL);
}
