#include "fuzz/campaign/settings.h"

#include "oracle/core/case/names.h"
#include "oracle/core/json/fields.h"
#include "reports/model/row.h"

#include <inttypes.h>
#include <stdlib.h>

const char *const dt_driver_names[] = {"blind", "libfuzzer", "afl", NULL};

// The members that are stored as they are. One that is not stored keeps its default.
typedef struct {
    const char *key;
    size_t offset;
    enum { TEXT, FLAG, COUNT, SMALL_COUNT, REAL } type;
} Field;

#define FIELD(key, member, type)                                                                   \
    { key, offsetof(DtSettings, member), type }

static const Field fields[] = {
    FIELD("size", generation.size, SMALL_COUNT),
    FIELD("near_misses", generation.near_misses, SMALL_COUNT),
    FIELD("max_range", generation.most_values, COUNT),
    FIELD("tolerance", comparison.tolerance, REAL),
    FIELD("ignore_dead_locations", comparison.ignores_dead_locations, FLAG),
    FIELD("ignore_location_numbers", comparison.ignores_location_numbers, FLAG),
    FIELD("strict_overflow", comparison.is_strict_on_overflow, FLAG),
    FIELD("default_fixes", has_default_fixes, FLAG),
    FIELD("timeout", timeout, REAL),
    FIELD("case_limit", case_limit, COUNT),
    FIELD("max_findings", most_findings, COUNT),
    FIELD("time_limit", time_limit, REAL),
    FIELD("shard", shard, COUNT),
    FIELD("shards", shards, COUNT),
    FIELD("jobs", jobs, COUNT),
    FIELD("night", night, TEXT),
    FIELD("command", external.command, TEXT),
    FIELD("per_case", external.is_per_case, FLAG),
    FIELD("start_timeout", external.start_timeout, REAL),
    FIELD("machine_file", machine_file, TEXT),
    FIELD("corpus", corpus, TEXT),
};

DtSettings dt_default_settings(const DtRegistryRow *row) {
    return (DtSettings){.row = row,
                        .generation.near_misses = DT_DEFAULT_NEAR_MISSES,
                        .oracles = DT_DIFFERENTIAL,
                        .timeout = DT_DEFAULT_TIMEOUT,
                        .reduces = true,
                        .shard = 1,
                        .shards = 1};
}

static DtData true_or_absent(bool flag) {
    return flag ? dt_bool(true) : (DtData){0};
}

// Absent for a zero, unless the default is another number.
static DtData write_field(const void *member, const Field *field) {
    switch (field->type) {
    case TEXT:
        return dt_string_or_absent(*(const char *const *)member);
    case FLAG:
        return true_or_absent(*(const bool *)member);
    case SMALL_COUNT:
        return dt_count(*(const unsigned *)member);
    case COUNT:
        return *(const uint64_t *)member ? dt_count(*(const uint64_t *)member) : (DtData){0};
    default:
        return *(const double *)member > 0 ? dt_number(*(const double *)member) : (DtData){0};
    }
}

static void read_field(void *member, const Field *field, DtData data) {
    if (field->type == TEXT) {
        *(const char **)member = dt_row_text(data, field->key);
    } else if (field->type == FLAG) {
        *(bool *)member = dt_row_flag(data, field->key);
    } else if (field->type == SMALL_COUNT) {
        *(unsigned *)member = (unsigned)dt_row_count(data, field->key);
    } else if (field->type == COUNT) {
        *(uint64_t *)member = dt_row_count(data, field->key);
    } else {
        *(double *)member = dt_row_real(data, field->key);
    }
}

static DtData left_out_to_data(const DtSettings *settings, DtArena *arena) {
    const DtSchema *schema = settings->row->language->schema;
    DtData *names = DT_NEW_ARRAY(arena, DtData, schema->kind_count);
    size_t count = 0;
    for (size_t k = 0; k < schema->kind_count; k++) {
        names[count] = dt_string(schema->kinds[k].name);
        count += settings->generation.left_out[k];
    }
    return dt_array(names, count);
}

static DtData machine_to_data(const DtLanguage *language, const void *machine, DtArena *arena) {
    DtData data = machine ? language->write_machine(machine, arena) : (DtData){0};
    return machine && data.kind == DT_ABSENT ? dt_object(NULL, NULL, 0) : data;
}

DtData dt_settings_to_data(const DtSettings *settings, DtArena *arena) {
    const DtLanguage *language = settings->row->language;
    const DtGenOptions *generation = &settings->generation;
    DtData data = DT_OBJECT_OF(
        arena, {"language", dt_string(language->name)},
        {"seed", dt_string(dt_format(arena, "%" PRIu64, settings->seed))},
        {"fixes",
         dt_string(generation->random_fixes ? "random"
                                            : dt_fixes_text(language, generation->fixes, arena))},
        {"machine", machine_to_data(language, generation->machine, arena)},
        {"without", left_out_to_data(settings, arena)},
        {"driver", dt_string(dt_driver_names[settings->driver])},
        {"oracles", dt_names_of_bits(arena, dt_oracle_names, settings->oracles)},
        {"compare",
         dt_names_of_bits(arena, dt_aspect_names, DT_ALL_ASPECTS & ~settings->comparison.ignored)},
        {"flipped",
         dt_string_or_absent(settings->flipped ? dt_fixes_text(language, settings->flipped, arena)
                                               : NULL)},
        {"no_reduce", true_or_absent(!settings->reduces)},
        {"only", settings->is_single ? dt_count(settings->only) : (DtData){0}});
    for (const Field *field = fields; field < fields + DT_COUNT(fields); field++) {
        data = dt_with_member(arena, data, field->key,
                              write_field((const char *)settings + field->offset, field));
    }
    return data;
}

static bool read_generation(DtData data, DtArena *arena, DtSettings *settings) {
    const DtLanguage *language = settings->row->language;
    DtGenOptions *generation = &settings->generation;
    settings->seed = strtoull(dt_row_words(data, "seed"), NULL, 10);
    settings->driver = dt_row_choice(data, "driver", dt_driver_names);
    for (size_t k = 0; k < language->schema->kind_count; k++) {
        generation->left_out[k] =
            dt_lists(dt_member(data, "without"), language->schema->kinds[k].name);
    }
    generation->random_fixes = dt_row_is(data, "fixes", "random");
    DtData machine = dt_optional_member(data, "machine");
    DtError unused;
    return (generation->random_fixes ||
            dt_fixes_parse(language, dt_row_words(data, "fixes"), &generation->fixes, &unused)) &&
           (machine.kind == DT_ABSENT ||
            dt_read_machine(language, machine, NULL, arena, &generation->machine, &unused));
}

bool dt_row_settings(const DtRegistry *registry, DtData row, DtArena *arena, DtSettings *settings) {
    DtData data = dt_row_json(row, "settings", arena);
    DtError unused;
    *settings =
        dt_default_settings(dt_find_language(registry, dt_row_words(data, "language"), &unused));
    if (!settings->row) {
        return false;
    }
    for (const Field *field = fields; field < fields + DT_COUNT(fields); field++) {
        if (dt_optional_member(data, field->key).kind != DT_ABSENT) {
            read_field((char *)settings + field->offset, field, data);
        }
    }
    DtOracles oracles = dt_bits_of_names(dt_oracle_names, dt_member(data, "oracles"));
    unsigned compared = dt_bits_of_names(dt_aspect_names, dt_member(data, "compare"));
    settings->oracles = oracles ? oracles & dt_oracles_of(settings->row) : DT_DIFFERENTIAL;
    settings->comparison.ignored = compared ? DT_ALL_ASPECTS & ~compared : 0;
    settings->reduces = !dt_row_flag(data, "no_reduce");
    settings->is_single = dt_member(data, "only").kind == DT_NUMBER;
    settings->only = dt_row_count(data, "only");
    return read_generation(data, arena, settings) && settings->timeout > 0 &&
           settings->shard >= 1 && settings->shard <= settings->shards &&
           dt_fixes_parse(settings->row->language, dt_row_words(data, "flipped"),
                          &settings->flipped, &unused);
}

bool dt_same_campaign(DtSettings a, DtSettings b, DtArena *arena) {
    a.jobs = b.jobs;
    a.generation.fixes =
        a.has_default_fixes && b.has_default_fixes ? b.generation.fixes : a.generation.fixes;
    a.has_default_fixes = b.has_default_fixes;
    a.external.start_timeout = b.external.start_timeout;
    a.generation.machine = b.generation.machine = NULL;
    DtData left = dt_settings_to_data(&a, arena);
    DtData right = dt_settings_to_data(&b, arena);
    return dt_data_equal(&left, &right);
}
