// Takes one finding down to its cause.
#ifndef FUZZ_TRIAGE_DIAGNOSIS_H
#define FUZZ_TRIAGE_DIAGNOSIS_H

#include "fuzz/triage/fix_search.h"
#include "fuzz/triage/trigger.h"

// What triage knows of the candidate.
typedef struct {
    DtDeviations *deviations;
    const DtKnownCauses *causes; // may be NULL
    uint64_t attempts;
} DtDiagnosisOptions;

typedef struct {
    DtCase reduced;
    DtEvidence evidence; // of the reduced case
    bool is_complete;    // false if the attempts ran out, so the cause may be wrong
    bool shows;          // the last reduction ended in a case that fails
    bool is_finding;     // false for a `limit` that is not shown to be on a trivial program
    DtCause cause;
    DtFixes fixes;         // those that explain the reduced case, inverted; or 0
    const DtNode *culprit; // otherwise: in the reduced program; NULL if no construct is to blame
    const DtNode *origin;  // the same in the program as it came; NULL if the reducer made it
    DtTriggerCheck check;  // see dt_check_diagnosis
} DtDiagnosis;

// `evidence` is the case's. False if the finding does not show again. If the runner is stopped, the
// diagnosis has only the smallest case so far. It lives in the arena.
bool dt_diagnose(DtTrialRunner *runner, DtDiagnosisOptions options, const DtCase *subject,
                 const DtEvidence *evidence, DtDiagnosis *diagnosis, DtArena *arena);

// Tries the trigger, if there is one, on fresh variants. `known` may be NULL.
void dt_check_diagnosis(DtTrialRunner *runner, const DtKnownCauses *known, DtDiagnosis *diagnosis,
                        DtArena *arena);

// Fixes that explain the outcome and that other programs confirm; 0 if there are none.
DtFixes dt_confirmed_fixes(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                           const DtOutcome *candidate);

// Above this many nodes, every run of a case counts.
enum { DT_LARGE_CASE = 2000 };

#endif
