#include "fuzz/campaign/worker_pool.h"

#include "fuzz/campaign/worker_slot.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>

enum { TICK_MILLISECONDS = 50 };

void dt_pool_fail(DtWorkerPool *pool, const char *what, const char *cause) {
    pool->failed = true;
    dt_buffer_truncate(pool->failure, 0);
    dt_put_format(pool->failure, "%s: %s", what, cause);
}

static DtSnapshot *new_snapshot(const DtSharedSlot *slot) {
    DtSnapshot *snapshot = dt_reallocate(NULL, sizeof *snapshot);
    dt_slot_snapshot(slot, snapshot);
    return snapshot;
}

bool dt_pool_start(DtWorkerPool *pool, const DtPlan *plan, const DtCheckpoint *from,
                   DtBuckets *buckets, DtEarlierWork *earlier, DtBuffer *failure) {
    *pool =
        (DtWorkerPool){.plan = plan,
                       .failure = failure,
                       .earlier = earlier,
                       .buckets = *buckets,
                       .state = dt_shared_new(plan->settings.jobs, from->left, from->left_count)};
    *buckets = (DtBuckets){0};
    if (!pool->state) {
        dt_pool_fail(pool, "cannot share memory with the workers", strerror(errno));
        return false;
    }
    pool->state->batch = pool->state->batch > plan->candidate.claims.batch
                             ? pool->state->batch
                             : plan->candidate.claims.batch;
    DtError error;
    if (plan->source && !plan->source->start(plan, &error)) {
        dt_pool_fail(pool, "cannot start the engines", error.message);
        return false;
    }
    DtSharedSlot *first = &pool->state->slots[0];
    first->memory = first->posted[0].memory = first->posted[1].memory = from->memory;
    pool->snapshots =
        (DtSnapshot **)dt_reallocate(NULL, plan->settings.jobs * sizeof(DtSnapshot *));
    pool->slots = dt_reallocate(NULL, plan->settings.jobs * sizeof *pool->slots);
    pool->watched = dt_reallocate(NULL, (2 * plan->settings.jobs + 1) * sizeof *pool->watched);
    for (size_t i = 0; i < plan->settings.jobs; i++) {
        pool->slots[i] = (DtWorkerSlot){
            .pool = pool, .shared = &pool->state->slots[i], .process = DT_NO_PROCESS};
        pool->slots[i].synced = new_snapshot(pool->slots[i].shared);
        pool->snapshots[i] = new_snapshot(pool->slots[i].shared);
        dt_worker_slot_start(&pool->slots[i]);
    }
    return !pool->failed;
}

void dt_pool_poll(DtWorkerPool *pool, int wake) {
    size_t count = pool->plan->settings.jobs;
    struct pollfd *watched = pool->watched;
    for (size_t i = 0; i < count; i++) {
        watched[2 * i] = (struct pollfd){.fd = pool->slots[i].process.messages, .events = POLLIN};
        watched[2 * i + 1] = (struct pollfd){.fd = pool->slots[i].process.output, .events = POLLIN};
    }
    watched[2 * count] = (struct pollfd){.fd = wake, .events = POLLIN};
    if (poll(watched, 2 * count + 1, TICK_MILLISECONDS) < 0 && errno != EINTR) {
        dt_pool_fail(pool, "cannot wait for the workers", strerror(errno));
    }
    for (size_t i = 0; i < count; i++) {
        if (watched[2 * i].revents) {
            dt_worker_slot_read_messages(&pool->slots[i]);
        }
        if (watched[2 * i + 1].revents) {
            dt_worker_slot_read_output(&pool->slots[i]);
        }
    }
}

// A worker sends a finding before it posts its case as done, and one read empties a pipe.
bool dt_pool_sync(DtWorkerPool *pool) {
    if (!dt_shared_snapshot(pool->state, pool->snapshots, &pool->unclaimed)) {
        return false;
    }
    for (size_t i = 0; i < pool->plan->settings.jobs; i++) {
        DtWorkerSlot *slot = &pool->slots[i];
        DtSnapshot *fresh = pool->snapshots[i];
        dt_worker_slot_read_messages(slot);
        dt_worker_slot_take_messages(slot, dt_plan_number(pool->plan, fresh->progress.next));
        if (!slot->recovery.length) {
            pool->snapshots[i] = slot->synced;
            slot->synced = fresh;
        }
    }
    return true;
}

const DtSnapshot *dt_pool_snapshot(const DtWorkerPool *pool, size_t job) {
    return pool->slots[job].synced;
}

static int by_position(const void *left, const void *right) {
    uint64_t a = ((const DtSpan *)left)->first;
    uint64_t b = ((const DtSpan *)right)->first;
    return (a > b) - (a < b);
}

DtCheckpoint dt_pool_checkpoint(const DtWorkerPool *pool, DtArena *arena) {
    const DtSharedState *state = pool->state;
    DtSpan *left = DT_NEW_ARRAY(arena, DtSpan, state->slot_count + state->span_count);
    size_t count = 0;
    for (size_t i = 0; i < state->slot_count; i++) {
        const DtProgress *progress = &pool->slots[i].synced->progress;
        left[count] = (DtSpan){progress->next, progress->end};
        count += progress->next < progress->end;
    }
    for (size_t i = 0; i < state->span_count; i++) {
        DtSpan span = state->spans[i];
        left[count] =
            (DtSpan){span.first > pool->unclaimed ? span.first : pool->unclaimed, span.end};
        count += pool->unclaimed < span.end;
    }
    qsort(left, count, sizeof *left, by_position);
    return (DtCheckpoint){left, count, pool->slots[0].synced->memory};
}

void dt_pool_reap(DtWorkerPool *pool) {
    for (size_t i = 0; i < pool->plan->settings.jobs; i++) {
        dt_worker_slot_reap(&pool->slots[i], WNOHANG);
    }
}

void dt_pool_check_timeouts(DtWorkerPool *pool, double seconds) {
    // A long gap means that we were suspended or held up, and perhaps the workers with us.
    const double most_seconds = 2 * TICK_MILLISECONDS / 1000.0;
    for (size_t i = 0; i < pool->plan->settings.jobs; i++) {
        DtWorkerSlot *slot = &pool->slots[i];
        if (!slot->process.id || slot->timed_out) {
            continue;
        }
        uint64_t version = slot->shared->version;
        double stalled = slot->stalled + (seconds < most_seconds ? seconds : most_seconds);
        uint64_t heartbeat = slot->shared->heartbeat;
        slot->stalled =
            version == slot->seen_version && heartbeat == slot->seen_heartbeat ? stalled : 0;
        slot->seen_heartbeat = heartbeat;
        slot->seen_version = version;
        if (slot->stalled > pool->plan->settings.timeout) {
            slot->timed_out = true;
            kill(slot->process.id, SIGKILL);
        }
    }
}

void dt_pool_kill(DtWorkerPool *pool) {
    pool->killed = true;
    for (size_t i = 0; pool->slots && i < pool->plan->settings.jobs; i++) {
        if (pool->slots[i].process.id) {
            kill(pool->slots[i].process.id, SIGKILL);
            dt_worker_slot_reap(&pool->slots[i], 0);
        }
    }
}

void dt_pool_free(DtWorkerPool *pool) {
    dt_pool_kill(pool);
    for (size_t i = 0; pool->slots && i < pool->plan->settings.jobs; i++) {
        dt_buffer_free(&pool->slots[i].inbox);
        dt_buffer_free(&pool->slots[i].output);
        dt_buffer_free(&pool->slots[i].recovery);
        free(pool->slots[i].synced);
        free(pool->snapshots[i]);
    }
    if (pool->plan->source) {
        pool->plan->source->stop(pool->plan);
    }
    free((void *)pool->snapshots);
    free(pool->slots);
    free(pool->watched);
    dt_buckets_free(&pool->buckets);
    dt_buffer_free(&pool->regroupings);
    if (pool->state) {
        dt_shared_free(pool->state);
    }
}
