// Writes a case as an Ada 2012 program that prints its final store.
#ifndef ORACLE_LOOPW_TRANSLATE_ADA_H
#define ORACLE_LOOPW_TRANSLATE_ADA_H

#include "oracle/core/case/case.h"

// Outside the fragment, the first line is a comment that starts "-- Not the same in Ada: ". For an
// ill-typed program that is all.
void lw_print_ada(DtBuffer *out, const DtCase *subject);

#endif
