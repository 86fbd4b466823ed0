#include "cli/output/tracing.h"

#include "fuzz/implementation/evaluators.h"
#include "oracle/core/json/fields.h"
#include "reports/model/outcome_lines.h"

#include <stdlib.h>

enum {
    MOST_TEXT = 48,
    MOST_TERM = 2000,
    MOST_VALUE = 100,
    MOST_INDENT = 24,
    MOST_PRINTED_NODES = 400
};

typedef struct {
    DtData data;
    size_t parent; // the step that was open when this one started, from 1
} Step;

typedef struct {
    const DtLanguage *language;
    DtArena *arena;
    Step *steps;
    size_t count, capacity, most, open;
    uint64_t omitted;
} Recorder;

// Cuts what follows `start` to one line of at most `most` bytes.
static void abridge(DtBuffer *text, size_t start, size_t most) {
    size_t line = strcspn(dt_buffer_text(text) + start, "\n");
    size_t end = start + (line < most ? line : most);
    if (end < text->length) {
        while ((text->bytes[end] & 0xC0) == 0x80) {
            end--;
        }
        dt_buffer_truncate(text, end);
        dt_put(text, " ...");
    }
}

static const char *opening(const Recorder *recorder, const DtNode *node) {
    const DtSchema *schema = recorder->language->schema;
    if (dt_tree_size(schema, node) > MOST_PRINTED_NODES) {
        return dt_format(recorder->arena, "%s ...", schema->kinds[node->kind].name);
    }
    DtBuffer text = {0};
    recorder->language->syntax->print(&text, node);
    abridge(&text, 0, MOST_TEXT);
    return dt_keep_text(recorder->arena, &text);
}

static void set(const Recorder *recorder, Step *step, const char *key, DtData value) {
    step->data =
        dt_with_member(recorder->arena, step->data, key, dt_data_copy(recorder->arena, value));
}

static bool start_step(void *context, const DtNode *node) {
    Recorder *recorder = context;
    if (recorder->count == recorder->most) {
        recorder->omitted++;
        return false;
    }
    if (recorder->count == recorder->capacity) {
        recorder->capacity = 2 * recorder->capacity + 1;
        recorder->steps = dt_reallocate(recorder->steps, recorder->capacity * sizeof(Step));
    }
    Step *step = &recorder->steps[recorder->count++];
    *step = (Step){.parent = recorder->open};
    recorder->open = recorder->count;
    double depth =
        step->parent ? dt_member(recorder->steps[step->parent - 1].data, "depth").number + 1 : 0;
    set(recorder, step, "depth", dt_number(depth));
    set(recorder, step, "node", dt_string(recorder->language->schema->kinds[node->kind].name));
    set(recorder, step, "text", dt_string(opening(recorder, node)));
    if (node->line) {
        set(recorder, step, "line", dt_number(node->line));
    }
    return true;
}

static void finish_step(void *context, const DtStep *result) {
    Recorder *recorder = context;
    Step *step = &recorder->steps[recorder->open - 1];
    recorder->open = step->parent;
    if (result->text) {
        DtBuffer term = {0};
        dt_put(&term, result->text);
        abridge(&term, 0, MOST_TERM);
        set(recorder, step, "text", dt_string(dt_buffer_text(&term)));
        dt_buffer_free(&term);
    }
    set(recorder, step, "rules", dt_string(result->rules));
    set(recorder, step, "value", result->value);
    set(recorder, step, "stored", result->changes);
    set(recorder, step, "time", result->time);
}

DtData dt_trace_to_data(const DtCase *subject, DtBudget budget, uint64_t most, DtArena *arena) {
    Recorder recorder = {.language = subject->language, .arena = arena, .most = most};
    if (!dt_trace_reference(subject, budget, (DtTracer){start_step, finish_step, &recorder})) {
        return (DtData){0};
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, recorder.count);
    for (size_t i = 0; i < recorder.count; i++) {
        items[i] = recorder.steps[i].data;
    }
    free(recorder.steps);
    DtData trace = dt_with_member(arena, (DtData){0}, "steps", dt_array(items, recorder.count));
    return dt_with_member(arena, trace, "omitted", dt_count(recorder.omitted));
}

static void put_part(DtBuffer *out, const char *lead, void (*describe)(DtBuffer *, DtData),
                     DtData value) {
    if (!describe || value.kind == DT_ABSENT) {
        return;
    }
    size_t start = out->length;
    dt_put(out, lead);
    describe(out, value);
    if (out->length == start + strlen(lead)) {
        dt_buffer_truncate(out, start);
    }
    abridge(out, start, MOST_VALUE);
}

static void put_result(DtBuffer *out, const DtSyntax *syntax, DtData step) {
    DtData stored = dt_member(step, "stored");
    DtData time = dt_member(step, "time");
    size_t start = out->length;
    put_part(out, "  =>  ", syntax->describe_value, dt_member(step, "value"));
    put_part(out, " : ", syntax->describe_type, dt_member(step, "value"));
    for (size_t i = 0; i < stored.count; i++) {
        put_part(out, out->length == start ? "  =>  " : ", ", dt_put_location,
                 dt_member(stored.items[i], "location"));
        put_part(out, " := ", syntax->describe_value, dt_member(stored.items[i], "value"));
    }
    if (time.count == 2) {
        dt_put(out, out->length == start ? "  =>  time " : ", time ");
        dt_put_time(out, syntax, time);
    }
    dt_put_format(out, "  [%s]", dt_member(step, "rules").string);
}

void dt_put_trace(DtBuffer *out, const DtSyntax *syntax, DtData trace) {
    DtData steps = dt_member(trace, "steps");
    for (size_t i = 0; i < steps.count; i++) {
        int depth = (int)dt_member(steps.items[i], "depth").number;
        dt_put_format(out, "%*s%s", 2 * (depth < MOST_INDENT ? depth : MOST_INDENT), "",
                      dt_member(steps.items[i], "text").string);
        if (dt_member(steps.items[i], "rules").kind == DT_ABSENT) {
            dt_put(out, "  =>  not finished");
        } else {
            put_result(out, syntax, steps.items[i]);
        }
        dt_put_char(out, '\n');
    }
    double omitted = dt_member(trace, "omitted").number;
    if (omitted > 0) {
        dt_put_format(out, "... and %.0f more steps; --trace-limit shows more\n", omitted);
    }
    dt_put_char(out, '\n');
}
