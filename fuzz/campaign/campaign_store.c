#include "fuzz/campaign/campaign_store.h"

static DtData rows_of(DtLedger *ledger, const char *sql) {
    return dt_database_run(ledger->database, sql, DT_PARAMETERS(dt_count(ledger->id)),
                           &ledger->arena);
}

static bool says(DtData row, const char *column, const char *text) {
    const char *found = dt_row_text(row, column);
    return found && strcmp(found, text) == 0;
}

static const char *category_of(const DtRule *rule) {
    return rule->rejects ? DT_ERROR_RULE_CATEGORY : DT_RULE_CATEGORY;
}

static uint64_t count_of(DtData rows, const char *category, const char *name) {
    for (size_t i = 0; i < rows.count; i++) {
        if (says(rows.items[i], "name", name) && says(rows.items[i], "category", category)) {
            return dt_row_count(rows.items[i], "count");
        }
    }
    return 0;
}

static void load_coverage(DtLedger *ledger) {
    const DtLanguage *language = ledger->plan->row->language;
    DtData rows = rows_of(ledger, "SELECT name, category, count FROM coverage WHERE campaign = ?");
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        ledger->kind_counts[k] = count_of(rows, DT_NODE_CATEGORY, language->schema->kinds[k].name);
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        ledger->rule_counts[r] = count_of(rows, category_of(rule), rule->name);
    }
}

static void load_buckets(DtLedger *ledger) {
    DtData rows = rows_of(ledger, "SELECT id, kind, signature, s.count, s.recognised, s.presumed"
                                  " FROM sightings s JOIN buckets ON id = bucket"
                                  " WHERE campaign = ? AND s.count > 0");
    for (size_t i = 0; i < rows.count; i++) {
        DtData row = rows.items[i];
        const char *signature = dt_row_text(row, "signature");
        for (DtFindingKind kind = 0; signature && kind < DT_FINDING_KINDS; kind++) {
            if (says(row, "kind", dt_finding_kind_name(kind))) {
                DtBucket *bucket = dt_buckets_get(&ledger->buckets, kind, signature);
                bucket->id = dt_row_count(row, "id");
                bucket->count = bucket->saved_count = dt_row_count(row, "count");
                bucket->recognised = dt_row_count(row, "recognised");
                bucket->presumed = dt_row_count(row, "presumed");
                ledger->buckets.findings += bucket->count;
            }
        }
    }
}

// Raising the revision stops a process that still runs the campaign, at its next save.
static void take_over(DtLedger *ledger) {
    const DtPlan *plan = ledger->plan;
    rows_of(ledger, "UPDATE campaigns SET revision = revision + 1, state = 'running'"
                    " WHERE id = ? AND state <> 'finished'");
    DtData rows = rows_of(ledger, "SELECT * FROM campaigns WHERE id = ?");
    DtData row = rows.count ? rows.items[0] : dt_null();
    DtData seconds = dt_member(row, "seconds");
    ledger->revision = dt_row_count(row, "revision");
    ledger->is_finished = says(row, "state", "finished");
    ledger->totals = (DtTotals){.ok = dt_row_count(row, "ok"),
                                .error = dt_row_count(row, "error"),
                                .inconclusive = dt_row_count(row, "inconclusive"),
                                .findings = dt_row_count(row, "findings"),
                                .nodes = dt_row_count(row, "nodes"),
                                .seconds = seconds.kind == DT_NUMBER ? seconds.number : 0};
    const char *progress = dt_row_text(row, "progress");
    if (progress ? !dt_checkpoint_parse(progress, plan->length, plan->row->language->schema,
                                        &ledger->arena, &ledger->checkpoint)
                 : dt_total_cases(&ledger->totals) > 0) {
        dt_database_fail(ledger->database, "the campaign's `progress` is damaged: start a new one");
    }
    load_coverage(ledger);
    load_buckets(ledger);
}

bool dt_ledger_open(DtLedger *ledger, const DtPlan *plan, const DtCampaignRecord *record,
                    DtDatabase *database) {
    *ledger = (DtLedger){.plan = plan, .database = database, .id = plan->resumed};
    const DtSpan all = {0, plan->length};
    ledger->checkpoint = (DtCheckpoint){.left = dt_duplicate(&ledger->arena, &all, sizeof all),
                                        .left_count = plan->length > 0};
    dt_database_begin(database);
    if (plan->resumed) {
        take_over(ledger);
    } else {
        ledger->id = dt_record_campaign(database, record);
    }
    return dt_database_commit(database);
}

DtTotals dt_ledger_totals(const DtLedger *ledger, const DtCrew *crew, double seconds) {
    DtTotals totals = ledger->totals;
    for (size_t i = 0; i < ledger->plan->jobs; i++) {
        const DtProgress *progress = &dt_crew_settled(crew, i)->progress;
        totals.ok += progress->ok;
        totals.error += progress->error;
        totals.inconclusive += progress->inconclusive;
        totals.nodes += progress->nodes;
    }
    totals.findings = crew->buckets.findings;
    totals.seconds = seconds;
    return totals;
}

static void save_coverage(const DtLedger *ledger, const DtCrew *crew) {
    const DtPlan *plan = ledger->plan;
    const DtLanguage *language = plan->row->language;
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        const DtKind *kind = &language->schema->kinds[k];
        uint64_t count = ledger->kind_counts[k];
        for (size_t i = 0; i < plan->jobs; i++) {
            count += dt_crew_settled(crew, i)->kind_counts[k];
        }
        if (!kind->is_record) {
            dt_record_coverage(ledger->database, ledger->id, DT_NODE_CATEGORY, kind->name, count);
        }
    }
    if (!(plan->oracles & DT_DIFFERENTIAL)) {
        return; // no other oracle has the reference count its rules
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        uint64_t count = ledger->rule_counts[r];
        for (size_t i = 0; i < plan->jobs; i++) {
            count += dt_crew_settled(crew, i)->rule_counts[r];
        }
        dt_record_coverage(ledger->database, ledger->id, category_of(rule), rule->name, count);
    }
}

static void save_bucket(const DtLedger *ledger, DtBucket *bucket) {
    DtDatabase *database = ledger->database;
    if (!bucket->id) {
        bucket->id = dt_record_bucket(database, ledger->id, bucket->kind, bucket->signature,
                                      &bucket->is_new);
    }
    dt_record_sightings(database, ledger->id, bucket->id, bucket->count, bucket->recognised,
                        bucket->presumed);
    bucket->state = dt_bucket_state(database, bucket->id);
    for (size_t i = 0; i < bucket->kept_count; i++) {
        if (bucket->kept[i].unsaved.length) {
            DtFinding finding = dt_message_finding(&bucket->kept[i].unsaved);
            dt_record_finding(database, ledger->id, bucket->id, &finding);
        }
    }
}

static void save_checkpoint(DtLedger *ledger, const DtCrew *crew) {
    DtArenaMark mark = dt_arena_mark(&ledger->arena);
    DtCheckpoint checkpoint = dt_crew_checkpoint(crew, &ledger->arena);
    DtBuffer json = {0};
    dt_put_checkpoint(&json, &checkpoint);
    DtData rows = dt_database_run(
        ledger->database,
        "UPDATE campaigns SET progress = ? WHERE id = ? AND revision = ? RETURNING id",
        DT_PARAMETERS(dt_string(json.bytes), dt_count(ledger->id), dt_count(ledger->revision++)),
        &ledger->arena);
    if (rows.count == 0) {
        dt_database_fail(ledger->database,
                         "another process has resumed this campaign, so this one stops");
    }
    dt_buffer_free(&json);
    dt_arena_release(&ledger->arena, mark);
}

bool dt_ledger_save(DtLedger *ledger, DtCrew *crew, double seconds, const char *state) {
    DtTotals totals = dt_ledger_totals(ledger, crew, seconds);
    dt_database_begin(ledger->database);
    save_checkpoint(ledger, crew);
    for (size_t i = 0; i < crew->buckets.count; i++) {
        DtBucket *bucket = &crew->buckets.items[i];
        if (bucket->count > bucket->saved_count) {
            save_bucket(ledger, bucket);
        }
    }
    save_coverage(ledger, crew);
    dt_record_totals(ledger->database, ledger->id, &totals, state);
    return dt_database_commit(ledger->database);
}

void dt_ledger_close(DtLedger *ledger) {
    dt_buckets_free(&ledger->buckets);
    dt_arena_free(&ledger->arena);
}
