// What the parts of a night's configuration file are read with. A function that returns false has
// said why.
#ifndef CLI_NIGHTLY_CONFIG_READER_H
#define CLI_NIGHTLY_CONFIG_READER_H

#include "cli/nightly/config.h"

typedef struct {
    DtCli *cli;
    DtArena *arena;
    const char *path;
    DtData file;
    DtNightConfig *config;
} DtNightReader;

static inline bool dt_night_is_text(DtData data) {
    return data.kind == DT_STRING && data.string[strspn(data.string, " \t\n")];
}

static inline bool dt_night_is_given(DtData data) {
    return data.kind != DT_ABSENT && data.kind != DT_NULL;
}

static inline bool dt_night_has(const DtNightReader *reader, const char *key) {
    return dt_night_is_given(dt_member(reader->file, key));
}

bool dt_night_refuse(const DtNightReader *reader, const char *key, const char *cause);
bool dt_night_expected(const DtNightReader *reader, const char *key, const char *what,
                       DtData found);

// A list of strings, or one alone.
bool dt_night_strings(const DtNightReader *reader, const char *key, DtWords *words);

#endif
