// Running a case again, for triage, and what it shows.
#ifndef FUZZ_TRIAGE_TRIAL_H
#define FUZZ_TRIAGE_TRIAL_H

#include "fuzz/judge/judge.h"

enum { DT_MOST_OTHER_FAILURES = 4 };

// Cases that triage made, and that failed in another way than the one in hand.
typedef struct {
    DtCase cases[DT_MOST_OTHER_FAILURES];
    uint64_t symptoms[DT_MOST_OTHER_FAILURES]; // hashes
    size_t count;
    DtArena arena;
} DtOtherFailures;

// Trials of small cases that hung, or took far longer than others.
typedef struct {
    unsigned count;
    double seconds;
} DtWaits;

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
    DtOtherFailures *others; // may be NULL
    bool may_change_fixes;   // though the candidate is not known to follow them
    size_t nodes;            // of the smallest failing case of the reduction under way
    DtWaits waits;
    double quickest; // trial so far, in seconds; 0 at first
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

// Whether, since the runner had those waits, there have been `most` more, or they have taken as
// long as an eighth as many whole timeouts.
bool dt_has_waited(const DtTrialRunner *runner, DtWaits since, unsigned most);

// Once true, it stays so.
bool dt_must_stop(DtTrialRunner *runner);

// A hang takes a wait, and any failure of a lasting process takes a restart.
bool dt_is_slow_to_show(const DtTrialRunner *runner, const DtEvidence *evidence);

// Keeps the smallest case of each symptom, for the runner's `others`.
void dt_note_other_failure(DtTrialRunner *runner, const DtCase *subject,
                           const DtJudgement *judgement);

// Whether the node is of a sort that has a value.
bool dt_is_valued(const DtRegistryRow *row, const DtNode *node);

// False unless the JSON is a case in the row's language.
bool dt_case_of_language(const DtRegistryRow *row, const char *json, DtCase *subject,
                         DtArena *arena);

#endif
