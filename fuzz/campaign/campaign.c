#include "fuzz/campaign/campaign.h"

#include "fuzz/campaign/campaign_store.h"
#include "fuzz/os/process.h"
#include "fuzz/os/signals.h"
#include "reports/store/query.h"

#include <errno.h>

static const double settle_every = 0.01; // seconds
static const double report_every = 0.1;
static const double save_every = 2;
static const double grace = 1; // between asking workers to stop and insisting

typedef struct {
    const DtPlan *plan;
    DtDatabase *database;
    const DtObserver *observer;
    DtSummary *summary;
    DtCrew crew;
    DtLedger ledger;
    double start; // as if the earlier runs had come just before this one
    double settled_at, reported_at, saved_at, interrupted_at; // in seconds from the start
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
        dt_ledger_totals(&campaign->ledger, &campaign->crew, elapsed(campaign));
}

// Announces the bucket if this was its first commit.
static void note_saved(Campaign *campaign, DtBucket *bucket) {
    if (bucket->saved_count == 0) {
        const DtObserver *observer = campaign->observer;
        DtFinding finding = dt_message_finding(&bucket->kept[0].unsaved);
        campaign->summary->buckets++;
        if (!observer->found(observer->context, bucket, &finding)) {
            interrupt(campaign);
        }
    }
    bucket->saved_count = bucket->count;
    for (size_t i = 0; i < bucket->kept_count; i++) {
        dt_buffer_free(&bucket->kept[i].unsaved);
    }
}

// One short transaction, so that other writers get their turn.
static void save(Campaign *campaign, const char *state) {
    DtBuckets *buckets = &campaign->crew.buckets;
    add_up(campaign);
    if (dt_ledger_save(&campaign->ledger, &campaign->crew, campaign->summary->totals.seconds,
                       state)) {
        for (size_t i = 0; i < buckets->count; i++) {
            note_saved(campaign, &buckets->items[i]);
        }
    }
    campaign->saved_at = elapsed(campaign);
}

// When time is up the workers finish their batches, so that the cases run have no gaps. A case
// that is stuck then still gets its whole timeout; only an interrupt cuts it short.
static void give_orders(Campaign *campaign, double now) {
    DtBoard *board = campaign->crew.board;
    double limit = campaign->plan->seconds;
    if (campaign->summary->interrupted) {
        board->order = DT_STOP_AFTER_CASE;
        if (now > campaign->interrupted_at + grace) {
            dt_crew_dismiss(&campaign->crew);
        }
    } else if (dt_plan_has_enough(campaign->plan, campaign->crew.buckets.findings)) {
        board->order = DT_STOP_AFTER_CASE;
    } else if (limit > 0 && now >= limit) {
        board->order = now > limit + grace ? DT_STOP_AFTER_CASE : DT_STOP_AFTER_BATCH;
    }
}

static void supervise(Campaign *campaign, const DtSignals *signals) {
    DtCrew *crew = &campaign->crew;
    double before = elapsed(campaign);
    while (crew->running && !crew->failed && !campaign->database->failed) {
        dt_crew_listen(crew, signals->descriptor);
        DtSignalled signalled = dt_signals_take(signals);
        if (signalled.interrupt) {
            interrupt(campaign);
        }
        if (signalled.child) {
            dt_crew_reap(crew);
        }
        double now = elapsed(campaign);
        dt_crew_watch(crew, now - before);
        before = now;
        bool is_settled = now >= campaign->settled_at + settle_every && dt_crew_settle(crew);
        give_orders(campaign, now);
        if (!is_settled) {
            continue;
        }
        campaign->settled_at = now;
        if (crew->buckets.count > campaign->summary->buckets ||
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
    DtHarvest harvest = dt_query_harvest(campaign->database, campaign->ledger.id);
    DtSummary *summary = campaign->summary;
    summary->buckets = harvest.buckets;
    summary->new_buckets = harvest.new_buckets;
    summary->returned_buckets = harvest.returned;
    summary->known_buckets = harvest.known;
    summary->first_bucket = harvest.first;
}

static void run_crew(Campaign *campaign, const DtSignals *signals, DtBuffer *failure) {
    DtCrew *crew = &campaign->crew;
    DtLedger *ledger = &campaign->ledger;
    campaign->start = dt_clock_seconds() - ledger->totals.seconds;
    campaign->saved_at = ledger->totals.seconds;
    campaign->summary->buckets = ledger->buckets.count;
    if (dt_crew_start(crew, campaign->plan, &ledger->checkpoint, &ledger->buckets, failure)) {
        supervise(campaign, signals);
    }
    dt_crew_dismiss(crew);
    if (crew->jobs && dt_crew_settle(crew)) {
        const char *ending = campaign->summary->interrupted ? "interrupted" : "finished";
        save(campaign, crew->failed ? "failed" : ending);
    }
    dt_crew_free(crew);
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
    if (dt_ledger_open(&campaign.ledger, plan, record, database)) {
        summary->totals = campaign.ledger.totals;
        summary->interrupted = !observer->started(observer->context);
        if (!campaign.ledger.is_finished) {
            run_crew(&campaign, &signals, failure);
        }
        count_buckets(&campaign);
    }
    dt_ledger_close(&campaign.ledger);
    dt_signals_close(&signals);
    if (database->failed) {
        dt_buffer_truncate(failure, 0);
        dt_put(failure, database->error.message);
    }
    return !database->failed && !campaign.crew.failed;
}
