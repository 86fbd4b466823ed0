#include "reports/model/outcome_lines.h"

#include "oracle/core/case/names.h"
#include "oracle/core/json/json.h"

typedef struct {
    DtArena *arena;
    const DtSyntax *syntax;
    const DtDifference *difference;
    DtBuffer text;  // of the line being written
    DtBuffer lines; // of DtOutcomeLine
} Side;

static bool differs_in(const Side *side, DtPart part) {
    return side->difference && side->difference->part == part;
}

static void end_line(Side *side, const char *label, bool is_marked) {
    DtOutcomeLine line = {
        label, dt_duplicate(side->arena, dt_buffer_text(&side->text), side->text.length + 1),
        is_marked};
    dt_put_bytes(&side->lines, (const char *)&line, sizeof line);
    dt_buffer_truncate(&side->text, 0);
}

static void add_value(Side *side, DtData value) {
    if (side->syntax) {
        side->syntax->describe_value(&side->text, value);
    } else {
        dt_put_json(&side->text, value);
    }
}

// False if the value has no type.
static bool add_type(Side *side, const char *separator, DtData value) {
    size_t start = side->text.length;
    dt_put(&side->text, separator);
    if (side->syntax && side->syntax->describe_type) {
        side->syntax->describe_type(&side->text, value);
    }
    if (side->text.length == start + strlen(separator)) {
        dt_buffer_truncate(&side->text, start);
    }
    return side->text.length > start;
}

void dt_put_location(DtBuffer *out, DtData location) {
    if (location.kind == DT_STRING) {
        dt_put(out, location.string);
    } else {
        dt_put_char(out, '@');
        dt_put_json(out, location);
    }
}

void dt_put_time(DtBuffer *out, const DtSyntax *syntax, DtData time) {
    if (time.kind != DT_ARRAY || time.count != 2) {
        dt_put_json(out, time);
        return;
    }
    dt_put_json(out, time.items[0]);
    if (!syntax || syntax->times_are_intervals || !dt_data_equal(&time.items[0], &time.items[1])) {
        dt_put(out, "..");
        dt_put_json(out, time.items[1]);
    }
}

static bool differs_at_entry(const Side *side, size_t index) {
    const char *prefix = dt_format(side->arena, "store[%zu]", index);
    return differs_in(side, DT_PART_STORE) &&
           strncmp(side->difference->path, prefix, strlen(prefix)) == 0;
}

static void put_store(Side *side, DtData store) {
    size_t count = store.kind == DT_ARRAY ? store.count : 0;
    for (size_t i = 0; i < count; i++) {
        DtData value = dt_member(store.items[i], "value");
        dt_put_location(&side->text, dt_member(store.items[i], "location"));
        dt_put(&side->text, " = ");
        add_value(side, value);
        add_type(side, " : ", value);
        end_line(side, i == 0 ? "store" : "", differs_at_entry(side, i));
    }
    if (count == 0 || differs_at_entry(side, count)) {
        dt_put(&side->text, count ? "(no more)" : "empty");
        end_line(side, count ? "" : "store", differs_in(side, DT_PART_STORE));
    }
}

// Another implementation may leave out what it does not observe.
static void put_result(Side *side, const DtOutcome *outcome) {
    if (outcome->value.kind != DT_ABSENT) {
        add_value(side, outcome->value);
    }
    if (side->text.length) { // a command has no value to speak of
        end_line(side, "value", differs_in(side, DT_PART_VALUE));
    }
    if (add_type(side, "", outcome->value)) {
        end_line(side, "type", differs_in(side, DT_PART_TYPE));
    }
    if (outcome->store.kind != DT_ABSENT) {
        put_store(side, outcome->store);
    }
    if (outcome->time.kind != DT_ABSENT) {
        dt_put_time(&side->text, side->syntax, outcome->time);
        end_line(side, "time", differs_in(side, DT_PART_TIME));
    }
}

DtOutcomeLines dt_outcome_lines(const DtSyntax *syntax, const DtOutcome *outcome,
                                const DtDifference *difference, DtArena *arena) {
    Side side = {.arena = arena, .syntax = syntax, .difference = difference};
    dt_put(&side.text, dt_status_name(outcome->status));
    end_line(&side, "status", differs_in(&side, DT_PART_STATUS));
    if (outcome->status == DT_OK) {
        put_result(&side, outcome);
    } else if (outcome->reason) {
        dt_put(&side.text, outcome->reason);
        end_line(&side, "reason", false);
    }
    DtOutcomeLines result = {dt_duplicate(arena, side.lines.bytes, side.lines.length),
                             side.lines.length / sizeof(DtOutcomeLine)};
    dt_buffer_free(&side.text);
    dt_buffer_free(&side.lines);
    return result;
}
