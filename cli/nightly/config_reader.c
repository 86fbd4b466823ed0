#include "cli/nightly/config_reader.h"

#include "oracle/core/json/json.h"

bool dt_night_refuse(const DtNightReader *reader, const char *key, const char *cause) {
    dt_cli_fail(reader->cli, DT_EXIT_USAGE, "%s: %s: %s", reader->path, key, cause);
    return false;
}

bool dt_night_expected(const DtNightReader *reader, const char *key, const char *what,
                       DtData found) {
    bool is_empty = found.kind == DT_STRING && !*found.string;
    return dt_night_refuse(reader, key,
                           dt_format(reader->arena, "expected %s, but found %s", what,
                                     is_empty ? "an empty string" : dt_data_kind_name(found)));
}

bool dt_night_strings(const DtNightReader *reader, const char *key, DtWords *words) {
    DtData data = dt_member(reader->file, key);
    DtData list = data.kind == DT_ARRAY ? data : dt_array(&data, dt_night_is_given(data));
    for (size_t i = 0; i < list.count; i++) {
        if (!dt_night_is_text(list.items[i])) {
            return dt_night_expected(reader, key, "a string or a list of strings", list.items[i]);
        }
        dt_add_word(reader->arena, words, list.items[i].string);
    }
    return true;
}
