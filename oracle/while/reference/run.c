#include "oracle/while/reference/run.h"

#include "oracle/while/outcome.h"

#include <stdarg.h>
#include <stdio.h>

// A location or a written value, with its share of the outcome, takes no more.
enum { BYTES_A_VALUE = 160 };
enum { MOST_MESSAGE = 512 };

void whr_reject(WhrRun *run, const DtNode *place, WhrRule rule, const char *format, ...) {
    whr_use(run, rule);
    run->refusal = (DtOutcome){.status = DT_ERROR, .rule = whr_rules[rule].name, .place = place};
    if (!run->options.terse) {
        char message[MOST_MESSAGE];
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(message, sizeof message, format, arguments);
        va_end(arguments);
        run->refusal.reason = dt_format(run->arena, "%s", message);
    }
    longjmp(run->escape, 1);
}

void whr_limit(WhrRun *run, const DtNode *place, const char *reason) {
    run->refusal = (DtOutcome){.status = DT_LIMIT, .reason = reason, .place = place};
    longjmp(run->escape, 1);
}

void whr_overflow(WhrRun *run, const DtNode *place, const char *reason) {
    run->refusal =
        (DtOutcome){.status = DT_LIMIT, .is_overflow = true, .reason = reason, .place = place};
    longjmp(run->escape, 1);
}

void whr_append(WhrRun *run, const DtNode *place, WhrValues *values, WhrValue value) {
    size_t held = run->state.store.count + run->state.written.count + 1;
    size_t bytes = held * BYTES_A_VALUE + dt_arena_used(run->arena) - run->arena_start;
    if (bytes > run->options.budget.bytes) {
        whr_limit(run, place, "the budget of memory ran out");
    }
    if (values->count == values->capacity) {
        values->capacity = 2 * values->capacity + 32;
        values->items = dt_reallocate(values->items, values->capacity * sizeof value);
    }
    values->items[values->count++] = value;
}

DtData whr_export(DtArena *arena, WhrValue value) {
    return value.type == WHR_BOOLEAN ? dt_bool(value.number) : wh_out_integer(arena, value.number);
}
