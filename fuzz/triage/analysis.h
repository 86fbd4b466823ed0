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

DtAnalysis dt_analyse(DtTrialRunner *runner, const DtCase *subject, uint64_t attempts,
                      DtArena *arena);

bool dt_share_a_cause(const DtAnalysis *a, const DtAnalysis *b);

#endif
