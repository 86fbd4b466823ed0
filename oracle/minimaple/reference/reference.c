// The reference evaluator: a walk over the tree that follows Muhammad Taimoor Khan's denotational
// semantics of MiniMaple, as docs/languages/minimaple/semantics.md completes it. eval.h is the map.
#include "oracle/minimaple/minimaple.h"

#include "oracle/minimaple/outcome.h"
#include "oracle/minimaple/reference/eval.h"
#include "oracle/minimaple/reference/print.h"

// A reader of data bounds this recursion.
static MmrValue input_value(MmrRun *run, DtData datum) {
    DtInteger integer;
    if (datum.kind == DT_ARRAY) {
        size_t mark = run->top;
        for (uint32_t i = 0; i < datum.count; i++) {
            mmr_push(run, input_value(run, datum.items[i]));
        }
        return mmr_collect(run, MMR_LIST, mmr_take(run, mark));
    }
    if (datum.kind == DT_BOOL) {
        return mmr_truth(run, datum.boolean ? MMR_TRUE : MMR_FALSE);
    }
    return mm_datum_integer(datum, run->arena, &integer) ? mmr_integer(run, integer)
                                                         : mmr_string(dt_text(datum.string));
}

static void assign_inputs(MmrRun *run, DtData inputs) {
    for (uint32_t i = 0; i < inputs.count; i++) {
        MmrVariable *variable = mmr_global(run, dt_text(inputs.keys[i]));
        if (variable->binding->role != MMR_ROLE_GLOBAL) {
            mmr_refuse(run, MMR_ERROR_INPUT_NAME, "an input cannot have Maple's name `%s`",
                       inputs.keys[i]);
        }
        variable->content = input_value(run, inputs.items[i]);
    }
}

MmrFrame *mmr_start(MmrRun *run) {
    run->truths[MMR_FALSE] = mmr_global(run, dt_text("false"));
    run->truths[MMR_FAIL] = mmr_global(run, dt_text("FAIL"));
    run->truths[MMR_TRUE] = mmr_global(run, dt_text("true"));
    mmr_global(run, dt_text("NULL"))->content = mmr_null();
    assign_inputs(run, run->subject->inputs);
    MmrScope *scope = mmr_allocate(run, 1, sizeof(MmrScope));
    *scope = (MmrScope){.node = run->subject->program};
    return mmr_new_frame(run, scope, NULL);
}

// [[Prog]]. Each statement stays the place of errors, since the last one's value has to be printed.
MmrFlow mmr_program(MmrRun *run, const DtNode *node, MmrFrame *frame) {
    DtList body = ((const MmProgram *)node)->body;
    mmr_use(run, MMR_RULE_PROGRAM);
    for (uint32_t i = 0; i < body.count; i++) {
        run->node = body.items[i];
        frame->last = mmr_null();
        mmr_check_no_jump(run, mmr_execute(run, body.items[i], frame));
    }
    return MMR_GO_ON;
}

static void run_program(MmrRun *run, void *frame) {
    mmr_program(run, run->subject->program, frame);
}

static void conclude(MmrRun *run, DtData value) {
    DtData *entries = mmr_allocate(run, run->globals.count, sizeof(DtData));
    size_t count = 0;
    for (uint32_t i = 0; i < run->globals.capacity; i++) {
        const MmrVariable *variable = run->globals.entries[i].value;
        if (variable && variable->binding->role == MMR_ROLE_GLOBAL &&
            variable->content.kind != MMR_NOTHING) {
            entries[count++] = mm_out_entry(run->arena, variable->binding->name.bytes,
                                            mmr_print(run, variable->content, false));
        }
    }
    run->outcome = mm_out_ok(run->arena, value, entries, count, run->time);
}

static void evaluate_case(MmrRun *run, void *unused) {
    (void)unused;
    MmrFrame *frame = mmr_start(run);
    conclude(run, mmr_raises(run, run_program, frame)
                      ? mm_out_exception(run->arena, mmr_message(run, run->exception, true))
                      : mm_out_value(run->arena, mmr_print(run, frame->last, true)));
}

// "line 3, column 7: calling a list is outside MiniMaple [not_procedure]"
static const char *full_reason(MmrRun *run) {
    const DtOutcome *failure = &run->outcome;
    dt_buffer_truncate(&run->text, 0);
    dt_put_place(&run->text, &mm_schema, run->subject->program, failure->place);
    dt_put_format(&run->text, ": %s", failure->reason);
    if (failure->rule) {
        dt_put_format(&run->text, " [%s]", failure->rule);
    }
    return dt_text_copy(run->arena, run->text.bytes, run->text.length).bytes;
}

DtOutcome mm_reference_evaluate(const DtCase *subject, const DtEvalOptions *options,
                                DtArena *arena) {
    MmrRun run;
    mmr_run_init(&run, subject, options, arena);
    if (mmr_attempt(&run, evaluate_case, NULL) == MMR_STOPPED && !options->terse) {
        run.outcome.reason = full_reason(&run);
    }
    mmr_run_free(&run);
    return run.outcome;
}
