// Decides the bucket of each finding in a campaign. What is new is always reduced. What has a known
// cause is recognised cheaply, so that a common bug does not take all the time.
#ifndef FUZZ_TRIAGE_TRIAGE_H
#define FUZZ_TRIAGE_TRIAGE_H

#include "fuzz/triage/diagnosis.h"
#include "fuzz/triage/known_causes.h"

typedef struct {
    DtTrialRunner runner;
    DtKnownCauses *known;
    uint64_t cases;  // run by this job so far; they earn the budget
    bool is_hurried; // the campaign is ending
} DtTriage;

typedef struct {
    const char *cause; // the bucket's key; NULL if the finding does not show again
    bool is_presumed;  // it resembles the bucket, but nothing was run to check that
    bool is_diagnosed;
    bool is_cut_short; // the diagnosis has a smaller case, but time ran out before the cause
    DtDiagnosis diagnosis;
} DtTriageResult;

// The bucket of a finding that known fixes explain, or NULL. Runs the reference alone.
const char *dt_triage_by_deviation(DtTriage *triage, const DtCase *subject,
                                   const DtEvidence *evidence);

// The symptom, told apart further by the sort of thing that differs.
const char *dt_fine_symptom(const DtEvidence *evidence, const DtCause *symptom, DtArena *arena);

// Whether some known cause has had this symptom.
bool dt_is_familiar(const DtKnownCauses *known, DtFindingKind kind, const char *symptom);

// Of a crash or a hang, the rest of the evidence may be unknown.
DtTriageResult dt_triage(DtTriage *triage, const DtCase *subject, const DtEvidence *evidence,
                         const DtCause *symptom, DtArena *arena);

// Call this once the diagnosed finding is reported.
void dt_triage_learn(DtTriage *triage, const DtDiagnosis *diagnosis, const char *symptom,
                     DtArena *arena);

#endif
