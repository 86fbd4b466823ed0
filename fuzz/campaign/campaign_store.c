#include "fuzz/campaign/campaign_store.h"

#include "fuzz/campaign/message.h"
#include "reports/model/row.h"
#include "reports/model/signature.h"
#include "reports/store/grouping.h"
#include "reports/store/query.h"

static const char *category_of(const DtRule *rule) {
    return rule->rejects ? DT_ERROR_RULE_CATEGORY : DT_RULE_CATEGORY;
}

static uint64_t count_of(DtData rows, const char *category, const char *name) {
    for (size_t i = 0; i < rows.count; i++) {
        if (dt_row_is(rows.items[i], "name", name) &&
            dt_row_is(rows.items[i], "category", category)) {
            return dt_row_count(rows.items[i], "count");
        }
    }
    return 0;
}

static void load_coverage(DtCampaignStore *store) {
    const DtLanguage *language = store->plan->settings.row->language;
    DtData rows = dt_query_coverage(store->database, store->id, &store->arena);
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        store->coverage.kinds[k] =
            count_of(rows, DT_NODE_CATEGORY, language->schema->kinds[k].name);
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        store->coverage.rules[r] = count_of(rows, category_of(rule), rule->name);
    }
}

static void load_buckets(DtCampaignStore *store) {
    DtData rows = dt_query_sightings(store->database, store->id, &store->arena);
    for (size_t i = 0; i < rows.count; i++) {
        DtData row = rows.items[i];
        DtBucket *bucket =
            dt_buckets_get(&store->buckets, dt_row_choice(row, "kind", dt_finding_kind_names),
                           dt_row_words(row, "cause"));
        bucket->id = dt_row_count(row, "id");
        bucket->is_announced = true;
        store->buckets.findings += dt_row_count(row, "count");
    }
}

static void take_over(DtCampaignStore *store) {
    const DtPlan *plan = store->plan;
    dt_record_takeover(store->database, store->id);
    DtData row = dt_query_campaign(store->database, store->id, &store->arena);
    store->revision = dt_row_count(row, "revision");
    store->is_finished = dt_row_is(row, "state", "finished");
    store->totals = dt_row_totals(row);
    const char *progress = dt_row_text(row, "progress");
    if (progress ? !dt_checkpoint_parse(progress, plan->length, &store->arena, &store->checkpoint)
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
    DtData causes = dt_query_causes(database, store->id, &store->arena);
    for (size_t i = 0; i < causes.count; i++) {
        dt_know_row(&store->earlier.causes, causes.items[i]);
    }
    store->earlier.pending = dt_query_pending(database, store->id, &store->arena);
    return dt_database_commit(database);
}

DtTotals dt_campaign_store_totals(const DtCampaignStore *store, const DtWorkerPool *pool,
                                  double seconds) {
    DtTotals totals = store->totals;
    for (size_t i = 0; i < store->plan->settings.jobs; i++) {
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
    const DtLanguage *language = plan->settings.row->language;
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        const DtKind *kind = &language->schema->kinds[k];
        uint64_t count = store->coverage.kinds[k];
        for (size_t i = 0; i < plan->settings.jobs; i++) {
            count += dt_pool_snapshot(pool, i)->compared.kinds[k];
        }
        if (!kind->is_record) {
            dt_record_coverage(store->database, store->id, DT_NODE_CATEGORY, kind->name, count);
        }
    }
    if (!(plan->settings.oracles & DT_DIFFERENTIAL)) {
        return; // no other oracle has the reference count its rules
    }
    for (size_t r = 0; r < language->rule_count; r++) {
        const DtRule *rule = &language->rules[r];
        uint64_t count = store->coverage.rules[r];
        for (size_t i = 0; i < plan->settings.jobs; i++) {
            count += dt_pool_snapshot(pool, i)->compared.rules[r];
        }
        dt_record_coverage(store->database, store->id, category_of(rule), rule->name, count);
    }
}

// Asked each time, since a user may have merged buckets meanwhile.
static uint64_t find_bucket(DtCampaignStore *store, DtFindingKind kind, const char *key,
                            bool *is_new) {
    DtArena arena = {0};
    DtCause cause = dt_cause_parse(kind, key, &arena);
    uint64_t id = dt_record_bucket(store->database, store->id, kind, key,
                                   dt_signature(&cause, &arena), is_new);
    dt_arena_free(&arena);
    return id;
}

static void save_regroupings(DtCampaignStore *store, DtBuffer *messages) {
    DtMessage message;
    for (size_t at = 0;
         at < messages->length &&
         dt_message_read(messages->bytes + at, messages->length - at, &message) == DT_MESSAGE_WHOLE;
         at += message.length) {
        const DtFinding *finding = &message.finding;
        bool is_new = false;
        uint64_t bucket = finding->basis == DT_UNFILED
                              ? 0
                              : find_bucket(store, finding->kind, finding->cause, &is_new);
        if (finding->alias) {
            dt_record_alias(store->database, bucket, finding->kind, finding->alias,
                            finding->case_json);
        }
        if (finding->is_unfinished) {
            dt_record_pending(store->database, store->id, bucket, finding);
        } else if (finding->pending) {
            dt_record_settled(store->database, finding->pending, bucket);
        }
    }
    dt_buffer_truncate(messages, 0);
}

static void save_bucket(DtCampaignStore *store, DtBucket *bucket) {
    DtDatabase *database = store->database;
    bucket->id = find_bucket(store, bucket->kind, bucket->cause, &bucket->is_new);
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
    if (!dt_record_progress(store->database, store->id, store->revision++, json.bytes)) {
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
        if (bucket->has_news) {
            save_bucket(store, bucket);
        }
    }
    save_regroupings(store, &pool->regroupings);
    save_coverage(store, pool);
    dt_record_totals(store->database, store->id, &totals, state);
    return dt_database_commit(store->database);
}

void dt_campaign_store_close(DtCampaignStore *store) {
    dt_buckets_free(&store->buckets);
    dt_known_causes_free(&store->earlier.causes);
    dt_arena_free(&store->arena);
}
