// All that `reduce` and `explain` find out about one case.
#ifndef FUZZ_TRIAGE_ANALYSIS_H
#define FUZZ_TRIAGE_ANALYSIS_H

#include "fuzz/triage/diagnosis.h"

typedef struct {
    const DtCase *subject;
    DtVerdict verdict;
    bool is_diagnosed; // false if nothing goes wrong, or not every time
    DtDiagnosis diagnosis;
    DtFixes fixes;    // that explain the whole case, and not just the reduced one
    const char *text; // for people
} DtAnalysis;

// A reduced case that meets the trigger of a known cause gets that cause. `known` may be NULL.
DtAnalysis dt_analyse(DtTrialRunner *runner, const DtKnownCauses *known, const DtCase *subject,
                      uint64_t attempts, DtArena *arena);

bool dt_share_a_cause(const DtAnalysis *a, const DtAnalysis *b);

// For `known`. Free it.
DtKnownCauses dt_only_cause(const DtCause *cause);

#endif
