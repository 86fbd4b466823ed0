// Takes one finding down to its cause.
#ifndef FUZZ_TRIAGE_DIAGNOSIS_H
#define FUZZ_TRIAGE_DIAGNOSIS_H

#include "fuzz/triage/culprit.h"
#include "fuzz/triage/fix_search.h"

typedef struct {
    DtCase reduced;
    DtEvidence evidence;   // of the reduced case
    bool is_complete;      // false if the attempts ran out, so the cause may be wrong
    DtFixes fixes;         // those that explain the reduced case, inverted; or 0
    const DtNode *culprit; // otherwise: in the reduced program
    const DtNode *origin;  // the same in the program as it came; NULL if the reducer made it
    DtConstruct construct; // the culprit's, with every operator that shows the same
    DtCause cause;
} DtDiagnosis;

// `evidence` is the case's. False if the finding does not show again. The result lives in the
// arena.
bool dt_diagnose(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                 const DtEvidence *evidence, uint64_t attempts, DtDiagnosis *diagnosis,
                 DtArena *arena);

// Fixes that explain the outcome and that other programs confirm; 0 if there are none.
DtFixes dt_confirmed_fixes(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                           const DtOutcome *candidate);

#endif
