// Which fixes another implementation has, judged by its answers to the witness programs: those
// whose ids are the name of a fix and "-off" or "-on".
#ifndef FUZZ_CONFORMANCE_DIALECT_H
#define FUZZ_CONFORMANCE_DIALECT_H

#include "oracle/core/case/language.h"
#include "oracle/core/eval/compare.h"

typedef enum {
    DT_FIX_FOLLOWED,   // on or off as the case says
    DT_FIX_ALWAYS_ON,  // whatever the case says
    DT_FIX_ALWAYS_OFF, // likewise
    DT_FIX_INVERTED,   // the opposite of what the case says
    DT_FIX_UNCLEAR,    // its witnesses got answers that no dialect gives
    DT_FIX_UNTESTED,   // they were declined, or the difference is not observed
    DT_FIX_SUPPORTS,
} DtFixSupport;

typedef struct {
    DtCase subject;
    DtOutcome answer;
} DtWitness;

DtWitness dt_witness_copy(DtArena *arena, const DtCase *subject, const DtOutcome *answer);

enum { DT_MOST_FIXES = 64 };

// Zeroed at first, and for one language.
typedef struct {
    DtWitness items[2 * DT_MOST_FIXES]; // two for each fix; no program if there was no answer
    size_t seen;
    DtArena arena;
} DtWitnesses;

// Keeps the case and the answer, if it is a witness.
void dt_witnesses_offer(DtWitnesses *witnesses, const DtCase *subject, const DtOutcome *answer);

// Sorts the language's fixes by support.
void dt_detect_dialect(DtWitnesses *witnesses, const DtLanguage *language, const DtComparison *how,
                       DtFixes by_support[DT_FIX_SUPPORTS]);

#endif
