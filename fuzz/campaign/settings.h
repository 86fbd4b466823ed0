// Everything that a user chooses about a campaign. It is stored with the campaign, and `--resume`,
// `replay` and `explain` read it back.
#ifndef FUZZ_CAMPAIGN_SETTINGS_H
#define FUZZ_CAMPAIGN_SETTINGS_H

#include "fuzz/implementation/external.h"
#include "fuzz/judge/judge.h"

enum { DT_DEFAULT_TIMEOUT = 10, DT_DEFAULT_NEAR_MISSES = 15 };

typedef enum { DT_BLIND, DT_LIBFUZZER, DT_AFL } DtDriver;

// By DtDriver. Ends in NULL.
extern const char *const dt_driver_names[];

typedef struct {
    // Which cases.
    const DtRegistryRow *row;
    DtGenOptions generation;
    bool has_default_fixes; // so the candidate's dialect may take their place

    uint64_t seed;
    DtDriver driver;

    // How they are judged.
    DtOracles oracles;
    DtComparison comparison;
    DtFixes flipped;
    double timeout; // for one case, in seconds
    bool reduces;   // findings, and files them by cause and not by symptom

    // How many, and where. A limit of 0 is none.
    uint64_t case_limit, most_findings;
    double time_limit;
    uint64_t shard, shards;
    bool is_single; // only the case numbered `only` is run
    uint64_t only;
    uint64_t jobs;
    const char *night;

    // Anyone may have made a database, so these are never run, read or written if they come from
    // one. They only tell campaigns apart.
    DtExternalOptions external; // no command for the optimised evaluator
    const char *machine_file, *corpus;
} DtSettings;

DtSettings dt_default_settings(const DtRegistryRow *row);

DtData dt_settings_to_data(const DtSettings *settings, DtArena *arena);

// Of a row that has a campaign's `settings`. False if this build cannot follow them.
bool dt_row_settings(const DtRegistry *registry, DtData row, DtArena *arena, DtSettings *settings);

// Whether they differ at most in what may change when a campaign is resumed, and in the contents
// of the machine's file.
bool dt_same_campaign(DtSettings a, DtSettings b, DtArena *arena);

#endif
