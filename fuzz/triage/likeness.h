// Whether two reduced cases with different triggers are likely to show one bug.
#ifndef FUZZ_TRIAGE_LIKENESS_H
#define FUZZ_TRIAGE_LIKENESS_H

#include "fuzz/judge/evidence.h"

typedef struct {
    const DtCase *subject;
    const DtEvidence *evidence; // of a difference
    const DtCause *cause;
} DtReducedFinding;

bool dt_look_alike(const DtRegistryRow *row, DtReducedFinding a, DtReducedFinding b,
                   DtArena *arena);

#endif
