#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

static const char *const outcome_keys[] = {"id",   "status", "value", "store",
                                           "time", "reason", "rule"};
enum { ID, STATUS, VALUE, STORE, TIME, REASON, RULE, KEY_COUNT };

static const char *string_or_null(DtData data) {
    return data.kind == DT_STRING ? data.string : NULL;
}

static bool read_results(DtData data, DtOutcome *outcome, DtError *error) {
    if (!dt_read_member(data, "value", DT_OBJECT, &outcome->value, error) ||
        !dt_read_member(data, "store", DT_ARRAY, &outcome->store, error) ||
        !dt_read_member(data, "time", DT_ARRAY, &outcome->time, error)) {
        return false;
    }
    return outcome->time.kind == DT_ABSENT || outcome->time.count == 2 ||
           dt_fail(error, "time: expected [low, high]");
}

bool dt_outcome_from_data(DtData data, DtOutcome *outcome, DtError *error) {
    *outcome = (DtOutcome){0};
    if (data.kind != DT_OBJECT) {
        return dt_fail(error, "an outcome is an object, not %s", dt_data_kind_name(data));
    }
    DtData status = dt_member(data, "status");
    if (status.kind != DT_STRING) {
        return dt_fail(error, "an outcome needs the field \"status\", a string");
    }
    if (!dt_status_parse(status.string, &outcome->status, error)) {
        return false;
    }
    if (outcome->status == DT_OK) {
        return read_results(data, outcome, error);
    }
    outcome->reason = string_or_null(dt_member(data, "reason"));
    outcome->rule = string_or_null(dt_member(data, "rule"));
    return true;
}

bool dt_outcome_parse(const char *json, size_t length, DtArena *arena, DtOutcome *outcome,
                      DtError *error) {
    DtData data;
    return dt_json_parse(json, length, arena, &data, error) &&
           dt_outcome_from_data(data, outcome, error);
}

// `items` starts absent.
static void list_fields(const DtOutcome *outcome, const char *id, DtData items[KEY_COUNT]) {
    items[ID] = dt_string_or_absent(id);
    items[STATUS] = dt_string(dt_status_name(outcome->status));
    if (outcome->status == DT_OK) {
        items[VALUE] = outcome->value;
        items[STORE] = outcome->store;
        items[TIME] = outcome->time;
    } else {
        items[REASON] = dt_string_or_absent(outcome->reason);
        items[RULE] = dt_string_or_absent(outcome->rule);
    }
}

DtData dt_outcome_to_data(const DtOutcome *outcome, const char *id, DtArena *arena) {
    DtData items[KEY_COUNT] = {0};
    list_fields(outcome, id, items);
    return dt_object_of_present(arena, outcome_keys, items, KEY_COUNT);
}

void dt_put_outcome(DtBuffer *out, const DtOutcome *outcome, const char *id) {
    DtData items[KEY_COUNT] = {0};
    list_fields(outcome, id, items);
    dt_put_json(out, dt_object(outcome_keys, items, KEY_COUNT));
}
