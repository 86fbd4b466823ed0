// What a campaign needs, beside its counts, to go on from where it was last saved.
#ifndef FUZZ_CAMPAIGN_CHECKPOINT_H
#define FUZZ_CAMPAIGN_CHECKPOINT_H

#include "fuzz/campaign/shared_state.h"

typedef struct {
    const DtSpan *left; // in order, and apart
    size_t left_count;
    DtTriageMemory
        memory; // the first job's, so that one job files findings as if it had not stopped
} DtCheckpoint;

// As JSON, for `campaigns.progress`.
void dt_put_checkpoint(DtBuffer *out, const DtCheckpoint *checkpoint);

// Any text is safe. False unless it is a checkpoint of a plan of that length.
bool dt_checkpoint_parse(const char *json, uint64_t length, DtArena *arena,
                         DtCheckpoint *checkpoint);

#endif
