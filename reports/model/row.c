#include "reports/model/row.h"

#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

const char *dt_row_text(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return value.kind == DT_STRING ? value.string : NULL;
}

const char *dt_row_words(DtData row, const char *column) {
    const char *text = dt_row_text(row, column);
    return text ? text : "";
}

uint64_t dt_row_count(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return dt_data_is_whole(value, 0, DT_MOST_EXACT) ? (uint64_t)value.number : 0;
}

double dt_row_real(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return value.kind == DT_NUMBER ? value.number : 0;
}

bool dt_row_flag(DtData row, const char *column) {
    DtData value = dt_member(row, column);
    return value.kind == DT_BOOL ? value.boolean : dt_row_count(row, column) > 0;
}

bool dt_row_is(DtData row, const char *column, const char *text) {
    return strcmp(dt_row_words(row, column), text ? text : "") == 0;
}

unsigned dt_row_choice(DtData row, const char *column, const char *const *names) {
    for (unsigned i = 0; names[i]; i++) {
        if (dt_row_is(row, column, names[i])) {
            return i;
        }
    }
    return 0;
}

DtData dt_row_json(DtData row, const char *column, DtArena *arena) {
    return dt_json_or_null(dt_row_text(row, column), arena);
}

bool dt_row_case(const DtRegistry *registry, DtData row, const char *column, DtArena *arena,
                 DtCase *subject, DtError *error) {
    const char *json = dt_row_text(row, column);
    if (!json) {
        dt_fail(error, "it has no case");
        return false;
    }
    return dt_case_parse(registry, json, strlen(json), arena, subject, error);
}
