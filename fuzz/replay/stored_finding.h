// A finding from the database, with all that is needed to run it again.
#ifndef FUZZ_REPLAY_STORED_FINDING_H
#define FUZZ_REPLAY_STORED_FINDING_H

#include "fuzz/campaign/settings.h"

typedef struct {
    DtData row; // from dt_query_findings
    DtCase subject;
    DtCause cause;
    DtSettings settings; // its campaign's, with only the oracles that can have found it
} DtStoredFinding;

bool dt_stored_finding(const DtRegistry *registry, DtData row, DtArena *arena,
                       DtStoredFinding *finding, DtError *error);

// The program after the rewrite, of a metamorphic finding.
bool dt_row_rewritten(const DtLanguage *language, DtData row, DtArena *arena, DtCase *rewritten,
                      DtError *error);

#endif
