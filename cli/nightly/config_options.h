// The fields of a night's configuration that stand for options of its commands.
#ifndef CLI_NIGHTLY_CONFIG_OPTIONS_H
#define CLI_NIGHTLY_CONFIG_OPTIONS_H

#include "cli/nightly/config_reader.h"

// Whether every key of the object is that of a field, of these or the others.
bool dt_night_check_keys(DtData file, DtError *error);

// Checks them for each of the night's languages, which must have been read.
bool dt_night_read_options(const DtNightReader *reader);

#endif
