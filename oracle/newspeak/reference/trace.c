#include "oracle/newspeak/reference/trace.h"

#include "oracle/core/eval/rules.h"
#include "oracle/newspeak/outcome.h"
#include "oracle/newspeak/reference/eval.h"
#include "oracle/newspeak/reference/export.h"

typedef struct {
    NsrRun run; // first, so that the wrapper finds the rest
    const DtTracer *tracer;
    unsigned depth;
    DtArena notes; // on the steps under way; apart from the run's, so that they can be given back
} Tracing;

// Stores share what an update leaves alone, so equal pointers end the search.
static size_t find_changes(NsrRun *run, NsrStore before, NsrStore after, DtData *entries) {
    size_t count = 0;
    uint32_t extent = before == after ? 0 : nsr_store_extent(after);
    for (uint32_t location = 0; location < extent; location++) {
        const NsrValue *old = nsr_stored(before, location);
        const NsrValue *new = nsr_stored(after, location);
        if (new &&new != old) {
            DtData was = old ? nsr_export_value(run, *old) : (DtData){0};
            DtData is = nsr_export_value(run, *new);
            if (!dt_data_equal(&was, &is)) {
                entries[count++] = ns_out_store_entry(run->arena, location, is);
            }
        }
    }
    return count;
}

// The rules for types come last in the table, and are named only if there is no other.
static const char *rule_names(DtArena *arena, const uint64_t *counts) {
    const char *names = dt_rules_used(nsr_rules, counts, RULE_COMPILE_TIME_VALUE, arena);
    for (size_t end = RULE_COMPILE_TIME_VALUE + 1; !*names && end <= NSR_RULE_COUNT; end++) {
        names = dt_rules_used(nsr_rules, counts, end, arena);
    }
    return names;
}

// What a report takes is given back, so that a traced run has the budget of any other.
static void report(Tracing *tracing, DtStep step, NsrState before, NsrResult result) {
    NsrRun *run = &tracing->run;
    DtArena *arena = run->arena;
    DtArenaMark mark = dt_arena_mark(arena);
    uint64_t steps_left = run->steps_left;
    NsrStore after = result.state.store;
    DtData *entries =
        DT_NEW_ARRAY(arena, DtData, before.store == after ? 0 : nsr_store_extent(after));
    step.rules = rule_names(arena, run->counts);
    step.value = nsr_export_value(run, result.value);
    step.changes = dt_array(entries, find_changes(run, before.store, after, entries));
    step.start = dt_pair(arena, before.time.low, before.time.high);
    step.time = dt_pair(arena, result.state.time.low, result.state.time.high);
    tracing->tracer->finished(tracing->tracer->context, &step);
    run->steps_left = steps_left;
    dt_arena_release(arena, mark);
}

static NsrResult eval_traced(NsrRun *run, const DtNode *node, NsrEnv env, NsrState state) {
    Tracing *tracing = (Tracing *)run;
    bool wanted = tracing->tracer->wants(tracing->tracer->context, node);
    uint64_t *outer_counts = run->counts;
    DtArena *notes = &tracing->notes;
    DtArenaMark mark = dt_arena_mark(notes);
    run->counts = wanted ? dt_alloc_zeroed(notes, NSR_RULE_COUNT * sizeof(uint64_t)) : NULL;
    tracing->depth++;
    NsrResult result = nsr_eval_expression(run, node, env, state);
    tracing->depth--;
    if (wanted) {
        report(tracing, (DtStep){.node = node, .depth = tracing->depth}, state, result);
    }
    run->counts = outer_counts;
    dt_arena_release(notes, mark);
    return result;
}

static void eval_program(NsrRun *run, void *program) {
    nsr_eval(run, program, (NsrEnv){0}, (NsrState){0});
}

void ns_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena) {
    Tracing tracing = {.tracer = tracer};
    nsr_run_init(&tracing.run, subject, options, arena);
    tracing.run.eval = eval_traced;
    nsr_attempt(&tracing.run, eval_program, subject->program);
    dt_arena_free(&tracing.notes);
}
