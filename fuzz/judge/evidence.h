// What decides a finding's bucket, and the line that describes it.
#ifndef FUZZ_JUDGE_EVIDENCE_H
#define FUZZ_JUDGE_EVIDENCE_H

#include "fuzz/implementation/implementation.h"

// All that is known of what went wrong.
typedef struct {
    DtFindingKind kind;
    // Of a divergence or an unsound outcome.
    const DtOutcome *reference, *candidate;
    // Of a divergence. If `rewrite` is not NULL, both outcomes are the candidate's: `reference` of
    // the case, and `candidate` of `rewritten`.
    DtDifference difference;
    const char *rewrite;
    const DtCase *rewritten;
    // Of an unsound outcome.
    DtViolation violation;
    bool reference_is_sound; // so the fault is not the definition's
    // Of a crash or a hang.
    DtStage stage;
    int wait_status;
    double timeout;
    const char *output;
    const struct DtFault *fault; // if it is another implementation that failed
} DtEvidence;

// All that can be said of the cause without triage.
DtCause dt_symptom(const DtEvidence *evidence, DtArena *arena);

// A line about this one case.
const char *dt_detail(const DtEvidence *evidence, DtArena *arena);

// Whether the finding is that a well-typed program was rejected.
bool dt_is_stuck(const DtEvidence *evidence);

// The candidate's reason for that, without a label that says so again; NULL if it gave none.
const char *dt_why_stuck(const DtEvidence *evidence);

// Whether the evidence is of the reference and the candidate giving different answers.
static inline bool dt_is_difference(const DtEvidence *evidence) {
    return evidence->kind == DT_DIVERGENCE && !evidence->rewrite;
}

// Whether the evidence is of an implementation that gave no proper answer.
static inline bool dt_is_failure(const DtEvidence *evidence) {
    return evidence->kind == DT_CRASH || evidence->kind == DT_HANG || evidence->kind == DT_PROTOCOL;
}

// Tells symptoms apart more finely than dt_symptom: by where in the outcome they differ, and by the
// first words of the candidate's reason or exception.
uint64_t dt_symptom_hash(const DtEvidence *evidence);

#endif
