#include "cli/options/database_options.h"

#include "cli/options/options.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/finding.h"

#include <stdio.h>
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

const char *dt_arguments_text(DtCli *cli) {
    DtBuffer json = {0};
    for (size_t i = 0; i < cli->given_count; i++) {
        const DtData pair[] = {dt_string(cli->given[i].name), dt_string(cli->given[i].value)};
        dt_put(&json, i ? "," : "");
        dt_put_json(&json, dt_array(pair, DT_COUNT(pair)));
    }
    const char *text = dt_format(&cli->arena, "[%s]", dt_buffer_text(&json));
    dt_buffer_free(&json);
    return text;
}

// Anyone may have made the file, so options that name something to run or to write are not here.
static bool is_harmless(const char *name) {
    static const char harmless[] =
        " lang fixes machine size max-range without near-misses oracle count time max-findings"
        " jobs shard timeout start-timeout compare tolerance ignore-dead-locations"
        " ignore-location-numbers flip no-reduce night driver ";
    char word[64];
    snprintf(word, sizeof word, " %s ", name);
    return !strchr(name, ' ') && strstr(harmless, word);
}

void dt_recall_arguments(DtCli *cli, DtData row, DtArena *arena) {
    DtData pairs = dt_row_json(row, "arguments", arena);
    DtGivenOption *given = DT_NEW_ARRAY(arena, DtGivenOption, pairs.count + cli->given_count + 1);
    size_t count = 0;
    for (size_t i = 0; pairs.kind == DT_ARRAY && i < pairs.count; i++) {
        DtData pair = pairs.items[i];
        if (pair.kind == DT_ARRAY && pair.count == 2 && pair.items[0].kind == DT_STRING &&
            pair.items[1].kind == DT_STRING && is_harmless(pair.items[0].string)) {
            given[count++] = (DtGivenOption){pair.items[0].string, pair.items[1].string};
        }
    }
    for (size_t i = 0; i < cli->given_count; i++) {
        given[count++] = cli->given[i];
    }
    cli->given = given;
    cli->given_count = count;
}

bool dt_row_case(const DtRegistry *registry, DtData row, const char *column, DtArena *arena,
                 DtCase *subject, DtError *error) {
    const char *json = dt_row_text(row, column);
    if (!json) {
        dt_fail(error, "it has no case");
        return false;
    }
    return dt_case_parse(registry, json, strlen(json), arena, subject, error);
}

DtData dt_bucket_to_data(DtData row, DtArena *arena) {
    static const char *const keys[] = {
        "id",         "kind",      "count",  "state",      "language",    "candidate",
        "flipped",    "signature", "detail", "nodes",      "explanation", "case",
        "recognised", "presumed",  "note",   "first_seen", "last_seen",   "flaky"};
    DtData *items = DT_NEW_ARRAY(arena, DtData, DT_COUNT(keys));
    for (size_t i = 0; i < DT_COUNT(keys); i++) {
        items[i] = strcmp(keys[i], "case") == 0 ? dt_row_json(row, "case_json", arena)
                                                : dt_member(row, keys[i]);
    }
    const char *signature = dt_row_text(row, "signature");
    items[DT_COUNT(keys) - 1] =
        dt_bool(signature && strncmp(signature, DT_FLAKY_MARK, strlen(DT_FLAKY_MARK)) == 0);
    return dt_object(keys, items, DT_COUNT(keys));
}
