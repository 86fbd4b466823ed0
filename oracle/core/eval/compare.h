// Whether two outcomes of one case agree and, if not, where they first part.
#ifndef ORACLE_CORE_EVAL_COMPARE_H
#define ORACLE_CORE_EVAL_COMPARE_H

#include "oracle/core/case/case.h"

typedef enum {
    DT_AGREE,
    DT_DISAGREE,
    DT_INCONCLUSIVE, // either side reached a limit or declined the case
} DtVerdict;

// Of two `ok` outcomes everything is compared, exactly; of any others, the status alone.
// Allocates nothing.
DtVerdict dt_compare(const DtOutcome *left, const DtOutcome *right);

// The most telling first.
typedef enum {
    DT_PART_STATUS,
    DT_PART_VALUE, // the result, types aside
    DT_PART_TYPE,  // a type anywhere in the result
    DT_PART_STORE,
    DT_PART_TIME,
} DtPart;

typedef struct {
    DtPart part;
    const char *path;   // into the outcome's JSON: "status", "store[1].value.type.range[0]"
    DtData left, right; // what each side has there; absent if it has nothing
} DtDifference;

// For outcomes that disagree. The result lives in the arena and points into the outcomes.
DtDifference dt_first_difference(const DtOutcome *left, const DtOutcome *right, DtArena *arena);

// What can be left out of a comparison. The status never is.
enum { DT_VALUES = 1, DT_STORES = 2, DT_TIMES = 4, DT_TYPES = 8, DT_ALL_ASPECTS = 15 };

// A zeroed comparison is exact.
typedef struct {
    unsigned ignored; // aspects
    bool ignores_dead_locations;
    bool ignores_location_numbers;
    bool is_strict_on_overflow; // an answer where the reference overflows is a difference
    double tolerance;           // of reals: absolute up to 1, and relative beyond
} DtComparison;

// Like dt_compare, with `left` as the authority on what is a real. If they disagree, sets
// `difference` unless it is NULL. Allocates nothing for outcomes that are exactly the same.
DtVerdict dt_compare_as(const DtComparison *how, const DtCase *subject, const DtOutcome *left,
                        const DtOutcome *right, DtDifference *difference, DtArena *arena);

// By DtPart, and by the bit of an aspect. Both end in NULL.
extern const char *const dt_part_names[];
extern const char *const dt_aspect_names[];

static inline bool dt_answers_overflow(const DtOutcome *reference, const DtOutcome *other) {
    return reference->is_overflow && (other->status == DT_OK || other->status == DT_ERROR);
}

#endif
