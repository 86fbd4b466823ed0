// Reports each command and each value to a tracer.
#include "oracle/core/eval/rules.h"
#include "oracle/while/outcome.h"
#include "oracle/while/reference/equations.h"

// A node under evaluation. What a report takes from the arena is given back.
typedef struct {
    const DtNode *node;
    bool wanted;
    DtArenaMark mark;
    uint64_t *outer_counts;
    int64_t start;
} Watch;

static Watch watch(WhrRun *run, const DtNode *node) {
    Watch watch = {node, run->tracer->wants(run->tracer->context, node), dt_arena_mark(run->arena),
                   run->options.rule_counts, run->state.time};
    run->options.rule_counts =
        watch.wanted ? dt_alloc_zeroed(run->arena, WHR_RULE_COUNT * sizeof(uint64_t)) : NULL;
    run->depth++;
    return watch;
}

static void finish(WhrRun *run, Watch watch, DtStep step) {
    run->depth--;
    if (watch.wanted) {
        step.node = watch.node;
        step.depth = run->depth;
        step.rules = dt_rules_used(whr_rules, run->options.rule_counts, WHR_RULE_COUNT, run->arena);
        run->tracer->finished(run->tracer->context, &step);
    }
    run->options.rule_counts = watch.outer_counts;
    dt_arena_release(run->arena, watch.mark);
}

static DtData changes(DtArena *arena, WhrValues before, WhrValues after) {
    DtData *entries = DT_NEW_ARRAY(arena, DtData, after.count);
    size_t count = 0;
    for (size_t location = 0; location < after.count; location++) {
        WhrValue was = location < before.count ? before.items[location] : (WhrValue){0};
        WhrValue is = after.items[location];
        if (is.type != was.type || is.number != was.number) {
            entries[count++] = wh_out_store_entry(arena, (int64_t)location, whr_export(arena, is));
        }
    }
    return dt_array(entries, count);
}

void whr_traced_command(WhrRun *run, const DtNode *node, WhrEnv env) {
    Watch watched = watch(run, node);
    DtStep step = {0};
    WhrValues before = {.count = watched.wanted ? run->state.store.count : 0};
    before.items =
        dt_duplicate(run->arena, run->state.store.items, before.count * sizeof(WhrValue));
    whr_command(run, node, env);
    if (watched.wanted) {
        step.changes = changes(run->arena, before, run->state.store);
        step.start = dt_pair(run->arena, watched.start, watched.start);
        step.time = dt_pair(run->arena, run->state.time, run->state.time);
    }
    finish(run, watched, step);
}

// An expression takes no time, so its step shows none.
WhrValue whr_traced_right_value(WhrRun *run, const DtNode *node, WhrEnv env) {
    Watch watched = watch(run, node);
    WhrValue value = whr_right_value(run, node, env);
    finish(run, watched,
           (DtStep){.value = dt_plain_value(run->arena, whr_export(run->arena, value)),
                    .changes = dt_array(NULL, 0)});
    return value;
}

void wh_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena) {
    whr_run(subject, options, tracer, arena);
}
