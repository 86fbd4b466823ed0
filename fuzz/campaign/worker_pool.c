#include "fuzz/campaign/worker_pool.h"

#include "fuzz/campaign/worker_slot.h"
#include "fuzz/guided/driver.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>

enum { TICK_MILLISECONDS = 50 };

void dt_crew_fail(DtCrew *crew, const char *what, const char *cause) {
    crew->failed = true;
    dt_buffer_truncate(crew->failure, 0);
    dt_put_format(crew->failure, "%s: %s", what, cause);
}

// Lore takes much room, and is left untouched except in the first slot's snapshots.
static DtSnapshot *new_snapshot(const DtSlot *slot) {
    DtSnapshot *snapshot = dt_reallocate(NULL, sizeof *snapshot);
    dt_slot_snapshot(slot, snapshot);
    return snapshot;
}

static void hand_down(DtSlot *slot, const DtLore *lore) {
    dt_lore_copy(&slot->lore, lore);
    dt_lore_copy(&slot->posted[0].lore, lore);
    dt_lore_copy(&slot->posted[1].lore, lore);
}

bool dt_crew_start(DtCrew *crew, const DtPlan *plan, const DtCheckpoint *from, DtBuckets *buckets,
                   DtBuffer *failure) {
    *crew = (DtCrew){.plan = plan,
                     .failure = failure,
                     .buckets = *buckets,
                     .board = dt_board_new(plan->jobs, from->left, from->left_count)};
    *buckets = (DtBuckets){0};
    if (!crew->board) {
        dt_crew_fail(crew, "cannot share memory with the workers", strerror(errno));
        return false;
    }
    DtError error;
    if (plan->guide && !dt_guide_start(plan, &error)) {
        dt_crew_fail(crew, "cannot start the engines", error.message);
        return false;
    }
    if (from->lore) {
        hand_down(&crew->board->slots[0], from->lore);
    }
    crew->survey = (DtSnapshot **)dt_reallocate(NULL, plan->jobs * sizeof(DtSnapshot *));
    crew->jobs = dt_reallocate(NULL, plan->jobs * sizeof *crew->jobs);
    crew->watched = dt_reallocate(NULL, (2 * plan->jobs + 1) * sizeof *crew->watched);
    for (size_t i = 0; i < plan->jobs; i++) {
        crew->jobs[i] =
            (DtJob){.crew = crew, .slot = &crew->board->slots[i], .process = DT_NO_PROCESS};
        crew->jobs[i].settled = new_snapshot(crew->jobs[i].slot);
        crew->survey[i] = new_snapshot(crew->jobs[i].slot);
        dt_job_start(&crew->jobs[i]);
    }
    return !crew->failed;
}

void dt_crew_listen(DtCrew *crew, int wake) {
    size_t count = crew->plan->jobs;
    struct pollfd *watched = crew->watched;
    for (size_t i = 0; i < count; i++) {
        watched[2 * i] = (struct pollfd){.fd = crew->jobs[i].process.messages, .events = POLLIN};
        watched[2 * i + 1] = (struct pollfd){.fd = crew->jobs[i].process.output, .events = POLLIN};
    }
    watched[2 * count] = (struct pollfd){.fd = wake, .events = POLLIN};
    if (poll(watched, 2 * count + 1, TICK_MILLISECONDS) < 0 && errno != EINTR) {
        dt_crew_fail(crew, "cannot wait for the workers", strerror(errno));
    }
    for (size_t i = 0; i < count; i++) {
        if (watched[2 * i].revents) {
            dt_job_read_messages(&crew->jobs[i]);
        }
        if (watched[2 * i + 1].revents) {
            dt_job_read_output(&crew->jobs[i]);
        }
    }
}

// A worker sends a finding before it posts its case as done, and one read empties a pipe.
bool dt_crew_settle(DtCrew *crew) {
    if (!dt_board_survey(crew->board, crew->survey, &crew->unclaimed)) {
        return false;
    }
    for (size_t i = 0; i < crew->plan->jobs; i++) {
        DtJob *job = &crew->jobs[i];
        DtSnapshot *fresh = crew->survey[i];
        dt_job_read_messages(job);
        dt_job_take_messages(job, dt_plan_number(crew->plan, fresh->progress.next));
        if (!job->inquest.length) {
            crew->survey[i] = job->settled;
            job->settled = fresh;
        }
    }
    return true;
}

const DtSnapshot *dt_crew_settled(const DtCrew *crew, size_t job) {
    return crew->jobs[job].settled;
}

static int by_position(const void *left, const void *right) {
    uint64_t a = ((const DtSpan *)left)->first;
    uint64_t b = ((const DtSpan *)right)->first;
    return (a > b) - (a < b);
}

DtCheckpoint dt_crew_checkpoint(const DtCrew *crew, DtArena *arena) {
    const DtBoard *board = crew->board;
    DtSpan *left = DT_NEW_ARRAY(arena, DtSpan, board->slot_count + board->span_count);
    size_t count = 0;
    for (size_t i = 0; i < board->slot_count; i++) {
        const DtProgress *progress = &crew->jobs[i].settled->progress;
        left[count] = (DtSpan){progress->next, progress->end};
        count += progress->next < progress->end;
    }
    for (size_t i = 0; i < board->span_count; i++) {
        DtSpan span = board->spans[i];
        left[count] =
            (DtSpan){span.first > crew->unclaimed ? span.first : crew->unclaimed, span.end};
        count += crew->unclaimed < span.end;
    }
    qsort(left, count, sizeof *left, by_position);
    const DtSnapshot *first = crew->jobs[0].settled;
    DtLore *lore = DT_NEW_ARRAY(arena, DtLore, 1);
    dt_lore_copy(lore, &first->lore);
    lore->agreed_before += first->progress.ok + first->progress.error;
    return (DtCheckpoint){.left = left, .left_count = count, .lore = lore};
}

void dt_crew_reap(DtCrew *crew) {
    for (size_t i = 0; i < crew->plan->jobs; i++) {
        dt_job_reap(&crew->jobs[i], WNOHANG);
    }
}

void dt_crew_watch(DtCrew *crew, double seconds) {
    // A long gap means that we were suspended or held up, and perhaps the workers with us.
    const double most_seconds = 2 * TICK_MILLISECONDS / 1000.0;
    for (size_t i = 0; i < crew->plan->jobs; i++) {
        DtJob *job = &crew->jobs[i];
        if (!job->process.id || job->timed_out) {
            continue;
        }
        uint64_t version = job->slot->version;
        double stalled = job->stalled + (seconds < most_seconds ? seconds : most_seconds);
        uint64_t pulse = job->slot->pulse;
        job->stalled = version == job->seen_version && pulse == job->seen_pulse ? stalled : 0;
        job->seen_pulse = pulse;
        job->seen_version = version;
        if (job->stalled > crew->plan->timeout) {
            job->timed_out = true;
            kill(job->process.id, SIGKILL);
        }
    }
}

void dt_crew_dismiss(DtCrew *crew) {
    crew->dismissed = true;
    for (size_t i = 0; crew->jobs && i < crew->plan->jobs; i++) {
        if (crew->jobs[i].process.id) {
            kill(crew->jobs[i].process.id, SIGKILL);
            dt_job_reap(&crew->jobs[i], 0);
        }
    }
}

void dt_crew_free(DtCrew *crew) {
    dt_crew_dismiss(crew);
    for (size_t i = 0; crew->jobs && i < crew->plan->jobs; i++) {
        dt_buffer_free(&crew->jobs[i].inbox);
        dt_buffer_free(&crew->jobs[i].output);
        dt_buffer_free(&crew->jobs[i].inquest);
        free(crew->jobs[i].settled);
        free(crew->survey[i]);
    }
    if (crew->plan->guide) {
        dt_guide_stop(crew->plan->guide);
    }
    free((void *)crew->survey);
    free(crew->jobs);
    free(crew->watched);
    dt_buckets_free(&crew->buckets);
    if (crew->board) {
        dt_board_free(crew->board);
    }
}
