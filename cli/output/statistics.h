// The statistics that `gen --stats` and `stats` print.
#ifndef CLI_OUTPUT_STATISTICS_H
#define CLI_OUTPUT_STATISTICS_H

#include "cli/command.h"
#include "gen/core/census.h"
#include "reports/store/record.h"

typedef struct {
    const char *category; // as in reports/store/record.h
    const char *name;
    uint64_t count;
    uint64_t cases; // that reached it
} DtCoverageCount;

typedef struct {
    const char *language;
    DtTotals totals;
    const DtCoverageCount *reaches;
    size_t reach_count;
    // NULL for campaigns, which record neither this nor the `cases` of a reach.
    const DtSpread *spread;
} DtStatistics;

// Lives in the arena.
DtStatistics dt_census_statistics(DtCensus *census, const DtLanguage *language, DtArena *arena);

// For people, or as one line of JSON.
void dt_put_statistics(DtCli *cli, const DtStatistics *statistics);

#endif
