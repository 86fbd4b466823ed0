#include "fuzz/implementation/handshake.h"

#include "oracle/core/case/names.h"
#include "oracle/core/eval/compare.h"
#include "oracle/core/json/fields.h"
#include "oracle/core/json/json.h"

const char *const dt_aspect_names[] = {"value", "store", "time", "types", NULL};

static bool read_names(DtData data, const char *key, DtData *names, DtError *error) {
    if (!dt_read_member(data, key, DT_ARRAY, names, error)) {
        return false;
    }
    for (size_t i = 0; i < names->count; i++) {
        if (names->items[i].kind != DT_STRING) {
            return dt_fail(error, "%s: expected a list of strings", key);
        }
    }
    return true;
}

static bool read_observes(DtData data, DtHandshake *hello, DtError *error) {
    DtData names;
    if (!read_names(data, "observes", &names, error)) {
        return false;
    }
    hello->unobserved = names.kind == DT_ABSENT ? 0 : DT_ALL_ASPECTS;
    for (size_t i = 0; i < names.count; i++) {
        unsigned bit = 0;
        if (!dt_find_name(dt_aspect_names, names.items[i].string, "part", &bit, error)) {
            return dt_fail(error, "observes: %s", error->message);
        }
        hello->unobserved &= ~(1U << bit);
    }
    return true;
}

static const char *text_of(DtData data, const char *key) {
    DtData text = dt_member(data, key);
    return text.kind == DT_STRING && *text.string ? text.string : NULL;
}

bool dt_handshake_parse(const char *line, size_t length, DtArena *arena, DtHandshake *hello,
                        DtError *error) {
    DtData data;
    if (!dt_json_parse(line, length, arena, &data, error)) {
        return false;
    }
    if (!dt_data_is_whole(dt_member(data, "protocol"), DT_PROTOCOL_VERSION, DT_PROTOCOL_VERSION)) {
        return dt_fail(error, "expected an object with \"protocol\": %d", DT_PROTOCOL_VERSION);
    }
    DtData bound = dt_optional_member(data, "max_range");
    if (bound.kind != DT_ABSENT && !dt_data_is_whole(bound, 1, DT_MOST_EXACT)) {
        return dt_fail(error, "max_range: expected a whole number above zero");
    }
    *hello = (DtHandshake){.name = text_of(data, "name"),
                           .version = text_of(data, "version"),
                           .max_range = bound.kind == DT_NUMBER ? (uint64_t)bound.number : 0};
    return read_names(data, "languages", &hello->languages, error) &&
           read_names(data, "unsupported", &hello->unsupported, error) &&
           read_observes(data, hello, error);
}

static bool lists(DtData names, const char *name) {
    for (size_t i = 0; i < names.count; i++) {
        if (strcmp(names.items[i].string, name) == 0) {
            return true;
        }
    }
    return false;
}

bool dt_handshake_has_language(const DtHandshake *hello, const DtLanguage *language) {
    return hello->languages.kind == DT_ABSENT || lists(hello->languages, language->name);
}

bool dt_handshake_lacks(const DtHandshake *hello, const DtKind *kind) {
    return !kind->is_record && lists(hello->unsupported, kind->name);
}
