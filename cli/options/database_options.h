// What the commands that use the database have in common.
#ifndef CLI_OPTIONS_DATABASE_OPTIONS_H
#define CLI_OPTIONS_DATABASE_OPTIONS_H

#include "cli/command.h"
#include "reports/store/database.h"

#define DT_DEFAULT_DATABASE "doublethink.db"

// clang-format off
#define DT_ONE_LANGUAGE_OPTION { "lang", "NAME", "only this language's" }

#define DT_DATABASE_OPTION {"db", "FILE", "the database (default: " DT_DEFAULT_DATABASE ")"}
#define DT_NIGHT_OPTION {"night", "LABEL", "the nightly run that this is part of"}
// clang-format on

const char *dt_database_path(const DtCli *cli);

// Closes the database, and reports its failure if it has had one.
DtExit dt_finish_database(DtCli *cli, DtDatabase *database);

// The command that shows a finding of the database in use.
const char *dt_show_invocation(DtCli *cli, const char *id);

// The first `count` operands as buckets' ids. NULL, after saying why, if one is not a number.
const uint64_t *dt_read_ids(DtCli *cli, size_t count);

bool dt_is_same_file(const char *path, const char *other);

// The findings that the bucket named by the one operand keeps; at least one. `history` may be NULL.
// A failure is reported here.
DtExit dt_read_bucket(DtCli *cli, DtData *findings, DtData *history);

#endif
