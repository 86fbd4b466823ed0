// A stored finding as regression cases, which expect what the reference gives.
#ifndef FUZZ_REPLAY_REGRESSION_H
#define FUZZ_REPLAY_REGRESSION_H

#include "oracle/core/case/language.h"

// Adds a line for its case, and one for its rewritten program if it has one. Sets `*is_unsound` if
// the reference's own outcome is.
bool dt_put_regressions(DtBuffer *out, const DtRegistry *registry, DtData finding, bool *is_unsound,
                        DtArena *arena, DtError *error);

#endif
