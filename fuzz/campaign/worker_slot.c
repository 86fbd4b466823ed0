#include "fuzz/campaign/worker_slot.h"

#include "fuzz/campaign/message.h"
#include "fuzz/implementation/stack_trace.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    KEPT_OUTPUT_BYTES = 32 * 1024, // room for a sanitizer's report
    MOST_IDLE_DEATHS = 3,
};

static void work(void *context, int channel) {
    DtWorkerSlot *slot = context;
    DtWorkerPool *pool = slot->pool;
    DtWorker worker = {.plan = pool->plan,
                       .state = pool->state,
                       .slot = slot->shared,
                       .buckets = &pool->buckets,
                       .earlier = pool->earlier,
                       .channel = channel};
    const DtImplementation *candidate = &pool->plan->candidate;
    dt_implementation_adopt(candidate, (DtHeartbeat){dt_worker_beat, &worker});
    if (slot->recovery.length) {
        dt_worker_recover(&worker, dt_message_finding(&slot->recovery), slot->recovery_stage);
    }
    dt_worker_run(&worker);
    if (dt_why_unusable(candidate)) { // the parent finds the reason in the worker's output
        dprintf(STDERR_FILENO, "%.*s", KEPT_OUTPUT_BYTES, dt_why_unusable(candidate));
        slot->shared->cannot_run = true;
    }
    dt_implementation_stop(candidate);
    dt_arena_free(&worker.arena);
    dt_buffer_free(&worker.text);
}

static void file_finding(DtWorkerPool *pool, const DtFinding *finding) {
    DtKept *kept = finding->basis == DT_UNFILED ? NULL : dt_buckets_add(&pool->buckets, finding);
    if (kept) {
        dt_put_message(&kept->unsaved, finding, false);
    }
    if (finding->alias || finding->pending || finding->is_unfinished) {
        dt_put_message(&pool->regroupings, finding, false);
    }
}

// Files the finding as far as it has come.
static void abandon_recovery(DtWorkerSlot *slot) {
    DtFinding finding = dt_message_finding(&slot->recovery);
    file_finding(slot->pool, &finding);
    dt_buffer_truncate(&slot->recovery, 0);
}

void dt_worker_slot_start(DtWorkerSlot *slot) {
    DtWorkerPool *pool = slot->pool;
    dt_buffer_truncate(&slot->inbox, 0);
    dt_buffer_truncate(&slot->output, 0);
    slot->stalled = 0;
    slot->timed_out = slot->garbled = false;
    dt_slot_enter(slot->shared, DT_STAGE_BETWEEN);
    if (!pool->killed && !pool->failed) {
        if (dt_process_start(&slot->process, work, slot)) {
            pool->running++;
            dt_implementation_disown(&pool->plan->candidate);
            return;
        }
        dt_pool_fail(pool, "cannot start a worker", strerror(errno));
    }
    if (slot->recovery.length) {
        abandon_recovery(slot);
    }
}

// It says nothing about the case in hand.
static bool is_aside(const DtFinding *finding) {
    return finding->basis == DT_INCIDENTAL || finding->pending;
}

static void take_message(DtWorkerSlot *slot, const DtMessage *message) {
    if (is_aside(&message->finding)) {
        file_finding(slot->pool, &message->finding);
        return;
    }
    dt_buffer_truncate(&slot->recovery, 0);
    if (message->is_draft) {
        dt_put_message(&slot->recovery, &message->finding, true);
    } else {
        file_finding(slot->pool, &message->finding);
        slot->reported_end = message->finding.number + 1;
    }
}

bool dt_worker_slot_read_messages(DtWorkerSlot *slot) {
    if (!dt_process_read(&slot->process.messages, &slot->inbox)) {
        return false;
    }
    slot->stalled = 0; // it may have been waiting for us
    return true;
}

void dt_worker_slot_take_messages(DtWorkerSlot *slot, uint64_t end) {
    DtBuffer *inbox = &slot->inbox;
    size_t used = 0;
    while (!slot->garbled && used < inbox->length) {
        DtMessage message;
        DtMessageState state = dt_message_read(inbox->bytes + used, inbox->length - used, &message);
        if (state != DT_MESSAGE_WHOLE ||
            (message.finding.number >= end && !is_aside(&message.finding))) {
            slot->garbled = state == DT_MESSAGE_GARBLED;
            break;
        }
        take_message(slot, &message);
        used += message.length;
    }
    if (slot->garbled) {
        dt_pool_fail(slot->pool, "a worker has corrupted its memory", "its report is garbled");
    }
    if (used) {
        dt_keep_last(inbox, inbox->length - used);
    }
}

bool dt_worker_slot_read_output(DtWorkerSlot *slot) {
    bool any = dt_process_read(&slot->process.output, &slot->output);
    dt_keep_last(&slot->output, KEPT_OUTPUT_BYTES);
    return any;
}

static void start_recovery(DtWorkerSlot *slot, uint64_t number, int wait_status) {
    DtArena arena = {0};
    DtEvidence evidence = {
        .kind = slot->timed_out ? DT_HANG : DT_CRASH,
        .stage = slot->shared->stage,
        .wait_status = wait_status,
        .timeout = slot->pool->plan->settings.timeout,
        .output = dt_printable(&arena, dt_buffer_text(&slot->output), slot->output.length)};
    DtCause symptom = dt_symptom(&evidence, &arena);
    DtFinding finding = {.kind = evidence.kind,
                         .number = number,
                         .cause = dt_cause_key(&symptom, &arena),
                         .detail = dt_detail(&evidence, &arena),
                         .output = evidence.output,
                         .by_sanitizer = dt_has_sanitizer_report(evidence.output)};
    dt_put_message(&slot->recovery, &finding, true);
    slot->recovery_stage = evidence.stage;
    dt_arena_free(&arena);
}

// Accounts, exactly once, for the case that the dead worker had in hand.
static void settle_case(DtWorkerSlot *slot, int wait_status) {
    DtSharedSlot *shared = slot->shared;
    DtProgress progress = dt_slot_progress(shared);
    if (progress.next == progress.end) {
        if (++slot->idle_deaths == MOST_IDLE_DEATHS && !slot->pool->killed) {
            dt_pool_fail(slot->pool, "workers keep dying between cases",
                         dt_buffer_text(&slot->output));
        }
        return;
    }
    slot->idle_deaths = 0;
    uint64_t number = dt_plan_number(slot->pool->plan, progress.next);
    if (slot->reported_end != number + 1) {
        bool killed = WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGKILL;
        bool blameless =
            slot->timed_out ? shared->version != slot->seen_version : slot->pool->killed;
        if (killed && blameless) {
            return; // we killed it, and not for this case
        }
        slot->timed_out = slot->timed_out && killed;
        start_recovery(slot, number, wait_status);
        dt_slot_snapshot(shared, slot->synced); // which stands until the finding is filed
    }
    progress.next++;
    progress.nodes += shared->stage > DT_STAGE_GENERATOR ? shared->nodes : 0;
    dt_slot_publish(shared, &progress);
}

void dt_worker_slot_reap(DtWorkerSlot *slot, int flags) {
    int wait_status = 0;
    if (!slot->process.id || waitpid(slot->process.id, &wait_status, flags) <= 0) {
        return;
    }
    while (dt_worker_slot_read_messages(slot)) {
    }
    dt_worker_slot_take_messages(slot, UINT64_MAX);
    dt_worker_slot_read_output(slot); // one read empties a pipe
    dt_process_forget(&slot->process);
    slot->pool->running--;
    if (slot->shared->cannot_run && !slot->pool->failed) {
        dt_pool_fail(slot->pool, "the campaign cannot go on", dt_buffer_text(&slot->output));
    }
    if (slot->recovery.length) {
        // A draft about the case in hand settles that case.
        uint64_t number = dt_message_finding(&slot->recovery).number;
        abandon_recovery(slot);
        if (number == dt_plan_number(slot->pool->plan, dt_slot_progress(slot->shared).next)) {
            slot->reported_end = number + 1;
            settle_case(slot, wait_status);
        }
    } else if (slot->shared->stage == DT_STAGE_FINISHED) {
        return;
    } else {
        settle_case(slot, wait_status);
    }
    dt_worker_slot_start(slot);
}
