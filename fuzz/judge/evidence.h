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

#endif
