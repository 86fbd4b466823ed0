#include "fuzz/campaign/campaign.h"

#include "fuzz/campaign/campaign_store.h"
#include "fuzz/campaign/message.h"
#include "fuzz/os/signals.h"
#include "reports/store/grouping.h"
#include "reports/store/query.h"

#include <errno.h>

static const double sync_every = 0.01; // seconds
static const double report_every = 0.1;
static const double save_every = 2;
static const double grace = 1; // between asking workers to stop and insisting

typedef struct {
    const DtPlan *plan;
    DtDatabase *database;
    const DtObserver *observer;
    DtSummary *summary;
    DtWorkerPool pool;
    DtCampaignStore store;
    double start; // as if the earlier runs had come just before this one
    double synced_at, reported_at, saved_at, interrupted_at; // in seconds from the start
} Campaign;

static double elapsed(const Campaign *campaign) {
    return dt_clock_seconds() - campaign->start;
}

static void interrupt(Campaign *campaign) {
    if (!campaign->summary->interrupted) {
        campaign->summary->interrupted = true;
        campaign->interrupted_at = elapsed(campaign);
    }
}

static void add_up(Campaign *campaign) {
    campaign->summary->totals =
        dt_campaign_store_totals(&campaign->store, &campaign->pool, elapsed(campaign));
}

// Several causes may lead to one bucket.
static bool is_announced(const DtBuckets *buckets, uint64_t id) {
    for (size_t i = 0; i < buckets->count; i++) {
        if (buckets->items[i].id == id && buckets->items[i].is_announced) {
            return true;
        }
    }
    return false;
}

// Announces the bucket if this was its first commit with a case.
static void note_saved(Campaign *campaign, DtBucket *bucket) {
    if (bucket->kept[0].unsaved.length && !is_announced(&campaign->pool.buckets, bucket->id)) {
        const DtObserver *observer = campaign->observer;
        DtFinding finding = dt_message_finding(&bucket->kept[0].unsaved);
        bucket->is_announced = true;
        if (!observer->found(observer->context, bucket, &finding)) {
            interrupt(campaign);
        }
    }
    bucket->has_news = false;
    bucket->count = bucket->recognised = bucket->presumed = 0;
    for (size_t i = 0; i < bucket->kept_count; i++) {
        dt_buffer_free(&bucket->kept[i].unsaved);
    }
}

// One short transaction, so that other writers get their turn.
static void save(Campaign *campaign, const char *state) {
    DtBuckets *buckets = &campaign->pool.buckets;
    add_up(campaign);
    if (dt_campaign_store_save(&campaign->store, &campaign->pool, campaign->summary->totals.seconds,
                               state)) {
        for (size_t i = 0; i < buckets->count; i++) {
            note_saved(campaign, &buckets->items[i]);
        }
    }
    campaign->summary->buckets = buckets->count;
    campaign->saved_at = elapsed(campaign);
}

// When time is up the workers finish their batches, so that the cases run have no gaps. A case
// that is stuck then still gets its whole timeout; only an interrupt cuts it short.
static void request_stop(Campaign *campaign, double now) {
    DtSharedState *state = campaign->pool.state;
    double limit = campaign->plan->settings.time_limit;
    if (campaign->summary->interrupted) {
        state->stop = DT_STOP_AFTER_CASE;
        if (now > campaign->interrupted_at + grace) {
            dt_pool_kill(&campaign->pool);
        }
    } else if (dt_plan_has_enough(campaign->plan, campaign->pool.buckets.findings)) {
        state->stop = DT_STOP_AFTER_CASE;
    } else if (limit > 0 && now >= limit) {
        state->stop = now > limit + grace ? DT_STOP_AFTER_CASE : DT_STOP_AFTER_BATCH;
    }
}

static void supervise(Campaign *campaign, const DtSignals *signals) {
    DtWorkerPool *pool = &campaign->pool;
    double before = elapsed(campaign);
    while (pool->running && !pool->failed && !campaign->database->failed) {
        dt_pool_poll(pool, signals->descriptor);
        DtSignalled signalled = dt_signals_take(signals);
        if (signalled.interrupt) {
            interrupt(campaign);
        }
        if (signalled.child) {
            dt_pool_reap(pool);
        }
        double now = elapsed(campaign);
        dt_pool_check_timeouts(pool, now - before);
        before = now;
        bool is_synced = now >= campaign->synced_at + sync_every && dt_pool_sync(pool);
        request_stop(campaign, now);
        if (!is_synced) {
            continue;
        }
        campaign->synced_at = now;
        if (pool->buckets.count > campaign->summary->buckets ||
            now >= campaign->saved_at + save_every) {
            save(campaign, "running");
        }
        if (now >= campaign->reported_at + report_every) {
            campaign->reported_at = now;
            add_up(campaign);
            campaign->observer->progressed(campaign->observer->context, campaign->summary);
        }
    }
}

// Asks the database, since buckets may have been marked while the campaign ran.
static void count_buckets(const Campaign *campaign) {
    DtBucketCounts counts = dt_query_bucket_counts(campaign->database, campaign->store.id);
    DtSummary *summary = campaign->summary;
    summary->buckets = counts.buckets;
    summary->new_buckets = counts.new_buckets;
    summary->returned_buckets = counts.returned;
    summary->known_buckets = counts.known;
    summary->first_bucket = counts.first;
    DtArena arena = {0};
    summary->pending = dt_query_pending(campaign->database, campaign->store.id, &arena).count;
    dt_arena_free(&arena);
}

static void add_up_coverage(const Campaign *campaign) {
    DtSummary *summary = campaign->summary;
    for (size_t i = 0; i < campaign->plan->settings.jobs; i++) {
        const DtSharedSlot *slot = &campaign->pool.state->slots[i];
        dt_add_coverage(&summary->compared, &slot->compared, NULL);
        dt_add_coverage(&summary->uncompared, &slot->uncompared, NULL);
        summary->overflows += dt_slot_progress(slot).overflows;
    }
}

static void run_pool(Campaign *campaign, const DtSignals *signals, DtBuffer *failure) {
    DtWorkerPool *pool = &campaign->pool;
    DtCampaignStore *store = &campaign->store;
    campaign->start = dt_clock_seconds() - store->totals.seconds;
    campaign->saved_at = store->totals.seconds;
    campaign->summary->buckets = store->buckets.count;
    if (dt_pool_start(pool, campaign->plan, &store->checkpoint, &store->buckets, &store->earlier,
                      failure)) {
        supervise(campaign, signals);
    }
    dt_pool_kill(pool);
    if (pool->slots && dt_pool_sync(pool)) {
        const char *ending = campaign->summary->interrupted ? "interrupted" : "finished";
        save(campaign, pool->failed ? "failed" : ending);
        add_up_coverage(campaign);
    }
    dt_pool_free(pool);
}

bool dt_campaign_run(const DtPlan *plan, const DtCampaignRecord *record, DtDatabase *database,
                     const DtObserver *observer, DtSummary *summary, DtBuffer *failure) {
    *summary = (DtSummary){0};
    DtSignals signals;
    if (!dt_signals_open(&signals)) {
        dt_put_format(failure, "cannot wait for signals: %s", strerror(errno));
        return false;
    }
    Campaign campaign = {
        .plan = plan, .database = database, .observer = observer, .summary = summary};
    if (dt_campaign_store_open(&campaign.store, plan, record, database)) {
        summary->totals = campaign.store.totals;
        summary->interrupted = !observer->started(observer->context);
        if (!campaign.store.is_finished) {
            run_pool(&campaign, &signals, failure);
        }
        count_buckets(&campaign);
    }
    dt_campaign_store_close(&campaign.store);
    dt_signals_close(&signals);
    if (database->failed) {
        dt_buffer_truncate(failure, 0);
        dt_put(failure, database->error.message);
    }
    return !database->failed && !campaign.pool.failed;
}
