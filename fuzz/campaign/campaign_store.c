#include "fuzz/campaign/campaign_store.h"

static DtData rows_of(DtCampaignStore *store, const char *sql) {
    return dt_database_run(store->database, sql, DT_PARAMETERS(dt_count(store->id)), &store->arena);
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

static void load_coverage(DtCampaignStore *store) {
    const DtLanguage *language = store->plan->row->language;
    DtData rows = rows_of(store, "SELECT name, category, count FROM coverage WHERE campaign = ?");
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        store->kind_counts[k] = count_of(rows, DT_NODE_CATEGORY, language->schema->kinds[k].name);
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        store->rule_counts[r] = count_of(rows, category_of(rule), rule->name);
    }
}

static void load_buckets(DtCampaignStore *store) {
    DtData rows = rows_of(store, "SELECT id, kind, signature, s.count, s.recognised, s.presumed"
                                 " FROM sightings s JOIN buckets ON id = bucket"
                                 " WHERE campaign = ? AND s.count > 0");
    for (size_t i = 0; i < rows.count; i++) {
        DtData row = rows.items[i];
        const char *signature = dt_row_text(row, "signature");
        for (DtFindingKind kind = 0; signature && kind < DT_FINDING_KINDS; kind++) {
            if (says(row, "kind", dt_finding_kind_name(kind))) {
                DtBucket *bucket = dt_buckets_get(&store->buckets, kind, signature);
                bucket->id = dt_row_count(row, "id");
                bucket->count = bucket->saved_count = dt_row_count(row, "count");
                bucket->recognised = dt_row_count(row, "recognised");
                bucket->presumed = dt_row_count(row, "presumed");
                store->buckets.findings += bucket->count;
            }
        }
    }
}

// Raising the revision stops a process that still runs the campaign, at its next save.
static void take_over(DtCampaignStore *store) {
    const DtPlan *plan = store->plan;
    rows_of(store, "UPDATE campaigns SET revision = revision + 1, state = 'running'"
                   " WHERE id = ? AND state <> 'finished'");
    DtData rows = rows_of(store, "SELECT * FROM campaigns WHERE id = ?");
    DtData row = rows.count ? rows.items[0] : dt_null();
    DtData seconds = dt_member(row, "seconds");
    store->revision = dt_row_count(row, "revision");
    store->is_finished = says(row, "state", "finished");
    store->totals = (DtTotals){.ok = dt_row_count(row, "ok"),
                               .error = dt_row_count(row, "error"),
                               .inconclusive = dt_row_count(row, "inconclusive"),
                               .findings = dt_row_count(row, "findings"),
                               .nodes = dt_row_count(row, "nodes"),
                               .seconds = seconds.kind == DT_NUMBER ? seconds.number : 0};
    const char *progress = dt_row_text(row, "progress");
    if (progress ? !dt_checkpoint_parse(progress, plan->length, plan->row->language->schema,
                                        &store->arena, &store->checkpoint)
                 : dt_total_cases(&store->totals) > 0) {
        dt_database_fail(store->database, "the campaign's `progress` is damaged: start a new one");
    }
    load_coverage(store);
    load_buckets(store);
}

bool dt_campaign_store_open(DtCampaignStore *store, const DtPlan *plan,
                            const DtCampaignRecord *record, DtDatabase *database) {
    *store = (DtCampaignStore){.plan = plan, .database = database, .id = plan->resumed};
    const DtSpan all = {0, plan->length};
    store->checkpoint = (DtCheckpoint){.left = dt_duplicate(&store->arena, &all, sizeof all),
                                       .left_count = plan->length > 0};
    dt_database_begin(database);
    if (plan->resumed) {
        take_over(store);
    } else {
        store->id = dt_record_campaign(database, record);
    }
    return dt_database_commit(database);
}

DtTotals dt_campaign_store_totals(const DtCampaignStore *store, const DtWorkerPool *pool,
                                  double seconds) {
    DtTotals totals = store->totals;
    for (size_t i = 0; i < store->plan->jobs; i++) {
        const DtProgress *progress = &dt_pool_snapshot(pool, i)->progress;
        totals.ok += progress->ok;
        totals.error += progress->error;
        totals.inconclusive += progress->inconclusive;
        totals.nodes += progress->nodes;
    }
    totals.findings = pool->buckets.findings;
    totals.seconds = seconds;
    return totals;
}

static void save_coverage(const DtCampaignStore *store, const DtWorkerPool *pool) {
    const DtPlan *plan = store->plan;
    const DtLanguage *language = plan->row->language;
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        const DtKind *kind = &language->schema->kinds[k];
        uint64_t count = store->kind_counts[k];
        for (size_t i = 0; i < plan->jobs; i++) {
            count += dt_pool_snapshot(pool, i)->kind_counts[k];
        }
        if (!kind->is_record) {
            dt_record_coverage(store->database, store->id, DT_NODE_CATEGORY, kind->name, count);
        }
    }
    if (!(plan->oracles & DT_DIFFERENTIAL)) {
        return; // no other oracle has the reference count its rules
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        uint64_t count = store->rule_counts[r];
        for (size_t i = 0; i < plan->jobs; i++) {
            count += dt_pool_snapshot(pool, i)->rule_counts[r];
        }
        dt_record_coverage(store->database, store->id, category_of(rule), rule->name, count);
    }
}

static void save_bucket(const DtCampaignStore *store, DtBucket *bucket) {
    DtDatabase *database = store->database;
    if (!bucket->id) {
        bucket->id =
            dt_record_bucket(database, store->id, bucket->kind, bucket->signature, &bucket->is_new);
    }
    dt_record_sightings(database, store->id, bucket->id, bucket->count, bucket->recognised,
                        bucket->presumed);
    bucket->state = dt_bucket_state(database, bucket->id);
    for (size_t i = 0; i < bucket->kept_count; i++) {
        if (bucket->kept[i].unsaved.length) {
            DtFinding finding = dt_message_finding(&bucket->kept[i].unsaved);
            dt_record_finding(database, store->id, bucket->id, &finding);
        }
    }
}

static void save_checkpoint(DtCampaignStore *store, const DtWorkerPool *pool) {
    DtArenaMark mark = dt_arena_mark(&store->arena);
    DtCheckpoint checkpoint = dt_pool_checkpoint(pool, &store->arena);
    DtBuffer json = {0};
    dt_put_checkpoint(&json, &checkpoint);
    DtData rows = dt_database_run(
        store->database,
        "UPDATE campaigns SET progress = ? WHERE id = ? AND revision = ? RETURNING id",
        DT_PARAMETERS(dt_string(json.bytes), dt_count(store->id), dt_count(store->revision++)),
        &store->arena);
    if (rows.count == 0) {
        dt_database_fail(store->database,
                         "another process has resumed this campaign, so this one stops");
    }
    dt_buffer_free(&json);
    dt_arena_release(&store->arena, mark);
}

bool dt_campaign_store_save(DtCampaignStore *store, DtWorkerPool *pool, double seconds,
                            const char *state) {
    DtTotals totals = dt_campaign_store_totals(store, pool, seconds);
    dt_database_begin(store->database);
    save_checkpoint(store, pool);
    for (size_t i = 0; i < pool->buckets.count; i++) {
        DtBucket *bucket = &pool->buckets.items[i];
        if (bucket->count > bucket->saved_count) {
            save_bucket(store, bucket);
        }
    }
    save_coverage(store, pool);
    dt_record_totals(store->database, store->id, &totals, state);
    return dt_database_commit(store->database);
}

void dt_campaign_store_close(DtCampaignStore *store) {
    dt_buckets_free(&store->buckets);
    dt_arena_free(&store->arena);
}
