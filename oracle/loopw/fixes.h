// The switchable corrections to Loopω's published semantics.
#ifndef ORACLE_LOOPW_FIXES_H
#define ORACLE_LOOPW_FIXES_H

#include "oracle/core/case/language.h"

typedef enum {
    LW_FIX_DEFAULT_VALUES,
    LW_FIX_EQUALITY,
    LW_FIX_LEXICAL_SCOPE,
    LW_FIX_SHARED_ALIASES,
    LW_FIX_COUNT
} LwFix;

extern const DtFix lw_fixes[LW_FIX_COUNT];

static inline bool lw_has_fix(DtFixes fixes, LwFix fix) {
    return (fixes >> fix) & 1;
}

#endif
