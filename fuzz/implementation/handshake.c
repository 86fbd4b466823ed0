#include "fuzz/implementation/handshake.h"

#include "oracle/core/case/names.h"
#include "oracle/core/eval/compare.h"
#include "oracle/core/json/fields.h"
#include "oracle/core/json/json.h"

#include <math.h>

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
    DtData batch = dt_optional_member(data, "batch");
    if (batch.kind != DT_ABSENT && !dt_data_is_whole(batch, 1, DT_MOST_EXACT)) {
        return dt_fail(error, "batch: expected a whole number above zero");
    }
    *hello = (DtHandshake){
        .batch = batch.kind == DT_NUMBER ? (uint64_t)fmin(batch.number, DT_LARGEST_BATCH) : 0,
        .name = text_of(data, "name"),
        .version = text_of(data, "version"),
        .fixes = dt_optional_member(data, "fixes"),
        .max_range = bound.kind == DT_NUMBER ? (uint64_t)bound.number : 0};
    return read_names(data, "languages", &hello->languages, error) &&
           read_names(data, "unsupported", &hello->unsupported, error) &&
           read_observes(data, hello, error);
}

bool dt_handshake_has_language(const DtHandshake *hello, const DtLanguage *language) {
    return hello->languages.kind == DT_ABSENT || dt_lists(hello->languages, language->name);
}

bool dt_handshake_lacks(const DtHandshake *hello, const DtKind *kind) {
    return !kind->is_record && dt_lists(hello->unsupported, kind->name);
}

DtData dt_handshake_to_data(const DtHandshake *hello, DtArena *arena) {
    return DT_OBJECT_OF(
        arena, {"protocol", dt_number(DT_PROTOCOL_VERSION)},
        {"name", dt_string_or_absent(hello->name)},
        {"version", dt_string_or_absent(hello->version)}, {"languages", hello->languages},
        {"observes", dt_names_of_bits(arena, dt_aspect_names, DT_ALL_ASPECTS & ~hello->unobserved)},
        {"unsupported", hello->unsupported},
        {"max_range", hello->max_range ? dt_count(hello->max_range) : (DtData){0}});
}

const char *dt_handshake_rules_out(const DtHandshake *hello, const DtCase *subject) {
    const DtSchema *schema = subject->language->schema;
    if (!dt_handshake_has_language(hello, subject->language)) {
        return subject->language->name;
    }
    DtFixes fixes = 0;
    DtError unused;
    if (hello->fixes.kind != DT_ABSENT &&
        (!dt_claimed_dialect(hello, subject->language, &fixes, &unused) ||
         fixes != subject->fixes)) {
        return "this dialect";
    }
    if (!hello->unsupported.count) {
        return NULL;
    }
    uint64_t counts[DT_MOST_KINDS] = {0};
    dt_tree_count_kinds(schema, subject->program, counts);
    for (size_t k = 0; k < schema->kind_count; k++) {
        if (counts[k] && dt_handshake_lacks(hello, &schema->kinds[k])) {
            return schema->kinds[k].name;
        }
    }
    return NULL;
}

void dt_limit_generator(const DtHandshake *hello, const DtSchema *schema, DtGenOptions *options) {
    for (size_t k = 0; k < schema->kind_count; k++) {
        options->left_out[k] |= dt_handshake_lacks(hello, &schema->kinds[k]);
    }
    if (hello->max_range && (!options->most_values || options->most_values > hello->max_range)) {
        options->most_values = hello->max_range;
    }
}

bool dt_claimed_dialect(const DtHandshake *hello, const DtLanguage *language, DtFixes *fixes,
                        DtError *error) {
    return hello->fixes.kind == DT_ABSENT
               ? dt_fail(error, "there are none")
               : dt_fixes_from_data(language, hello->fixes, fixes, error);
}

void dt_use_claimed_dialect(const DtHandshake *hello, DtCase *subject) {
    DtFixes fixes = 0;
    DtError unused;
    subject->fixes =
        dt_claimed_dialect(hello, subject->language, &fixes, &unused) ? fixes : subject->fixes;
}
