#include "oracle/minimaple/reference/trace.h"

#include "oracle/core/eval/rules.h"
#include "oracle/minimaple/outcome.h"
#include "oracle/minimaple/reference/eval.h"
#include "oracle/minimaple/reference/print.h"

enum { MOST_STEPS_TO_PRINT = 10000, MOST_GLOBALS_WATCHED = 1024 };

struct MmrTracing {
    const DtTracer *tracer;
    unsigned depth;
    DtArena notes; // on the steps under way; apart from the run's, so that they can be given back
};

// One evaluation of a node.
typedef struct {
    const DtNode *node;
    MmrFrame *frame;
    bool is_command, raised;
    MmrFlow flow;
    MmrValue value;
    MmrValue *before; // the globals' contents, as in `globals`; NULL if there are too many
    MmrMap globals;
    uint64_t start;
} Step;

typedef struct {
    const MmrValue *value; // NULL for the last exception
    const char *text;
} Printing;

static void print_work(MmrRun *run, void *argument) {
    Printing *printing = argument;
    printing->text = printing->value ? mmr_print(run, *printing->value, false)
                                     : mmr_message(run, run->exception, false);
}

// Has a budget of its own, and gives "..." when that runs out.
static const char *abridged(MmrRun *run, const MmrValue *value) {
    Printing printing = {value, "..."};
    uint64_t steps_left = run->steps_left;
    run->steps_left = MOST_STEPS_TO_PRINT;
    mmr_attempt(run, print_work, &printing);
    dt_buffer_truncate(&run->text, 0);
    run->steps_left = steps_left;
    return printing.text;
}

static void note_globals(MmrRun *run, Step *step) {
    if (run->globals.count > MOST_GLOBALS_WATCHED) {
        return;
    }
    if (dt_arena_used(&run->tracing->notes) > run->most_bytes) {
        mmr_limit(run, "the budget of memory ran out");
    }
    step->globals = run->globals;
    step->before = DT_NEW_ARRAY(&run->tracing->notes, MmrValue, run->globals.capacity);
    for (uint32_t i = 0; i < run->globals.capacity; i++) {
        const MmrVariable *variable = run->globals.entries[i].value;
        step->before[i] = variable ? variable->content : (MmrValue){0};
    }
}

// A map never moves an entry within one array, but may have grown into another.
static MmrValue content_before(const Step *step, const MmrVariable *variable) {
    for (uint32_t i = 0; i < step->globals.capacity; i++) {
        uint32_t at = (variable->binding->name.hash + i) & (step->globals.capacity - 1);
        const MmrVariable *found = step->globals.entries[at].value;
        if (!found || found == variable) {
            return step->before[at];
        }
    }
    return (MmrValue){0};
}

static bool is_identical(MmrValue a, MmrValue b) {
    return a.kind == b.kind && a.op == b.op && a.count == b.count && a.small == b.small;
}

// A global that has become unassigned is shown as its own name.
static DtData changes(MmrRun *run, const Step *step) {
    uint32_t capacity = step->before ? run->globals.capacity : 0;
    DtData *entries = DT_NEW_ARRAY(run->arena, DtData, capacity);
    size_t count = 0;
    for (uint32_t i = 0; i < capacity; i++) {
        MmrVariable *variable = run->globals.entries[i].value;
        if (variable && !is_identical(content_before(step, variable), variable->content)) {
            MmrValue now = variable->content.kind ? variable->content : mmr_symbol(variable);
            entries[count++] =
                mm_out_entry(run->arena, variable->binding->name.bytes, abridged(run, &now));
        }
    }
    return mm_out_ok(run->arena, (DtData){0}, entries, count, 0).store;
}

static DtData result_of(MmrRun *run, const Step *step) {
    if (step->raised) {
        return mm_out_exception(run->arena, abridged(run, NULL));
    }
    return step->is_command ? (DtData){0} : mm_out_value(run->arena, abridged(run, &step->value));
}

static void report(MmrRun *run, const Step *step) {
    DtArenaMark mark = dt_arena_mark(run->arena);
    DtStep result = {.node = step->node, .depth = run->tracing->depth};
    result.rules = dt_rules_used(mmr_rules, run->counts, MMR_RULE_COUNT, run->arena);
    result.value = result_of(run, step);
    result.changes = changes(run, step);
    result.start = dt_pair(run->arena, (int64_t)step->start, (int64_t)step->start);
    result.time = dt_pair(run->arena, (int64_t)run->time, (int64_t)run->time);
    run->tracing->tracer->finished(run->tracing->tracer->context, &result);
    dt_arena_release(run->arena, mark);
}

static void apply_rule(MmrRun *run, void *argument) {
    Step *step = argument;
    if (step->is_command) {
        step->flow = mmr_apply_command_rule(run, step->node, step->frame);
    } else {
        step->value = mmr_apply_expression_rule(run, step->node, step->frame);
    }
}

// An exception ends each step that it passes through, so it is caught, reported and sent on.
static void watch(MmrRun *run, Step *step) {
    const DtTracer *tracer = run->tracing->tracer;
    uint64_t *outer_counts = run->counts;
    bool wanted = tracer->wants(tracer->context, step->node);
    DtArena *notes = &run->tracing->notes;
    DtArenaMark mark = dt_arena_mark(notes);
    run->counts = wanted ? dt_alloc_zeroed(notes, MMR_RULE_COUNT * sizeof(uint64_t)) : NULL;
    step->start = run->time;
    if (wanted) {
        note_globals(run, step);
    }
    run->tracing->depth++;
    step->raised = mmr_raises(run, apply_rule, step);
    run->tracing->depth--;
    if (wanted) {
        report(run, step);
    }
    run->counts = outer_counts;
    dt_arena_release(notes, mark);
    if (step->raised) {
        mmr_throw(run, run->exception);
    }
}

MmrValue mmr_eval_traced(MmrRun *run, const DtNode *node, MmrFrame *frame) {
    Step step = {.node = node, .frame = frame};
    watch(run, &step);
    return step.value;
}

MmrFlow mmr_execute_traced(MmrRun *run, const DtNode *node, MmrFrame *frame) {
    Step step = {.node = node, .frame = frame, .is_command = true};
    watch(run, &step);
    return step.flow;
}

static void trace_program(MmrRun *run, void *unused) {
    (void)unused;
    mmr_execute_traced(run, run->subject->program, mmr_start(run));
}

void mm_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena) {
    MmrRun run;
    struct MmrTracing tracing = {.tracer = tracer};
    mmr_run_init(&run, subject, options, arena);
    run.tracing = &tracing;
    mmr_attempt(&run, trace_program, NULL);
    mmr_run_free(&run);
    dt_arena_free(&tracing.notes);
}
