#include "cli/options/options.h"

#include "oracle/core/case/case_file.h"
#include "oracle/core/case/names.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/random.h>

enum { MOST_SECONDS = 1000000000 };

static const char digits[] = "0123456789";

const char *dt_option(const DtCli *cli, const char *name) {
    for (size_t i = cli->given_count; i-- > 0;) {
        if (strcmp(cli->given[i].name, name) == 0) {
            return cli->given[i].value;
        }
    }
    return NULL;
}

bool dt_option_refuse(DtCli *cli, const char *name, const char *cause) {
    dt_cli_misuse(cli, "%s: %s",
                  cli->given_in ? cli->given_in : dt_format(&cli->arena, "--%s", name), cause);
    return false;
}

static bool expected(DtCli *cli, const char *name, const char *what) {
    return dt_option_refuse(
        cli, name,
        dt_format(&cli->arena, "expected %s, but found \"%s\"", what, dt_option(cli, name)));
}

// Reads digits that end at the character `end`.
static bool read_whole(const char *text, char end, uint64_t *value) {
    size_t length = strspn(text, digits);
    errno = 0;
    *value = strtoull(text, NULL, 10);
    return length > 0 && text[length] == end && errno == 0;
}

bool dt_option_number(DtCli *cli, const char *name, uint64_t least, uint64_t most,
                      uint64_t *value) {
    const char *text = dt_option(cli, name);
    if (text && (!read_whole(text, '\0', value) || *value < least || *value > most)) {
        return expected(
            cli, name,
            dt_format(&cli->arena, "a whole number from %" PRIu64 " to %" PRIu64, least, most));
    }
    return true;
}

bool dt_option_duration(DtCli *cli, const char *name, double *seconds) {
    static const struct {
        const char *suffix;
        double seconds;
    } units[] = {{"", 1}, {"ms", 0.001}, {"s", 1}, {"m", 60}, {"h", 3600}, {"d", 86400}};
    const char *text = dt_option(cli, name);
    if (!text) {
        return true;
    }
    char *suffix = NULL;
    double amount = strtod(text, &suffix);
    bool is_decimal = suffix == text + strspn(text, "0123456789.");
    for (size_t i = 0; is_decimal && i < DT_COUNT(units); i++) {
        double total = amount * units[i].seconds;
        if (strcmp(suffix, units[i].suffix) == 0 && total > 0 && total <= MOST_SECONDS) {
            *seconds = total;
            return true;
        }
    }
    return expected(cli, name, "a duration above zero, such as 500ms, 30s, 5m or 2h");
}

bool dt_option_shard(DtCli *cli, const char *name, uint64_t *index, uint64_t *count) {
    const char *text = dt_option(cli, name);
    return !text ||
           (read_whole(text, '/', index) &&
            read_whole(text + strspn(text, digits) + 1, '\0', count) && *index >= 1 &&
            *index <= *count) ||
           expected(cli, name, "I/N with I from 1 to N, such as 2/8");
}

bool dt_option_choice(DtCli *cli, const char *name, const char *const *choices, unsigned *index) {
    const char *text = dt_option(cli, name);
    DtError error;
    return !text || dt_find_name(choices, text, "value", index, &error) ||
           dt_option_refuse(cli, name, error.message);
}

bool dt_option_percentage(DtCli *cli, const char *name, unsigned *percentage) {
    const char *text = dt_option(cli, name);
    if (!text) {
        return true;
    }
    uint64_t value = 0;
    bool is_whole =
        read_whole(text, '\0', &value) || (read_whole(text, '%', &value) && !strchr(text, '%')[1]);
    if (!is_whole || value > 100) {
        return expected(cli, name, "a whole percentage from 0 to 100");
    }
    *percentage = (unsigned)value;
    return true;
}

bool dt_option_list(DtCli *cli, const char *name, const char *what, const char *const *choices,
                    bool *chosen) {
    for (const char *rest = dt_option(cli, name); rest;) {
        rest += strspn(rest, " ");
        size_t length = strcspn(rest, ",");
        unsigned index = 0;
        DtError error;
        if (!dt_find_name(choices, dt_text_copy(&cli->arena, rest, length).bytes, what, &index,
                          &error)) {
            return dt_option_refuse(cli, name, error.message);
        }
        chosen[index] = true;
        rest = rest[length] ? rest + length + 1 : NULL;
    }
    return true;
}

bool dt_option_set(DtCli *cli, const char *name, const char *what, const char *const *choices,
                   unsigned *set) {
    bool chosen[CHAR_BIT * sizeof *set] = {0};
    if (!dt_option(cli, name)) {
        return true;
    }
    if (!dt_option_list(cli, name, what, choices, chosen)) {
        return false;
    }
    *set = 0;
    for (unsigned i = 0; choices[i]; i++) {
        *set |= (unsigned)chosen[i] << i;
    }
    return true;
}

bool dt_option_language(DtCli *cli, const DtRegistryRow **row) {
    const char *text = dt_option(cli, "lang");
    if (!text) {
        return true;
    }
    DtError error;
    *row = dt_find_language(cli->registry, text, &error);
    return *row || dt_option_refuse(cli, "lang", error.message);
}

bool dt_option_json_file(DtCli *cli, const char *name, DtData *data) {
    const char *path = dt_option(cli, name);
    DtError error;
    if (!path || dt_read_json_file(path, &cli->arena, data, &error)) {
        return true;
    }
    const char *place =
        error.line ? dt_format(&cli->arena, ":%u:%u", error.line, error.column) : "";
    dt_cli_fail(cli, DT_EXIT_USAGE, "--%s %s%s: %s", name, path, place, error.message);
    return false;
}

bool dt_apply_machine(DtCli *cli, const DtLanguage *language, DtData settings, DtArena *arena,
                      const void **machine) {
    DtError error;
    if (settings.kind == DT_ABSENT ||
        dt_read_machine(language, settings, *machine, arena, machine, &error)) {
        return true;
    }
    dt_cli_fail(cli, DT_EXIT_USAGE, "--machine %s: %s", dt_option(cli, "machine"), error.message);
    return false;
}

bool dt_option_size(DtCli *cli, const char *name, uint64_t *bytes) {
    static const char *const units[][3] = {
        {"", "B", "B"}, {"K", "KB", "KiB"}, {"M", "MB", "MiB"}, {"G", "GB", "GiB"}};
    const char *text = dt_option(cli, name);
    if (!text) {
        return true;
    }
    char *unit = NULL;
    double size = strtod(text, &unit);
    bool is_plain = text + strspn(text, "0123456789.") == unit;
    for (size_t i = 0; is_plain && i < 3 * DT_COUNT(units); i++) {
        double scaled = size * (double)(UINT64_C(1) << (10 * (i / 3)));
        if (strcasecmp(unit, units[i / 3][i % 3]) == 0 && scaled >= 1 &&
            scaled <= (double)DT_MOST_EXACT) {
            *bytes = (uint64_t)scaled;
            return true;
        }
    }
    return expected(cli, name, "a size such as 500K, 64M or 1G");
}
