// Reduces a finding without drifting to another.
#ifndef FUZZ_TRIAGE_REDUCE_H
#define FUZZ_TRIAGE_REDUCE_H

#include "fuzz/triage/known_causes.h"
#include "fuzz/triage/trial.h"

enum { DT_USUAL_ATTEMPTS = 10000 };

typedef struct {
    DtFixes explaining; // if not 0: these fixes explain the finding, and must go on doing so
    DtFixes wanted;     // if not 0: one of them, which must go on being needed
    DtFixes known;      // otherwise: these do not explain it, and must not come to
    const DtKnownCauses *avoided; // it must not come to meet their triggers; may be NULL
    uint64_t attempts;            // counted down
} DtReductionGoal;

// `evidence` is the case's. The result lives in the arena.
DtCase dt_shrink_finding(DtTrialRunner *runner, const DtCase *subject, const DtEvidence *evidence,
                         DtReductionGoal *goal, DtArena *arena);

#endif
