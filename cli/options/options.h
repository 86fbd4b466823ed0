// The values of a command's options, by name without the dashes. Of an option given twice, the last
// counts. A function with a result parameter leaves it alone if the option was not given. If the
// value is bad, it says so on standard error and returns false: return DT_EXIT_USAGE.
#ifndef CLI_OPTIONS_OPTIONS_H
#define CLI_OPTIONS_OPTIONS_H

#include "cli/command.h"

// NULL if the option was not given; "" for a switch that was.
const char *dt_option(const DtCli *cli, const char *name);

// Says why the value is bad, and returns false.
bool dt_option_refuse(DtCli *cli, const char *name, const char *cause);

bool dt_option_number(DtCli *cli, const char *name, uint64_t least, uint64_t most, uint64_t *value);

// "500ms", "30s", "1.5m", "2h", "1d", or bare seconds. Above zero.
bool dt_option_duration(DtCli *cli, const char *name, double *seconds);

// "I/N", with 1 <= I <= N.
bool dt_option_shard(DtCli *cli, const char *name, uint64_t *index, uint64_t *count);

// One of `choices`, which end in NULL.
bool dt_option_choice(DtCli *cli, const char *name, const char *const *choices, unsigned *index);

// Some of `choices`, which end in NULL, with commas: a bit for each. `what` is for a message.
bool dt_option_set(DtCli *cli, const char *name, const char *what, const char *const *choices,
                   unsigned *set);

// "15" or "15%", from 0 to 100.
bool dt_option_percentage(DtCli *cli, const char *name, unsigned *percentage);

// --lang.
bool dt_option_language(DtCli *cli, const DtRegistryRow **row);

// The JSON in the file that the option names, in the command's arena.
bool dt_option_json_file(DtCli *cli, const char *name, DtData *data);

// Lays the settings that were read from --machine, if any, over `*machine`.
bool dt_apply_machine(DtCli *cli, const DtLanguage *language, DtData settings, DtArena *arena,
                      const void **machine);

// A size in bytes, with K, M or G for powers of 1,024.
bool dt_option_size(DtCli *cli, const char *name, uint64_t *bytes);

// Sets `chosen` for each of `choices`, which end in NULL, that the option lists with commas.
bool dt_option_list(DtCli *cli, const char *name, const char *what, const char *const *choices,
                    bool *chosen);

#endif
