// Learning what makes a reduced case fail, by varying its parts and asking the candidate. The
// method follows DDSET (Gopinath and others, ISSTA 2020).
#ifndef FUZZ_TRIAGE_TRIGGER_H
#define FUZZ_TRIAGE_TRIGGER_H

#include "fuzz/triage/facts.h"
#include "fuzz/triage/known_causes.h"
#include "fuzz/triage/trial.h"

// How a trigger fares on variants that it was not learnt from.
typedef struct {
    unsigned meeting, meeting_failed; // those that meet it
    unsigned others, others_failed;
    const DtCase *twin; // one change away from the case, and right; or NULL
} DtTriggerCheck;

// The symptom as a trigger has it: a wrong value, type or store is a wrong "result".
DtCause dt_broad_symptom(const DtEvidence *evidence, DtArena *arena);

// The first of the causes with this symptom whose trigger the case meets; or NULL.
DtKnownCause *dt_match_trigger(const DtKnownCauses *known, const DtCause *symptom,
                               const DtFacts *facts);

// `*culprit` is the first suspect, and may be changed, or set to NULL if no construct is to blame.
// Variants that have one of the known causes, which may be NULL, say nothing.
DtCause dt_learn_trigger(DtTrialRunner *runner, const DtKnownCauses *known, const DtCase *reduced,
                         const DtEvidence *evidence, const DtNode **culprit, DtArena *arena);

DtTriggerCheck dt_check_trigger(DtTrialRunner *runner, const DtKnownCauses *known,
                                const DtCase *reduced, const DtEvidence *evidence,
                                const DtCause *cause, DtArena *arena);

#endif
