// What a campaign's cases contain, and which of that escaped comparison.
#ifndef FUZZ_CAMPAIGN_COVERAGE_H
#define FUZZ_CAMPAIGN_COVERAGE_H

#include "oracle/core/case/language.h"

// How often each kind of node was generated, and each rule applied.
typedef struct {
    uint64_t kinds[DT_MOST_KINDS];
    uint64_t rules[DT_MOST_RULES];
} DtCoverage;

// Adds `more` less `less`, which may be NULL.
void dt_add_coverage(DtCoverage *sum, const DtCoverage *more, const DtCoverage *less);

// The kinds of node and the rules that were compared far more seldom than the others, or never,
// although they came up: objects with category, name, compared and uncompared.
DtData dt_seldom_compared(const DtLanguage *language, const DtCoverage *compared,
                          const DtCoverage *uncompared, DtArena *arena);

#endif
