#include "cli/nightly/config.h"

#include "cli/nightly/config_options.h"
#include "cli/options/database_options.h"
#include "oracle/core/case/case_file.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>

enum { MOST_SHARE = 1000000 };

const char *const dt_night_reports[] = {"html", "junit", "markdown", NULL};

static const double default_shares[DT_NIGHT_DRIVERS] = {
    [DT_BLIND] = 80, [DT_LIBFUZZER] = 10, [DT_AFL] = 10};
static const char *const default_reports[DT_NIGHT_REPORTS] = {
    "reports/index.html", "reports/junit.xml", "reports/summary.md"};

const char *dt_path_from(DtArena *arena, const char *directory, const char *path) {
    return *path == '/' ? path : dt_format(arena, "%s/%s", directory, path);
}

// Whether the field is, or lists, one of the words, which end in NULL.
static bool mentions(const DtNightReader *reader, const char *key, const char *const *words) {
    DtData data = dt_member(reader->file, key);
    DtData list = data.kind == DT_ARRAY ? data : dt_array(&data, 1);
    for (size_t i = 0; i < list.count; i++) {
        for (const char *const *word = words; *word && dt_night_is_text(list.items[i]); word++) {
            if (strstr(list.items[i].string, *word)) {
                return true;
            }
        }
    }
    return false;
}

// Fixes, kinds of node, an implementation and soundness are not things that all languages share.
static bool suits_every_language(const DtNightReader *reader) {
    static const char *const dialects[] = {"published", "corrected", "random", NULL};
    return !dt_night_has(reader, "against") && !dt_night_has(reader, "against_each") &&
           !dt_night_has(reader, "flip") && !dt_night_has(reader, "without") &&
           (!dt_night_has(reader, "fixes") || mentions(reader, "fixes", dialects)) &&
           !mentions(reader, "oracles", (const char *const[]){"soundness", NULL});
}

static bool read_languages(const DtNightReader *reader) {
    const DtRegistry *registry = reader->cli->registry;
    DtWords *languages = &reader->config->languages;
    if (!dt_night_has(reader, "languages")) {
        size_t count = suits_every_language(reader) ? registry->count : 1;
        for (size_t i = 0; i < count; i++) {
            dt_add_word(reader->arena, languages, registry->rows[i].language->name);
        }
    }
    if (!dt_night_strings(reader, "languages", languages)) {
        return false;
    }
    for (size_t i = 0; i < languages->count; i++) {
        DtError error;
        if (!dt_find_language(registry, languages->items[i], &error)) {
            return dt_night_refuse(reader, "languages", error.message);
        }
        for (size_t earlier = 0; earlier < i; earlier++) {
            if (strcmp(languages->items[earlier], languages->items[i]) == 0) {
                return dt_night_refuse(reader, "languages", "a language is named twice");
            }
        }
    }
    return languages->count || dt_night_refuse(reader, "languages", "the list is empty");
}

// An object whose keys are among `names`. Sets the item of `members` for each.
static bool read_object(const DtNightReader *reader, const char *key, const char *const *names,
                        const char *what, DtData *members) {
    DtData object = dt_member(reader->file, key);
    if (object.kind != DT_OBJECT) {
        return dt_night_expected(reader, key, "an object", object);
    }
    for (size_t i = 0; i < object.count; i++) {
        unsigned index = 0;
        DtError error;
        if (!dt_find_name(names, object.keys[i], what, &index, &error)) {
            return dt_night_refuse(reader, key, error.message);
        }
        members[index] = object.items[i];
    }
    return true;
}

static bool read_drivers(const DtNightReader *reader) {
    DtNightConfig *config = reader->config;
    config->has_default_mix = !dt_night_has(reader, "drivers");
    if (config->has_default_mix) {
        // The engines are steered by our own evaluators, and limited by time.
        bool is_blind = config->is_against || config->count;
        memcpy(config->shares, default_shares, is_blind ? sizeof(double) : sizeof default_shares);
        return true;
    }
    DtData shares[DT_NIGHT_DRIVERS] = {0};
    if (!read_object(reader, "drivers", dt_driver_names, "driver", shares)) {
        return false;
    }
    double total = 0;
    for (size_t i = 0; i < DT_NIGHT_DRIVERS; i++) {
        if (dt_night_is_given(shares[i]) && (shares[i].kind != DT_NUMBER || shares[i].number < 0 ||
                                             shares[i].number > MOST_SHARE)) {
            return dt_night_refuse(reader,
                                   dt_format(reader->arena, "drivers.%s", dt_driver_names[i]),
                                   "expected a share from 0 to a million, such as 10");
        }
        config->shares[i] = dt_night_is_given(shares[i]) ? shares[i].number : 0;
        total += config->shares[i];
    }
    if (total > config->shares[DT_BLIND] && (config->is_against || config->seconds == 0)) {
        return dt_night_refuse(reader, "drivers",
                               config->is_against
                                   ? "only \"blind\" can drive another implementation"
                                   : "an engine needs a \"time\"");
    }
    return total > 0 || dt_night_refuse(reader, "drivers", "no driver has a share above 0");
}

// `fallback` may be NULL.
static bool read_path(const DtNightReader *reader, const char *key, DtData data,
                      const char *fallback, const char **path) {
    if (dt_night_is_given(data) && !dt_night_is_text(data)) {
        return dt_night_expected(reader, key, "a path", data);
    }
    const char *name = dt_night_is_given(data) ? data.string : fallback;
    *path = name ? dt_path_from(reader->arena, reader->config->directory, name) : NULL;
    return true;
}

static bool read_reports(const DtNightReader *reader) {
    DtData paths[DT_NIGHT_REPORTS] = {0};
    bool is_listed = dt_night_has(reader, "reports");
    bool read = !is_listed || read_object(reader, "reports", dt_night_reports, "report", paths);
    for (size_t i = 0; read && i < DT_NIGHT_REPORTS; i++) {
        read =
            read_path(reader, dt_format(reader->arena, "reports.%s", dt_night_reports[i]), paths[i],
                      is_listed ? NULL : default_reports[i], &reader->config->reports[i]);
    }
    return read;
}

static bool read_paths(const DtNightReader *reader) {
    DtNightConfig *config = reader->config;
    DtWords *regressions = &config->regressions;
    bool read = read_path(reader, "database", dt_member(reader->file, "database"),
                          DT_DEFAULT_DATABASE, &config->database) &&
                read_path(reader, "corpus", dt_member(reader->file, "corpus"), "doublethink-corpus",
                          &config->corpus) &&
                read_reports(reader) && dt_night_strings(reader, "regressions", regressions);
    for (size_t i = 0; i < regressions->count; i++) {
        regressions->items[i] =
            dt_path_from(reader->arena, config->directory, regressions->items[i]);
    }
    return read;
}

static bool read_file(DtNightReader *reader, DtError *error) {
    if (!dt_read_json_file(reader->path, reader->arena, &reader->file, error)) {
        return false;
    }
    if (reader->file.kind != DT_OBJECT) {
        return dt_fail(error, "expected an object, but found %s", dt_data_kind_name(reader->file));
    }
    if (!dt_night_check_keys(reader->file, error)) {
        return false;
    }
    char directory[PATH_MAX];
    if (!realpath(dirname(dt_format(reader->arena, "%s", reader->path)), directory)) {
        return dt_fail(error, "cannot find its directory: %s", strerror(errno));
    }
    reader->config->directory = dt_format(reader->arena, "%s", directory);
    return true;
}

bool dt_read_night_config(DtCli *cli, const char *path, DtNightConfig *config) {
    *config = (DtNightConfig){0};
    DtNightReader reader = {.cli = cli, .arena = &cli->arena, .path = path, .config = config};
    DtError error;
    if (!read_file(&reader, &error)) {
        const char *place =
            error.line ? dt_format(&cli->arena, ":%u:%u", error.line, error.column) : "";
        dt_cli_fail(cli, DT_EXIT_USAGE, "%s%s: %s", path, place, error.message);
        return false;
    }
    return read_languages(&reader) && dt_night_read_options(&reader) && read_drivers(&reader) &&
           read_paths(&reader);
}
