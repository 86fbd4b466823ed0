// Rewrites of names.
#ifndef GEN_LOOPW_RENAMING_H
#define GEN_LOOPW_RENAMING_H

#include "oracle/core/case/case.h"

// The name that the node declares, reads or writes; NULL if it has none.
DtText *lwg_name_in(const DtNode *node);

// Names that were alike stay alike, so every capture is kept.
bool lwg_rename_all(DtCase *subject, DtArena *arena);
void lwg_restore_locations(DtOutcome *outcome, DtArena *arena);

// Gives each declaration a name of its own. Only under `lexical_scope`.
bool lwg_rename_apart(DtCase *subject, DtArena *arena);

#endif
