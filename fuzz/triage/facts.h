// What is true of a case: the rules that the reference applies, the shape of each node, and the
// values of its operands. A trigger is a few such facts.
#ifndef FUZZ_TRIAGE_FACTS_H
#define FUZZ_TRIAGE_FACTS_H

#include "gen/core/editing.h"
#include "oracle/core/case/language.h"
#include "reports/model/cause.h"

typedef struct {
    DtFact fact;
    uint64_t hash;
    uint32_t spot;   // of the node that it is about
    bool is_precise; // an exact value, which says more than it usually should
} DtCaseFact;

typedef struct {
    const DtSchema *schema;
    const DtSpot *spots;
    size_t spot_count;
    DtOutcome outcome; // the reference's
    DtCaseFact *items; // the more general first, for each node
    size_t count;
} DtFacts;

// Only those about the kinds of node in `wanted`, unless that is NULL.
DtFacts dt_facts_of(const DtRegistryRow *row, const DtCase *subject, const bool *wanted,
                    DtArena *arena);

// Marks the kinds of node that the cause's conditions are about.
void dt_want_conditions(bool *wanted, const DtSchema *schema, const DtCause *cause);

// Whether the case has the cause's culprit and meets its conditions; the symptom is not looked at.
// If so, marks in `sites`, by spot, the culprits that do. `sites` may be NULL.
bool dt_meets_trigger(const DtFacts *facts, const DtCause *cause, bool *sites);

// Whether it has the culprit, but not with the conditions.
bool dt_lacks_only_conditions(const DtFacts *facts, const DtCause *cause);

#endif
