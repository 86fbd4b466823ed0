// A worker's side of its engine.
#include "fuzz/guided/driver.h"

#include "fuzz/implementation/answer.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { TICKS_A_SECOND = 100, MOST_IDLE_SECONDS = 120, LOG_BYTES = 16384, FAILURE_BYTES = 1500 };

static const char *log_tail(const DtFuzzingEngine *engine, off_t most, DtArena *arena) {
    int file = open(engine->log, O_RDONLY | O_CLOEXEC);
    off_t size = file < 0 ? 0 : lseek(file, 0, SEEK_END);
    char *bytes = dt_alloc(arena, (size_t)most);
    ssize_t length = size > 0 ? pread(file, bytes, (size_t)most, size > most ? size - most : 0) : 0;
    if (file >= 0) {
        close(file);
    }
    return dt_printable(arena, bytes, length > 0 ? (size_t)length : 0);
}

static const DtFuzzingEngine *engine_of(const DtPlan *plan, size_t job) {
    return &((const DtGuidedRun *)plan->source_state)->engines[job];
}

// The parent finds the cause in the worker's output.
static bool has_failed(const DtPlan *plan, const DtFuzzingEngine *engine, double idle) {
    const DtChannel *channel = engine->channel;
    if (channel->corpus_errno) {
        dprintf(STDERR_FILENO, "cannot add to the corpus in %s: %s", channel->corpus,
                strerror(channel->corpus_errno));
        return true;
    }
    bool ended = poll(&(struct pollfd){engine->child.ending, POLLIN, 0}, 1, 0) > 0;
    if (!ended && idle < MOST_IDLE_SECONDS) {
        return false;
    }
    DtArena arena = {0};
    dprintf(STDERR_FILENO, "the engine %s %s. It last printed:\n%s",
            dt_driver_names[plan->settings.driver], ended ? "has ended" : "runs no cases",
            log_tail(engine, FAILURE_BYTES, &arena));
    dt_arena_free(&arena);
    return true;
}

static void post_counts(DtChannel *channel, DtSharedSlot *slot) {
    DtProgress progress = dt_slot_progress(slot);
    progress.ok += atomic_exchange(&channel->ok, 0);
    progress.error += atomic_exchange(&channel->error, 0);
    progress.inconclusive += atomic_exchange(&channel->inconclusive, 0);
    progress.nodes += atomic_exchange(&channel->nodes, 0);
    memcpy(slot->compared.kinds, channel->kind_counts, sizeof slot->compared.kinds);
    memcpy(slot->compared.rules, channel->rule_counts, sizeof slot->compared.rules);
    dt_slot_publish(slot, &progress);
}

static bool is_asked(DtChannel *channel) {
    const long second = 1000000000;
    struct timespec until;
    clock_gettime(CLOCK_MONOTONIC, &until);
    until.tv_nsec += second / TICKS_A_SECOND;
    until.tv_sec += until.tv_nsec / second;
    until.tv_nsec %= second;
    return sem_clockwait(&channel->asked, CLOCK_MONOTONIC, &until) == 0;
}

// The log is emptied, so that it tells only of the next fault.
static void release_target(const DtFuzzingEngine *engine) {
    DtChannel *channel = engine->channel;
    if (channel->is_waiting) {
        channel->is_waiting = channel->timed_out = false;
        if (channel->died && truncate(engine->log, 0) != 0) {
            perror(engine->log);
        }
        sem_post(&channel->answered);
    }
}

// Time is counted in ticks, so that being suspended is not a hang. When the campaign is ending, the
// case in hand still gets its whole timeout.
static bool await(const DtPlan *plan, DtSharedState *state, DtSharedSlot *slot) {
    const DtFuzzingEngine *engine = engine_of(plan, (size_t)(slot - state->slots));
    DtChannel *channel = engine->channel;
    channel->is_closed = channel->version && state->stop != DT_KEEP_RUNNING;
    release_target(engine);
    uint64_t version = channel->version;
    for (double stalled = 0; !is_asked(channel);) {
        pid_t holder = channel->holder;
        post_counts(channel, slot);
        if (channel->is_closed && !holder) {
            return false;
        }
        stalled = channel->version == version ? stalled + 1.0 / TICKS_A_SECOND : 0;
        channel->timed_out = channel->timed_out && stalled > 0;
        version = channel->version;
        channel->is_closed = version && state->stop != DT_KEEP_RUNNING;
        if (holder && !channel->timed_out && stalled > plan->settings.timeout) {
            channel->timed_out = true;
            kill(holder, SIGKILL);
        }
        if (has_failed(plan, engine, stalled - plan->settings.timeout)) {
            slot->cannot_run = true;
            return false;
        }
    }
    channel->is_waiting = true;
    post_counts(channel, slot);
    return true;
}

static DtCase take(const DtPlan *plan, size_t job, DtArena *arena) {
    const DtChannel *channel = engine_of(plan, job)->channel;
    return dt_input_case(plan->settings.row, &plan->generation,
                         (DtInput){channel->bytes, channel->length}, arena);
}

// NULL for a time-out, which the machine's load may explain.
static const DtFault *fault_in_target(const DtPlan *plan, size_t job, DtArena *arena) {
    const DtFuzzingEngine *engine = engine_of(plan, job);
    if (engine->channel->timed_out) {
        return NULL;
    }
    DtFault fault = {{.kind = DT_DIVERGENCE, .stage = DT_STAGE_FUZZ_TARGET, .flaky = true},
                     "the two evaluators differed in the fuzz target",
                     ""};
    if (engine->channel->died) {
        fault.cause.kind = DT_CRASH;
        fault.output = log_tail(engine, LOG_BYTES, arena);
        dt_identify_crash(fault.output, &fault.cause, arena);
        fault.detail = "the fuzz target died while it ran or mutated this case";
    }
    return dt_fault_copy(arena, &fault);
}

void dt_guide_plan(DtPlan *plan, DtGuidedRun *run) {
    static const DtCaseSource source = {dt_start_engines, dt_stop_engines, await, take,
                                        fault_in_target};
    plan->source = &source;
    plan->source_state = run;
}
