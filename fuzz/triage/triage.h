// Decides the bucket of each finding in a campaign. What is new is always reduced. What has a known
// cause is recognised cheaply, so that a common bug does not take all the time.
#ifndef FUZZ_TRIAGE_TRIAGE_H
#define FUZZ_TRIAGE_TRIAGE_H

#include "fuzz/triage/diagnosis.h"
#include "fuzz/triage/sampling.h"

typedef struct {
    DtTrialRunner runner;
    DtKnownCauses *known;
    DtTriageMemory *memory;
} DtTriage;

// What can be said of a finding without reducing it.
typedef struct {
    DtKnownCause *cause;   // NULL if it must be reduced
    DtBasis basis;         // DT_RECOGNISED or DT_PRESUMED
    DtKnownCause *suspect; // a cause whose trigger it meets; may be NULL
    DtGroup *group;
    DtCase subject; // the finding with the known bugs taken out, if it still fails then
    DtEvidence evidence;
} DtRecognition;

// The cause of a finding that known fixes explain, or NULL. Runs the reference alone.
DtKnownCause *dt_known_deviation(const DtTriage *triage, const DtCase *subject,
                                 const DtEvidence *evidence);

// Of a crash or a hang, the rest of the evidence may be unknown.
DtRecognition dt_recognise(DtTriage *triage, const DtCase *subject, const DtEvidence *evidence,
                           DtArena *arena);

// Tries the examples of the known and fixed causes of that kind, once. A cause whose example passes
// has been mended, so whatever meets its trigger now is another bug.
void dt_try_examples(DtTriage *triage, DtFindingKind kind, DtFixes fixes, DtArena *arena);

// The diagnosed cause as dt_know_cause takes it, filed as an earlier one if that is the same bug.

DtKnownCause dt_place_cause(DtTriage *triage, const DtDiagnosis *diagnosis, DtArena *arena);

// Whether the stored output of a crash from format 1 shows this cause. The callers of our own
// evaluators have changed since, so in process only the innermost frame counts.
bool dt_printed_the_crash(const char *output, const DtCause *cause, DtArena *arena);

#endif
