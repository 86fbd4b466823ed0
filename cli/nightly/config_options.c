// Each field is turned into the text of an option, and checked by the reader of that option: so the
// file and the command line accept the same things, and a bad night fails before it starts.
#include "cli/nightly/config_options.h"

#include "cli/options/options.h"
#include "cli/options/settings_options.h"
#include "oracle/core/json/fields.h"

typedef enum { TEXT, LIST, SWITCH, OTHER } Shape;
typedef enum { FOR_NIGHT, FOR_CAMPAIGN, FOR_CANDIDATE } Use;

typedef struct {
    const char *key, *option;
    Shape shape;
    Use use;
} Field;

static const Field fields[] = {
    {"time", "time", TEXT, FOR_NIGHT},
    {"count", "count", TEXT, FOR_NIGHT},
    {"flip", "flip", LIST, FOR_NIGHT},
    {"corpus_cap", "corpus-cap", TEXT, FOR_NIGHT},
    {"jobs", "jobs", TEXT, FOR_CAMPAIGN},
    {"fixes", "fixes", LIST, FOR_CAMPAIGN},
    {"oracles", "oracle", LIST, FOR_CAMPAIGN},
    {"size", "size", TEXT, FOR_CAMPAIGN},
    {"max_range", "max-range", TEXT, FOR_CAMPAIGN},
    {"near_misses", "near-misses", TEXT, FOR_CAMPAIGN},
    {"without", "without", LIST, FOR_CAMPAIGN},
    {"against", "against", TEXT, FOR_CANDIDATE},
    {"against_each", "against-each", TEXT, FOR_CANDIDATE},
    {"timeout", "timeout", TEXT, FOR_CANDIDATE},
    {"start_timeout", "start-timeout", TEXT, FOR_CANDIDATE},
    {"compare", "compare", LIST, FOR_CANDIDATE},
    {"tolerance", "tolerance", TEXT, FOR_CANDIDATE},
    {"ignore_dead_locations", "ignore-dead-locations", SWITCH, FOR_CANDIDATE},
    {"ignore_location_numbers", "ignore-location-numbers", SWITCH, FOR_CANDIDATE},
    {"strict_overflow", "strict-overflow", SWITCH, FOR_CANDIDATE},
    {.key = "languages", .shape = OTHER},
    {.key = "drivers", .shape = OTHER},
    {.key = "database", .shape = OTHER},
    {.key = "corpus", .shape = OTHER},
    {.key = "regressions", .shape = OTHER},
    {.key = "reports", .shape = OTHER},
};

bool dt_night_check_keys(DtData file, DtError *error) {
    const char *keys[DT_COUNT(fields) + 1] = {0};
    for (size_t i = 0; i < DT_COUNT(fields); i++) {
        keys[i] = fields[i].key;
    }
    return dt_check_keys(file, keys, error);
}

// Leaves `text` empty for a field that asks for nothing.
static bool put_value(const DtNightReader *reader, const Field *field, DtData data,
                      DtBuffer *text) {
    DtWords names = {0};
    if (field->shape == LIST) {
        bool read = dt_night_strings(reader, field->key, &names);
        for (size_t i = 0; i < names.count; i++) {
            dt_put_format(text, "%s%s", i ? "," : "", names.items[i]);
        }
        return read;
    }
    if (data.kind == DT_NUMBER) {
        dt_put_number(text, data.number);
    } else if (dt_night_is_text(data)) {
        dt_put(text, data.string);
    }
    return text->length || dt_night_expected(reader, field->key, "a string or a number", data);
}

static bool options_are_good(DtCli *cli, DtNightConfig *config) {
    DtSettings settings = dt_fresh_settings(cli);
    uint64_t size = 0;
    return dt_option_campaign(cli, &settings) && dt_option_size(cli, "corpus-cap", &size) &&
           dt_option_duration(cli, "time", &config->seconds);
}

static bool check_option(const DtNightReader *reader, const Field *field, const char *value) {
    DtCli *cli = reader->cli;
    DtGivenOption *own = cli->given;
    size_t own_count = cli->given_count;
    cli->given_in = dt_format(reader->arena, "%s: %s", reader->path, field->key);
    bool good = true;
    for (size_t i = 0; good && i < reader->config->languages.count; i++) {
        DtGivenOption given[] = {{"lang", reader->config->languages.items[i]},
                                 {field->option, value}};
        cli->given = given;
        cli->given_count = DT_COUNT(given);
        good = options_are_good(cli, reader->config);
        cli->given = own;
    }
    cli->given_count = own_count;
    cli->given_in = NULL;
    return good;
}

static void keep_option(const DtNightReader *reader, const Field *field, const char *value) {
    DtNightConfig *config = reader->config;
    if (field->use != FOR_NIGHT) {
        dt_add_option(reader->arena,
                      field->use == FOR_CAMPAIGN ? &config->campaign_options
                                                 : &config->candidate_options,
                      field->option, value);
    } else if (strcmp(field->key, "count") == 0) {
        config->count = value;
    } else if (strcmp(field->key, "flip") == 0) {
        config->flip = value;
    } else if (strcmp(field->key, "corpus_cap") == 0) {
        config->corpus_cap = value;
    }
}

static bool read_option(const DtNightReader *reader, const Field *field) {
    DtData data = dt_member(reader->file, field->key);
    if (field->shape == OTHER || !dt_night_is_given(data)) {
        return true;
    }
    if (field->shape == SWITCH) {
        if (data.kind == DT_BOOL && data.boolean) {
            dt_add_word(reader->arena, &reader->config->candidate_options,
                        dt_format(reader->arena, "--%s", field->option));
        }
        return data.kind == DT_BOOL || dt_night_expected(reader, field->key, "true or false", data);
    }
    DtBuffer text = {0};
    bool read = put_value(reader, field, data, &text);
    const char *value = dt_keep_text(reader->arena, &text);
    if (read && *value) {
        keep_option(reader, field, value);
        return check_option(reader, field, value);
    }
    return read;
}

bool dt_night_read_options(const DtNightReader *reader) {
    DtNightConfig *config = reader->config;
    config->is_against = dt_night_has(reader, "against") || dt_night_has(reader, "against_each");
    if (!dt_night_has(reader, "fixes") && !config->is_against) {
        dt_add_option(reader->arena, &config->campaign_options, "fixes", "random");
    }
    for (size_t i = 0; i < DT_COUNT(fields); i++) {
        if (!read_option(reader, &fields[i])) {
            return false;
        }
    }
    if (dt_night_has(reader, "against") + dt_night_has(reader, "against_each") +
            (config->flip != NULL) >
        1) {
        return dt_night_refuse(reader, "against",
                               "give at most one of against, against_each and flip");
    }
    return config->seconds > 0 || config->count ||
           dt_night_refuse(reader, "time", "the night needs a budget, such as \"time\": \"6h\"");
}
