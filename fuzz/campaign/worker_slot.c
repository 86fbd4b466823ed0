#include "fuzz/campaign/worker_slot.h"

#include "fuzz/campaign/worker.h"
#include "fuzz/implementation/external.h"
#include "fuzz/judge/evidence.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    KEPT_OUTPUT_BYTES = 32 * 1024, // room for a sanitizer's report
    MOST_IDLE_DEATHS = 3,
};

static void pulse(void *slot) {
    dt_slot_pulse(slot);
}

// The parent finds the failure in the worker's output.
static void part_with(const DtCandidate *candidate, DtSlot *slot) {
    const char *failure = dt_candidate_failure(candidate);
    if (failure) {
        dprintf(STDERR_FILENO, "%.*s", KEPT_OUTPUT_BYTES, failure);
        slot->cannot_run = true;
    }
    dt_peer_stop(candidate->peer);
}

static void work(void *context, int channel) {
    DtJob *job = context;
    DtCrew *crew = job->crew;
    DtWorker worker = {.plan = crew->plan,
                       .board = crew->board,
                       .slot = job->slot,
                       .buckets = &crew->buckets,
                       .channel = channel};
    const DtCandidate *candidate = &crew->plan->candidate;
    if (candidate->peer) { // which keeps its own time, so as to tell what went wrong
        candidate->peer->link.pulse = (DtPulse){pulse, job->slot};
    }
    if (job->inquest.length) {
        dt_worker_inquest(&worker, dt_message_finding(&job->inquest), job->inquest_stage);
    }
    dt_worker_run(&worker);
    if (candidate->peer) {
        part_with(candidate, job->slot);
    }
    dt_arena_free(&worker.arena);
    dt_buffer_free(&worker.text);
}

static void file_finding(DtCrew *crew, const DtFinding *finding) {
    DtKept *kept = dt_buckets_add(&crew->buckets, finding);
    if (kept) {
        dt_put_message(&kept->unsaved, finding, false);
    }
}

// Files the finding as far as it has come.
static void abandon_inquest(DtJob *job) {
    DtFinding finding = dt_message_finding(&job->inquest);
    file_finding(job->crew, &finding);
    dt_buffer_truncate(&job->inquest, 0);
}

void dt_job_start(DtJob *job) {
    DtCrew *crew = job->crew;
    dt_buffer_truncate(&job->inbox, 0);
    dt_buffer_truncate(&job->output, 0);
    job->stalled = 0;
    job->timed_out = job->garbled = false;
    dt_slot_enter(job->slot, DT_STAGE_BETWEEN);
    if (!crew->dismissed && !crew->failed) {
        if (dt_process_start(&job->process, work, job)) {
            crew->running++;
            if (crew->plan->candidate.peer) { // the child that said hello is the first worker's
                dt_child_forget(&crew->plan->candidate.peer->link.child);
            }
            return;
        }
        dt_crew_fail(crew, "cannot start a worker", strerror(errno));
    }
    if (job->inquest.length) {
        abandon_inquest(job);
    }
}

static void take_message(DtJob *job, const DtMessage *message) {
    dt_buffer_truncate(&job->inquest, 0);
    if (message->is_draft) {
        dt_put_message(&job->inquest, &message->finding, true);
    } else {
        file_finding(job->crew, &message->finding);
        job->reported_end = message->finding.number + 1;
    }
}

bool dt_job_read_messages(DtJob *job) {
    if (!dt_process_read(&job->process.messages, &job->inbox)) {
        return false;
    }
    job->stalled = 0; // it may have been waiting for us
    return true;
}

void dt_job_take_messages(DtJob *job, uint64_t end) {
    DtBuffer *inbox = &job->inbox;
    size_t used = 0;
    while (!job->garbled && used < inbox->length) {
        DtMessage message;
        DtMessageState state = dt_message_read(inbox->bytes + used, inbox->length - used, &message);
        if (state != DT_MESSAGE_WHOLE || message.finding.number >= end) {
            job->garbled = state == DT_MESSAGE_GARBLED;
            break;
        }
        take_message(job, &message);
        used += message.length;
    }
    if (job->garbled) {
        dt_crew_fail(job->crew, "a worker has run wild", "its report is garbled");
    }
    if (used) {
        dt_keep_last(inbox, inbox->length - used);
    }
}

bool dt_job_read_output(DtJob *job) {
    bool any = dt_process_read(&job->process.output, &job->output);
    dt_keep_last(&job->output, KEPT_OUTPUT_BYTES);
    return any;
}

static void open_inquest(DtJob *job, uint64_t number, int wait_status) {
    DtArena arena = {0};
    DtBuffer output = {0};
    dt_put_printable(&output, dt_buffer_text(&job->output), job->output.length);
    DtEvidence evidence = {.kind = job->timed_out ? DT_HANG : DT_CRASH,
                           .stage = job->slot->stage,
                           .wait_status = wait_status,
                           .timeout = job->crew->plan->timeout,
                           .output = dt_buffer_text(&output)};
    DtFinding finding = {.kind = evidence.kind,
                         .number = number,
                         .signature = dt_signature(&evidence, &arena),
                         .detail = dt_detail(&evidence, &arena),
                         .output = evidence.output};
    dt_put_message(&job->inquest, &finding, true);
    job->inquest_stage = evidence.stage;
    dt_buffer_free(&output);
    dt_arena_free(&arena);
}

// Accounts, exactly once, for the case that the dead worker had in hand.
static void settle_case(DtJob *job, int wait_status) {
    DtSlot *slot = job->slot;
    DtProgress progress = dt_slot_progress(slot);
    if (progress.next == progress.end) {
        if (++job->idle_deaths == MOST_IDLE_DEATHS && !job->crew->dismissed) {
            dt_crew_fail(job->crew, "workers keep dying between cases",
                         dt_buffer_text(&job->output));
        }
        return;
    }
    job->idle_deaths = 0;
    uint64_t number = dt_plan_number(job->crew->plan, progress.next);
    if (job->reported_end != number + 1) {
        bool killed = WIFSIGNALED(wait_status) && WTERMSIG(wait_status) == SIGKILL;
        bool blameless = job->timed_out ? slot->version != job->seen_version : job->crew->dismissed;
        if (killed && blameless) {
            return; // we killed it, and not for this case
        }
        job->timed_out = job->timed_out && killed;
        open_inquest(job, number, wait_status);
        dt_slot_snapshot(slot, job->settled); // which stands until the finding is filed
    }
    progress.next++;
    progress.nodes += slot->stage > DT_STAGE_GENERATOR ? slot->nodes : 0;
    dt_slot_publish(slot, &progress);
}

void dt_job_reap(DtJob *job, int flags) {
    int wait_status = 0;
    if (!job->process.id || waitpid(job->process.id, &wait_status, flags) <= 0) {
        return;
    }
    while (dt_job_read_messages(job)) {
    }
    dt_job_take_messages(job, UINT64_MAX);
    dt_job_read_output(job); // one read empties a pipe
    dt_process_forget(&job->process);
    job->crew->running--;
    if (job->slot->cannot_run && !job->crew->failed) {
        dt_crew_fail(job->crew, "the campaign cannot go on", dt_buffer_text(&job->output));
    }
    if (job->inquest.length) {
        // A draft about the case in hand settles that case.
        uint64_t number = dt_message_finding(&job->inquest).number;
        abandon_inquest(job);
        if (number == dt_plan_number(job->crew->plan, dt_slot_progress(job->slot).next)) {
            job->reported_end = number + 1;
            settle_case(job, wait_status);
        }
    } else if (job->slot->stage == DT_STAGE_FINISHED) {
        return;
    } else {
        settle_case(job, wait_status);
    }
    dt_job_start(job);
}
