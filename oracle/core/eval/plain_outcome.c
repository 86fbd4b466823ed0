#include "oracle/core/eval/plain_outcome.h"

#include "oracle/core/json/json.h"

DtData dt_plain_value(DtArena *arena, DtData plain) {
    static const char *const keys[] = {"value"};
    DtData *item = DT_NEW_ARRAY(arena, DtData, 1);
    *item = plain;
    return dt_object(keys, item, DT_COUNT(keys));
}

DtData dt_plain_entry(DtArena *arena, DtData location, DtData plain) {
    static const char *const keys[] = {"location", "value"};
    DtData *items = DT_NEW_ARRAY(arena, DtData, DT_COUNT(keys));
    items[0] = location;
    items[1] = dt_plain_value(arena, plain);
    return dt_object(keys, items, DT_COUNT(keys));
}

DtOutcome dt_counted_outcome(DtArena *arena, DtData value, DtData store, int64_t count) {
    return (DtOutcome){
        .status = DT_OK, .value = value, .store = store, .time = dt_pair(arena, count, count)};
}

// Only beyond 2^53, so that another implementation's "1" does not look like the 1 that it should
// be.
static bool is_large_integer(DtData datum) {
    if (datum.kind != DT_STRING) {
        return false;
    }
    const char *digits = datum.string + (*datum.string == '-');
    size_t length = strspn(digits, "0123456789");
    return !digits[length] && *digits != '0' &&
           (length > 16 || (length == 16 && strcmp(digits, "9007199254740992") > 0));
}

static void describe_datum(DtBuffer *out, DtData datum) {
    if (datum.kind == DT_ARRAY) {
        dt_put_char(out, '[');
        for (size_t i = 0; i < datum.count; i++) {
            dt_put(out, i ? ", " : "");
            describe_datum(out, datum.items[i]);
        }
        dt_put_char(out, ']');
    } else if (is_large_integer(datum)) {
        dt_put(out, datum.string);
    } else {
        dt_put_json(out, datum);
    }
}

void dt_describe_plain_value(DtBuffer *out, DtData value) {
    DtData plain = dt_member(value, "value");
    describe_datum(out, plain.kind == DT_ABSENT ? value : plain);
}
