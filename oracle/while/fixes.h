// The switchable corrections to While's published semantics.
#ifndef ORACLE_WHILE_FIXES_H
#define ORACLE_WHILE_FIXES_H

#include "oracle/core/case/language.h"

typedef enum { WH_FIX_BOOLEAN_READ, WH_FIX_NOT_PATTERN, WH_FIX_EQUALITY_TYPES, WH_FIX_COUNT } WhFix;

extern const DtFix wh_fixes[WH_FIX_COUNT];

static inline bool wh_has_fix(DtFixes fixes, WhFix fix) {
    return (fixes >> fix) & 1;
}

#endif
