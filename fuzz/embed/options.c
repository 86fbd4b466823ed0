// The options of doublethink_set. Each has the name that the hello or `fuzz` gives it.
#include "fuzz/embed/embed.h"
#include "gen/registry.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_SIZE = 100000, DECIMAL = 10, WHOLE = 100 };

// The value lasts as long as `self`.
typedef bool Setter(Doublethink *self, const char *value, DtError *error);

// Words with commas or blanks between them, as an array of strings.
static DtData words_of(Doublethink *self, const char *text) {
    static const char gaps[] = ", \t\r\n";
    DtData *words = DT_NEW_ARRAY(&self->settings, DtData, strlen(text) / 2 + 1);
    size_t count = 0;
    for (text += strspn(text, gaps); *text; text += strspn(text, gaps)) {
        size_t length = strcspn(text, gaps);
        words[count++] = dt_string(dt_text_copy(&self->settings, text, length).bytes);
        text += length;
    }
    return dt_array(words, count);
}

static bool read_number(const char *text, uint64_t least, uint64_t most, uint64_t *number,
                        DtError *error) {
    char *end = NULL;
    *number = strtoull(text, &end, DECIMAL);
    return (*text >= '0' && *text <= '9' && !*end && *number >= least && *number <= most) ||
           dt_fail(error, "expected a number from %" PRIu64 " to %" PRIu64 ", but found \"%s\"",
                   least, most, text);
}

static bool read_switch(const char *text, bool *is_on, DtError *error) {
    *is_on = strcmp(text, "yes") == 0;
    return *is_on || strcmp(text, "no") == 0 ||
           dt_fail(error, "expected yes or no, but found \"%s\"", text);
}

static bool keep_text(const char *text, const char **kept, DtError *error) {
    *kept = text;
    return *text || dt_fail(error, "it cannot be empty");
}

static bool set_name(Doublethink *self, const char *value, DtError *error) {
    self->candidate.name = value;
    return keep_text(value, &self->candidate.claims.name, error);
}

static bool set_version(Doublethink *self, const char *value, DtError *error) {
    return keep_text(value, &self->candidate.claims.version, error);
}

static bool set_findings(Doublethink *self, const char *value, DtError *error) {
    return keep_text(value, &self->folder, error);
}

static bool set_lang(Doublethink *self, const char *value, DtError *error) {
    const DtRegistryRow *row = dt_find_language(&dt_registry, value, error);
    if (!row) {
        return false;
    }
    self->row = row;
    return true;
}

static bool set_observes(Doublethink *self, const char *value, DtError *error) {
    DtData names = words_of(self, value);
    unsigned unobserved = DT_ALL_ASPECTS;
    for (size_t i = 0; i < names.count; i++) {
        unsigned bit = 0;
        if (!dt_find_name(dt_aspect_names, names.items[i].string, "part", &bit, error)) {
            return false;
        }
        unobserved &= ~(1U << bit);
    }
    self->candidate.comparison.ignored = unobserved;
    return true;
}

static bool is_node(const DtSchema *schema, const char *name, DtError *error) {
    DtSuggestion suggestion = {.wanted = name};
    for (const DtKind *kind = schema->kinds; kind < schema->kinds + schema->kind_count; kind++) {
        if (!kind->is_record && strcmp(kind->name, name) == 0) {
            return true;
        }
        dt_suggestion_offer(&suggestion, kind->is_record ? "" : kind->name);
    }
    return dt_fail_unknown(error, "kind of node", &suggestion);
}

static bool set_unsupported(Doublethink *self, const char *value, DtError *error) {
    const DtSchema *schema = self->row->language->schema;
    DtData names = words_of(self, value);
    for (size_t i = 0; i < names.count; i++) {
        if (!is_node(schema, names.items[i].string, error)) {
            return false;
        }
    }
    self->candidate.claims.unsupported = names;
    for (size_t k = 0; k < schema->kind_count; k++) {
        self->options.left_out[k] = dt_handshake_lacks(&self->candidate.claims, &schema->kinds[k]);
    }
    return true;
}

static bool set_fixes(Doublethink *self, const char *value, DtError *error) {
    self->options.random_fixes = strcmp(value, "random") == 0;
    return self->options.random_fixes ||
           dt_fixes_parse(self->row->language, value, &self->options.fixes, error);
}

static bool set_machine(Doublethink *self, const char *value, DtError *error) {
    DtData settings;
    return dt_json_parse(value, strlen(value), &self->settings, &settings, error) &&
           dt_read_machine(self->row->language, settings, NULL, &self->settings,
                           &self->options.machine, error);
}

static bool set_size(Doublethink *self, const char *value, DtError *error) {
    uint64_t size = 0;
    bool is_read = read_number(value, 1, MOST_SIZE, &size, error);
    self->options.size = (unsigned)size;
    return is_read;
}

static bool set_near_misses(Doublethink *self, const char *value, DtError *error) {
    uint64_t percentage = 0;
    bool is_read = read_number(value, 0, WHOLE, &percentage, error);
    self->options.near_misses = (unsigned)percentage;
    return is_read;
}

static bool set_max_range(Doublethink *self, const char *value, DtError *error) {
    return read_number(value, 1, DT_MOST_EXACT, &self->options.most_values, error);
}

static bool set_tolerance(Doublethink *self, const char *value, DtError *error) {
    char *end = NULL;
    double tolerance = strtod(value, &end);
    self->candidate.comparison.tolerance = tolerance;
    return (end != value && !*end && tolerance >= 0 && tolerance < 1) ||
           dt_fail(error, "expected a number from 0 to below 1, but found \"%s\"", value);
}

static bool set_dead_locations(Doublethink *self, const char *value, DtError *error) {
    return read_switch(value, &self->candidate.comparison.ignores_dead_locations, error);
}

static bool set_location_numbers(Doublethink *self, const char *value, DtError *error) {
    return read_switch(value, &self->candidate.comparison.ignores_location_numbers, error);
}

static bool set_reduce(Doublethink *self, const char *value, DtError *error) {
    return read_switch(value, &self->reduces, error);
}

typedef struct {
    const char *name;
    Setter *set;
    bool needs_language;
} Option;

static const Option options[] = {
    {"name", set_name, false},
    {"version", set_version, false},
    {"lang", set_lang, false},
    {"observes", set_observes, false},
    {"unsupported", set_unsupported, true},
    {"fixes", set_fixes, true},
    {"machine", set_machine, true},
    {"size", set_size, false},
    {"near-misses", set_near_misses, false},
    {"max-range", set_max_range, false},
    {"tolerance", set_tolerance, false},
    {"ignore-dead-locations", set_dead_locations, false},
    {"ignore-location-numbers", set_location_numbers, false},
    {"findings", set_findings, false},
    {"reduce", set_reduce, false},
};

static bool apply(Doublethink *self, const Option *option, const char *value, DtError *error) {
    if (option->set == set_lang && self->is_bound_to_language) {
        return dt_fail(error, "lang must be set before unsupported, fixes and machine");
    }
    self->is_bound_to_language |= option->needs_language;
    return option->set(self, dt_format(&self->settings, "%s", value), error) ||
           dt_fail(error, "%s: %s", option->name, error->message);
}

bool dt_embed_set(Doublethink *self, const char *name, const char *value, DtError *error) {
    DtSuggestion suggestion = {.wanted = name};
    for (const Option *option = options; option < options + DT_COUNT(options); option++) {
        if (strcmp(option->name, name) == 0) {
            return apply(self, option, value, error);
        }
        dt_suggestion_offer(&suggestion, option->name);
    }
    return dt_fail_unknown(error, "option", &suggestion);
}
