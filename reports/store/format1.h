// Format 1 held some facts only as English or as command-line text. These functions read them, for
// the migration alone. Their wording is that format's, and must not follow the program's.
#ifndef REPORTS_STORE_FORMAT1_H
#define REPORTS_STORE_FORMAT1_H

#include "reports/model/cause.h"

DtCause dt_format1_cause(DtFindingKind kind, const char *signature, DtArena *arena);

// From a row of `campaigns`.
DtData dt_format1_settings(DtData campaign, DtArena *arena);

// From a row of `findings`, with its bucket's kind. False if it has none.
bool dt_format1_difference(DtData finding, DtDifference *difference, DtArena *arena);

#endif
