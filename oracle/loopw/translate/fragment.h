// The fragment of Loopω in which a program means what its translation means in Ada.
// docs/languages/loopw/ada.md gives the conditions.
#ifndef ORACLE_LOOPW_TRANSLATE_FRAGMENT_H
#define ORACLE_LOOPW_TRANSLATE_FRAGMENT_H

#include "oracle/core/case/case.h"

typedef struct {
    const char *why; // NULL within the fragment
    const DtNode *place;
} LwObstacle;

// The program must be well typed.
LwObstacle lw_find_obstacle(const DtCase *subject, DtArena *arena);

#endif
