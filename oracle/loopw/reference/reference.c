// The reference evaluator: Crolard and Polonowski's small-step semantics, rule by rule. Start
// reading at commands.c and declarations.c.
#include "oracle/loopw/loopw.h"

#include "oracle/core/tree/integer.h"
#include "oracle/loopw/outcome.h"
#include "oracle/loopw/reference/collector.h"
#include "oracle/loopw/reference/load.h"
#include "oracle/loopw/reference/semantics.h"
#include "oracle/loopw/reference/show.h"
#include "oracle/loopw/reference/trace.h"
#include "oracle/loopw/reference/typing.h"

static LwrTerm *input_variable(LwrRun *run, size_t i) {
    return lwr_name(&run->names, run->inputs.items[i].name)->entry.variable;
}

// lexical_scope: the inputs' variables replace their names, as any other variable does.
static LwrTerm *close_over_inputs(LwrRun *run, LwrTerm *c) {
    for (size_t i = 0; i < run->inputs.count; i++) {
        LwrTerm *variable = input_variable(run, i);
        c = lwr_substitute(run, &(LwrTerm){.name = variable->name, .body = c}, variable);
    }
    return c;
}

static LwrTerm *start(LwrRun *run) {
    lwr_type_program(run);
    LwrTerm *c = lwr_load(run);
    return lwr_fixed(run, LW_FIX_LEXICAL_SCOPE) ? close_over_inputs(run, c) : c;
}

static LwrTerm *step(LwrRun *run, LwrTerm *c) {
    lwr_spend(run, LWR_WORK_PER_STEP);
    run->steps++;
    return lwr_step_command(run, c);
}

static DtData export_value(const LwrTerm *v, DtArena *arena) {
    mpz_t view;
    switch (v->form) {
    case LWR_INT:
        return dt_integer_to_data(dt_integer_from_mpz(lwr_mpz(view, v), arena));
    case LWR_BOOL:
        return dt_bool(v->truth);
    case LWR_PROC:
        return dt_string(LW_PROCEDURE_TEXT);
    default:
        return dt_null();
    }
}

// Eval1, Eval2
static void evaluate_fully(LwrRun *run, const void *unused) {
    (void)unused;
    for (LwrTerm *c = start(run); c->form != LWR_NULL;) {
        c = lwr_collect(run, step(run, c));
    }
    DtData *values = DT_NEW_ARRAY(run->arena, DtData, run->inputs.count);
    for (size_t i = 0; i < run->inputs.count; i++) {
        values[i] = export_value(input_variable(run, i)->e, run->arena);
    }
    run->outcome = lw_out_ok(run->arena, run->inputs, values, run->steps);
}

DtOutcome lw_reference_evaluate(const DtCase *subject, const DtEvalOptions *options,
                                DtArena *arena) {
    return lwr_run(subject, options, arena, evaluate_fully, NULL);
}

// "E_Decl2, E_Block2, E_Assign"; a long derivation loses its outer rules.
static const char *rule_names(const LwrDerivation *derivation, DtArena *arena) {
    size_t room = DT_COUNT(derivation->rules);
    size_t first = derivation->count > room ? derivation->count - room : 0;
    const char *names = first ? "..." : "";
    for (size_t i = first; i < derivation->count; i++) {
        names = dt_format(arena, "%s%s%s", names, *names ? ", " : "",
                          lwr_rules[derivation->rules[i % room]].name);
    }
    return names;
}

static DtData changes(LwrRun *run, LwrTerm *const *before) {
    DtData *entries = DT_NEW_ARRAY(run->arena, DtData, run->inputs.count);
    size_t count = 0;
    for (size_t i = 0; i < run->inputs.count; i++) {
        const LwrTerm *now = input_variable(run, i)->e;
        if (now != before[i]) {
            entries[count++] = lw_out_store_entry(run->arena, run->inputs.items[i].name.bytes,
                                                  export_value(now, run->arena));
        }
    }
    return dt_array(entries, count);
}

// What a report takes is given back, so that a traced run has the budget of any other.
static void report(LwrRun *run, const DtTracer *tracer, const LwrTerm *c, LwrTerm *const *before) {
    DtArena *arena = run->arena;
    DtArenaMark mark = dt_arena_mark(arena);
    int64_t now = (int64_t)run->steps;
    DtStep taken = {
        .node = run->place,
        .rules = rule_names(run->derivation, arena),
        .text = lwr_show_term(arena, c),
        .changes = changes(run, before),
        .start = dt_pair(arena, now - 1, now - 1),
        .time = dt_pair(arena, now, now),
    };
    tracer->finished(tracer->context, &taken);
    dt_arena_release(arena, mark);
}

// Trace1, Trace2, Trace3
static void trace(LwrRun *run, const void *argument) {
    const DtTracer *tracer = argument;
    LwrTerm **before = DT_NEW_ARRAY(run->arena, LwrTerm *, run->inputs.count);
    run->derivation = DT_NEW(run->arena, LwrDerivation);
    for (LwrTerm *c = start(run); c->form != LWR_NULL; c = lwr_collect(run, c)) {
        for (size_t i = 0; i < run->inputs.count; i++) {
            before[i] = input_variable(run, i)->e;
        }
        run->derivation->count = 0;
        c = step(run, c);
        if (tracer->wants(tracer->context, run->place)) {
            report(run, tracer, c, before);
        }
    }
}

void lw_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena) {
    lwr_run(subject, options, arena, trace, tracer);
}
