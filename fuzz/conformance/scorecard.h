// How an implementation fares on a suite as a whole, in one language.
#ifndef FUZZ_CONFORMANCE_SCORECARD_H
#define FUZZ_CONFORMANCE_SCORECARD_H

#include "fuzz/conformance/dialect.h"
#include "fuzz/conformance/features.h"

// Zeroed at first.
typedef struct {
    const DtLanguage *language; // NULL until it has a case
    DtConformance table;
    DtWitnesses witnesses;
    uint64_t rules_tested[DT_MOST_RULES], rules_skipped[DT_MOST_RULES]; // uses by the reference
    DtWitness *failures; // kept out of the table until the implementation's dialect is known
    size_t failure_count, capacity;
    // Set by dt_scorecard_finish.
    DtFixes by_support[DT_FIX_SUPPORTS];
    size_t excused; // failures that its dialect alone explains
} DtScorecard;

void dt_scorecard_add(DtScorecard *card, const DtCase *subject, const DtOutcome *answer,
                      DtVerdict verdict);
void dt_scorecard_finish(DtScorecard *card, const DtComparison *how);

// A value for --fixes.
const char *dt_fixes_to_fuzz_with(const DtScorecard *card, DtArena *arena);

void dt_scorecard_free(DtScorecard *card);

#endif
