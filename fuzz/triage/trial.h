// Running a case again, for triage, and what it shows.
#ifndef FUZZ_TRIAGE_TRIAL_H
#define FUZZ_TRIAGE_TRIAL_H

#include "fuzz/judge/judge.h"

typedef struct {
    DtJudge judge;
    // If not 0, each trial runs in a child process, which shows crashes and hangs and nothing else.
    // The child may take this many seconds.
    double guard;
    // If not 0, each trial is first run in that way, and is inconclusive unless it ends well.
    double precaution;
    void (*heartbeat)(void *context); // called for each trial; may be NULL
    bool (*must_stop)(void *context); // asked during a reduction; may be NULL
    void *context;
    uint64_t trials; // so far; one that takes a restart counts as many
    bool was_stopped;
} DtTrialRunner;

DtJudgement dt_trial(DtTrialRunner *runner, const DtCase *subject, DtArena *arena);

// Whether `work` comes to its end in a child process, with no trial longer than `timeout`.
bool dt_survives(const DtTrialRunner *runner, double timeout,
                 void (*work)(DtTrialRunner *runner, void *context), void *context);

// The guard under which to reduce such a failure. Every trial that hangs takes all of it.
static inline double dt_guard_for(DtFindingKind kind, double timeout) {
    const double brief = 0.25;
    return kind == DT_HANG && timeout > brief ? brief : timeout;
}

// A terse outcome of the reference, with those fixes inverted.
DtOutcome dt_reference_with(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                            DtArena *arena);

// Compares as the differential oracle does, so only in what the candidate observes.
DtVerdict dt_compare_observed(const DtTrialRunner *runner, const DtCase *subject,
                              const DtOutcome *reference, const DtOutcome *other);

// Whether the evidence is of the reference and the candidate giving different answers.
static inline bool dt_is_difference(const DtEvidence *evidence) {
    return evidence->kind == DT_DIVERGENCE && !evidence->rewrite;
}

// Whether the evidence is of a side that gave no proper answer.
static inline bool dt_is_failure(const DtEvidence *evidence) {
    return evidence->kind != DT_DIVERGENCE && evidence->kind != DT_UNSOUND;
}

#endif
