// One side's outcome in a finding, as lines for people.
#ifndef REPORTS_MODEL_OUTCOME_LINES_H
#define REPORTS_MODEL_OUTCOME_LINES_H

#include "oracle/core/case/language.h"
#include "oracle/core/eval/compare.h"

typedef struct {
    const char *label; // "value", "store", ...; empty where the line before goes on
    const char *text;
    bool is_marked; // it holds the difference
} DtOutcomeLine;

typedef struct {
    const DtOutcomeLine *lines;
    size_t count;
} DtOutcomeLines;

// `syntax` is NULL for a language that this build lacks, and `difference` if there is none.
DtOutcomeLines dt_outcome_lines(const DtSyntax *syntax, const DtOutcome *outcome,
                                const DtDifference *difference, DtArena *arena);

// A name as it is, and a number after an @.
void dt_put_location(DtBuffer *out, DtData location);

// An interval as "3..5", and a count as one number.
void dt_put_time(DtBuffer *out, const DtSyntax *syntax, DtData time);

#endif
