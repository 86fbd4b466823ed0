#include "reports/store/format1.h"

#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"

#include <math.h>
#include <stdlib.h>

static DtData list_of(const char *text, DtArena *arena) {
    DtData *items = DT_NEW_ARRAY(arena, DtData, strlen(text) / 2 + 1);
    size_t count = 0;
    char *rest = dt_format(arena, "%s", text);
    for (const char *word; (word = strtok_r(rest, ", ", &rest));) {
        items[count++] = dt_string(word);
    }
    return dt_array(items, count);
}

// The unit may be one of time, or a percent sign.
static DtData number_of(const char *text) {
    char *unit = NULL;
    double number = strtod(text, &unit);
    number *= strcmp(unit, "ms") == 0 ? 0.001
              : *unit == 'm'          ? 60
              : *unit == 'h'          ? 3600
              : *unit == 'd'          ? 86400
                                      : 1;
    return isfinite(number) ? dt_number(number) : dt_null();
}

static DtData with_option(DtData settings, const char *option, const char *value, DtArena *arena) {
    static const struct {
        const char *option, *key;
        enum { TEXT, NUMBER, LIST, SWITCH } type;
    } options[] = {
        {"against", "command", TEXT},
        {"against-each", "command", TEXT},
        {"against-each", "per_case", SWITCH},
        {"machine", "machine_file", TEXT},
        {"corpus", "corpus", TEXT},
        {"size", "size", NUMBER},
        {"max-range", "max_range", NUMBER},
        {"near-misses", "near_misses", NUMBER},
        {"max-findings", "max_findings", NUMBER},
        {"only", "only", NUMBER},
        {"timeout", "timeout", NUMBER},
        {"start-timeout", "start_timeout", NUMBER},
        {"tolerance", "tolerance", NUMBER},
        {"without", "without", LIST},
        {"oracle", "oracles", LIST},
        {"compare", "compare", LIST},
        {"no-reduce", "no_reduce", SWITCH},
        {"ignore-dead-locations", "ignore_dead_locations", SWITCH},
        {"ignore-location-numbers", "ignore_location_numbers", SWITCH},
    };
    bool is_all = strcmp(option, "oracle") == 0 && strcmp(value, "all") == 0;
    for (size_t i = 0; i < DT_COUNT(options); i++) {
        if (strcmp(option, options[i].option) == 0) {
            const DtData values[] = {
                dt_string(value), number_of(value),
                list_of(is_all ? "differential,metamorphic,soundness" : value, arena),
                dt_bool(true)};
            settings = dt_with_member(arena, settings, options[i].key, values[options[i].type]);
        }
    }
    return settings;
}

DtData dt_format1_settings(DtData campaign, DtArena *arena) {
    static const char *const columns[] = {"language", "seed",       "fixes",     "flipped",
                                          "driver",   "night",      "shard",     "shards",
                                          "jobs",     "case_limit", "time_limit"};
    DtData machine = dt_row_json(campaign, "machine", arena);
    DtData settings =
        DT_OBJECT_OF(arena, {"machine", machine.kind == DT_OBJECT ? machine : (DtData){0}});
    for (size_t i = 0; i < DT_COUNT(columns); i++) {
        settings =
            dt_with_member(arena, settings, columns[i], dt_optional_member(campaign, columns[i]));
    }
    DtData pairs = dt_row_json(campaign, "arguments", arena);
    for (size_t i = 0; pairs.kind == DT_ARRAY && i < pairs.count; i++) {
        DtData pair = pairs.items[i];
        if (pair.kind == DT_ARRAY && pair.count == 2 && pair.items[0].kind == DT_STRING &&
            pair.items[1].kind == DT_STRING) {
            settings = with_option(settings, pair.items[0].string, pair.items[1].string, arena);
        }
    }
    return settings;
}

// `path` is such as "store[1].value".
static DtData data_at(DtData data, const char *path, DtArena *arena) {
    while (*path) {
        size_t length = 1 + strcspn(path + 1, ".[");
        if (*path == '[') {
            size_t index = strtoull(path + 1, NULL, 10);
            data = data.kind == DT_ARRAY && index < data.count ? data.items[index] : (DtData){0};
        } else {
            size_t dot = *path == '.';
            data = dt_member(data, dt_text_copy(arena, path + dot, length - dot).bytes);
        }
        path += length;
    }
    return data;
}

// The quoted text is what was compared, unless it was cut short.
static DtData compared(const char *quoted, DtData outcome, const char *path, DtArena *arena) {
    DtData data = dt_json_or_null(quoted, arena);
    return strcmp(quoted, "nothing") == 0 ? (DtData){0}
           : data.kind == DT_NULL         ? data_at(outcome, path, arena)
                                          : data;
}

// A divergence's detail is "PATH is FOUND, but the reference has WANTED", of the difference that
// was judged. The options alone would not give that: a handshake could limit the comparison too.
static bool read_detail(const char *detail, const DtData outcomes[2], DtDifference *difference,
                        DtArena *arena) {
    const char *is = strstr(detail, " is ");
    const char *but = is ? strstr(is, ", but the ") : NULL;
    const char *has = but ? strstr(but, " has ") : NULL;
    if (!has) {
        return false;
    }
    const char *path = dt_text_copy(arena, detail, (size_t)(is - detail)).bytes;
    const char *found = dt_format(arena, "%.*s", (int)(but - is) - 4, is + 4);
    DtPart part = DT_PART_TIME;
    while (part > DT_PART_STATUS &&
           strncmp(path, dt_part_names[part], strlen(dt_part_names[part])) != 0) {
        part--;
    }
    *difference = (DtDifference){
        part == DT_PART_VALUE && strstr(path, ".type") ? DT_PART_TYPE : part, path,
        compared(has + 5, outcomes[0], path, arena), compared(found, outcomes[1], path, arena)};
    return true;
}

bool dt_format1_difference(DtData finding, DtDifference *difference, DtArena *arena) {
    const DtData data[] = {dt_row_json(finding, "reference_outcome", arena),
                           dt_row_json(finding, "candidate_outcome", arena)};
    DtOutcome left;
    DtOutcome right;
    DtError unused;
    if (!dt_outcome_from_data(data[0], &left, &unused) ||
        !dt_outcome_from_data(data[1], &right, &unused) ||
        dt_compare(&left, &right) != DT_DISAGREE) {
        return false;
    }
    if (dt_row_is(finding, "kind", "divergence")) {
        return read_detail(dt_row_words(finding, "detail"), data, difference, arena);
    }
    *difference = dt_first_difference(&left, &right, arena);
    return dt_row_flag(finding, "is_exact");
}
