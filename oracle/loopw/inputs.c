#include "oracle/loopw/inputs.h"

#include "oracle/core/case/names.h"
#include "oracle/core/json/fields.h"
#include "oracle/core/tree/integer.h"

#include <stdlib.h>

static bool check_value(DtData value, DtError *error) {
    DtArena scratch = {0};
    DtInteger unused;
    bool is_value = value.kind == DT_BOOL || dt_integer_from_data(value, &scratch, &unused);
    dt_arena_free(&scratch);
    if (is_value) {
        return true;
    }
    return dt_fail(error, "a datum is a whole number (beyond 2^53, a string of digits), a boolean, "
                          "or {\"mode\": \"in\", \"out\" or \"in out\", \"value\": one of those}");
}

static bool read_mode(DtData datum, LwMode *mode, DtError *error) {
    DtData name;
    unsigned index = LW_IN_OUT;
    bool known =
        dt_read_member(datum, "mode", DT_STRING, &name, error) &&
        (name.kind == DT_ABSENT || dt_find_name(lw_mode_names, name.string, "mode", &index, error));
    *mode = (LwMode)index;
    return known;
}

bool lw_check_datum(DtData datum, DtError *error) {
    static const char *const keys[] = {"mode", "value", NULL};
    if (datum.kind != DT_OBJECT) {
        return check_value(datum, error);
    }
    LwMode mode;
    return dt_check_keys(datum, keys, error) && read_mode(datum, &mode, error) &&
           check_value(dt_member(datum, "value"), error);
}

static LwInput read_input(const char *name, DtData datum, DtArena *arena) {
    LwInput input = {.name = dt_text(name), .mode = LW_IN_OUT};
    if (datum.kind == DT_OBJECT) {
        DtError unused;
        read_mode(datum, &input.mode, &unused);
        datum = dt_member(datum, "value");
    }
    if (datum.kind == DT_BOOL) {
        input.is_bool = true;
        input.truth = datum.boolean;
    } else {
        dt_integer_from_data(datum, arena, &input.integer);
    }
    return input;
}

static int by_name(const void *a, const void *b) {
    return dt_text_order(((const LwInput *)a)->name, ((const LwInput *)b)->name);
}

LwInputs lw_read_inputs(DtData inputs, DtArena *arena) {
    LwInputs read = {DT_NEW_ARRAY(arena, LwInput, inputs.count), inputs.count};
    for (size_t i = 0; i < read.count; i++) {
        read.items[i] = read_input(inputs.keys[i], inputs.items[i], arena);
    }
    qsort(read.items, read.count, sizeof(LwInput), by_name);
    return read;
}
