// Another bug gets into a reduction when a construct comes to do something else: by another rule,
// or on operands that a known bug needs.
#ifndef FUZZ_TRIAGE_DRIFT_H
#define FUZZ_TRIAGE_DRIFT_H

#include "fuzz/triage/facts.h"
#include "fuzz/triage/known_causes.h"
#include "fuzz/triage/trial.h"

// The first three members are given. A zeroed guard lets everything through. Free the arena.
typedef struct {
    const DtTrialRunner *runner;
    const DtKnownCauses *avoided; // may be NULL
    DtCause symptom;
    // Of the last case that was let through.
    bool has_case;
    uint64_t uses[DT_MOST_RULES];
    DtFacts facts; // once it is small
    DtArena arena;
} DtDriftGuard;

// Call this for each case that fails, from the first on.
bool dt_keeps_to_the_bug(DtDriftGuard *guard, const DtCase *subject, DtArena *scratch);

#endif
