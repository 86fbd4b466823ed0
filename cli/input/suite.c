#include "cli/input/suite.h"

#include "oracle/core/case/names.h"

#include <errno.h>
#include <fts.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#define BUNDLED_SUITE "share/doublethink/corpus"

static bool is_directory(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static int name_order(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static bool holds_cases(const FTSENT *entry, bool with_json) {
    return (entry->fts_info == FTS_F || entry->fts_info == FTS_SLNONE) &&
           (dt_is_json_lines_path(entry->fts_name) ||
            (with_json && dt_has_extension(entry->fts_name, ".json")));
}

static DtExit fail_search(DtCli *cli, const char *path, int number) {
    return dt_cli_fail(cli, DT_EXIT_USAGE, "%s: cannot search it: %s", path, strerror(number));
}

static DtExit add_directory(DtCli *cli, DtWords *suite, const char *path, bool with_json) {
    char *roots[] = {dt_format(&cli->arena, "%s", path), NULL};
    FTS *walk = fts_open(roots, FTS_LOGICAL, name_order);
    if (!walk) {
        return fail_search(cli, path, errno);
    }
    DtExit status = DT_EXIT_CLEAN;
    for (FTSENT *entry = fts_read(walk); entry; entry = fts_read(walk)) {
        if (entry->fts_level > 0 && entry->fts_name[0] == '.') {
            fts_set(walk, entry, FTS_SKIP);
        } else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR ||
                   entry->fts_info == FTS_NS) {
            status = fail_search(cli, entry->fts_path, entry->fts_errno);
        } else if (holds_cases(entry, with_json)) {
            dt_add_word(&cli->arena, suite, dt_format(&cli->arena, "%s", entry->fts_path));
        }
    }
    fts_close(walk);
    return status;
}

// A file, or what is under a directory in order of name: JSON Lines, and .json files if
// `with_json`.
static DtExit add_path(DtCli *cli, DtWords *suite, const char *path, bool with_json) {
    if (strcmp(path, "-") == 0 || !is_directory(path)) {
        dt_add_word(&cli->arena, suite, dt_format(&cli->arena, "%s", path));
        return DT_EXIT_CLEAN;
    }
    size_t before = suite->count;
    DtExit status = add_directory(cli, suite, path, with_json);
    if (status == DT_EXIT_CLEAN && suite->count == before) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s: there is no file of cases in this directory",
                           path);
    }
    return status;
}

// NULL, after saying so, if it is missing.
static const char *bundled_suite(DtCli *cli) {
    char directory[PATH_MAX];
    char resolved[PATH_MAX];
    bool found_self = realpath("/proc/self/exe", directory) != NULL;
    // Beside the program in a build tree, and one level up from bin/ once installed.
    for (int level = 0; found_self && level < 2 && strchr(directory, '/'); level++) {
        *strrchr(directory, '/') = '\0';
        if (realpath(dt_format(&cli->arena, "%s/" BUNDLED_SUITE, directory), resolved)) {
            return dt_format(&cli->arena, "%s", resolved);
        }
    }
    dt_cli_fail(cli, DT_EXIT_FAILED,
                "cannot find the bundled suite: " BUNDLED_SUITE " is neither beside the program "
                "nor one level up; name the files or directories to check");
    return NULL;
}

// An implementation that names no languages is taken to have the default one.
static bool is_checked(const DtCli *cli, const DtHandshake *claims, const DtLanguage *language) {
    return claims->languages.kind == DT_ABSENT ? language == cli->registry->rows[0].language
                                               : dt_handshake_has_language(claims, language);
}

static DtExit add_bundled(DtCli *cli, const DtLanguage *only, const DtHandshake *claims,
                          DtWords *suite) {
    const char *bundled = bundled_suite(cli);
    if (!bundled || (!only && !claims)) {
        return bundled ? add_path(cli, suite, bundled, false) : DT_EXIT_FAILED;
    }
    DtExit status = DT_EXIT_CLEAN;
    for (size_t i = 0; status == DT_EXIT_CLEAN && i < cli->registry->count; i++) {
        const DtLanguage *language = cli->registry->rows[i].language;
        if (only ? language == only : is_checked(cli, claims, language)) {
            const char *folder = dt_format(&cli->arena, "%s/%s", bundled, language->name);
            status = add_path(cli, suite, folder, false);
        }
    }
    if (status == DT_EXIT_CLEAN && suite->count == 0) {
        return dt_cli_fail(cli, DT_EXIT_USAGE,
                           "the implementation lists no language that Doublethink has");
    }
    return status;
}

static DtExit add_operands(DtCli *cli, DtWords *suite) {
    DtExit status = DT_EXIT_CLEAN;
    for (size_t i = 0; i < cli->operand_count; i++) {
        status = dt_worse_exit(status, add_path(cli, suite, cli->operands[i], true));
    }
    return status;
}

DtExit dt_suite_choose(DtCli *cli, const DtLanguage *only, const DtHandshake *claims,
                       DtWords *suite) {
    return cli->operand_count ? add_operands(cli, suite) : add_bundled(cli, only, claims, suite);
}
