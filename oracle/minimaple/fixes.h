// Where MiniMaple's paper and Maple part ways. Off is the paper, and on is Maple.
#ifndef ORACLE_MINIMAPLE_FIXES_H
#define ORACLE_MINIMAPLE_FIXES_H

#include "oracle/core/case/language.h"

typedef enum {
    MM_FIX_FRACTION_OPERANDS,
    MM_FIX_BRACE_TYPE,
    MM_FIX_UNCHECKED_RESULTS,
    MM_FIX_CONSTANT_PARAMETERS,
    MM_FIX_EMPTY_RETURN,
    MM_FIX_LAST_NAME,
    MM_FIX_UNASSIGNED_EXPORTS,
    MM_FIX_ELEMENT_ASSIGNMENT,
    MM_FIX_ERROR_PARAMETERS,
    MM_FIX_UNSPECIFIED_ERROR,
    MM_FIX_COUNT
} MmFix;

extern const DtFix mm_fixes[MM_FIX_COUNT];

static inline bool mm_has_fix(DtFixes fixes, MmFix fix) {
    return (fixes >> fix) & 1;
}

#endif
