// What `check --against` says of an implementation as a whole, in one language.
#ifndef CLI_OUTPUT_SCORECARD_H
#define CLI_OUTPUT_SCORECARD_H

#include "cli/command.h"
#include "fuzz/conformance/conformance.h"
#include "fuzz/conformance/dialect.h"

// Zeroed at first.
typedef struct {
    const DtLanguage *language; // NULL until it has a case
    DtConformance table;
    DtWitnesses witnesses;
    DtWitness *failures; // kept out of the table until the implementation's dialect is known
    size_t failure_count, capacity;
} DtScorecard;

void dt_scorecard_add(DtScorecard *card, const DtCase *subject, const DtOutcome *answer,
                      DtVerdict verdict);

// The table of features, and then the fixes.
void dt_put_scorecard(DtCli *cli, DtScorecard *card, const DtCandidate *candidate);

void dt_scorecard_free(DtScorecard *card);

#endif
