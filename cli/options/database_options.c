#include "cli/options/database_options.h"

#include "cli/options/options.h"
#include "reports/model/wording.h"
#include "reports/store/query.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

const char *dt_database_path(const DtCli *cli) {
    const char *path = dt_option(cli, "db");
    return path ? path : DT_DEFAULT_DATABASE;
}

DtExit dt_finish_database(DtCli *cli, DtDatabase *database) {
    dt_database_close(database);
    if (!database->failed) {
        return DT_EXIT_CLEAN;
    }
    return dt_cli_fail(cli, database->refused ? DT_EXIT_USAGE : DT_EXIT_FAILED, "%s",
                       database->error.message);
}

const char *dt_show_invocation(DtCli *cli, const char *id) {
    return dt_invocation(&cli->arena, "show", id, dt_option(cli, "db"));
}

const uint64_t *dt_read_ids(DtCli *cli, size_t count) {
    enum { MOST_DIGITS = 15 };
    uint64_t *ids = DT_NEW_ARRAY(&cli->arena, uint64_t, count);
    for (size_t i = 0; i < count; i++) {
        const char *word = cli->operands[i];
        size_t digits = strspn(word, "0123456789");
        if (!digits || digits > MOST_DIGITS || word[digits]) {
            dt_cli_misuse(cli, "\"%s\" is not an id: a number that `findings` lists", word);
            return NULL;
        }
        ids[i] = strtoull(word, NULL, 10);
    }
    return ids;
}

bool dt_is_same_file(const char *path, const char *other) {
    struct stat a;
    struct stat b;
    return stat(path, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

DtExit dt_read_bucket(DtCli *cli, DtData *findings, DtData *history) {
    if (cli->operand_count != 1) {
        return dt_cli_misuse(cli, "%s needs one id: a number that `findings` lists",
                             cli->command->name);
    }
    const uint64_t *id = dt_read_ids(cli, 1);
    if (!id) {
        return DT_EXIT_USAGE;
    }
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    *findings = dt_query_findings(&database, *id, &cli->arena);
    if (history) {
        *history = dt_query_history(&database, *id, &cli->arena);
    }
    DtExit status = dt_finish_database(cli, &database);
    return status != DT_EXIT_CLEAN || findings->count
               ? status
               : dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no bucket %" PRIu64, database.path, *id);
}
