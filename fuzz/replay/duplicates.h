// Campaigns that ran apart, as shards do, may each have learnt another trigger for one bug.
#ifndef FUZZ_REPLAY_DUPLICATES_H
#define FUZZ_REPLAY_DUPLICATES_H

#include "oracle/core/case/language.h"
#include "reports/store/database.h"

// Joins buckets that their examples show to be one bug, if either's id is above `last_before`.
void dt_join_duplicates(DtDatabase *database, const DtRegistry *registry, uint64_t last_before);

#endif
