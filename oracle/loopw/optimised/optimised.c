// The optimised evaluator: checks, analyses, compiles and runs. See
// docs/languages/loopw/optimised.md.
#include "oracle/loopw/loopw.h"
#include "oracle/loopw/optimised/machine.h"
#include "oracle/loopw/outcome.h"

enum { FIRST_REGISTERS = 64 };

static DtData final_value(LwoMachine *m, LwoValue place) {
    LwoValue value = lwo_has_shape(place, LWO_CELL) ? lwo_variable(place)[LWO_CONTENT] : place;
    if (lwo_is_truth(value)) {
        return dt_bool(value.bits == LWO_TRUE);
    }
    if (value.bits == LWO_VOID) {
        return dt_null();
    }
    return lwo_has_shape(value, LWO_CLOSURE) ? dt_string(LW_PROCEDURE_TEXT)
                                             : lwo_integer_data(m, value);
}

static DtOutcome evaluate(LwoMachine *m, const DtNode *tree) {
    LwoProgram *program = m->program;
    lwo_check(program, tree);
    lwo_analyse(program);
    int64_t steps = lwo_run(m, lwo_compile(program));
    DtData *values = DT_NEW_ARRAY(program->arena, DtData, program->inputs.count);
    for (size_t i = 0; i < program->inputs.count; i++) {
        values[i] = final_value(m, m->stack[i + 1]);
    }
    return lw_out_ok(program->arena, program->inputs, values, (uint64_t)steps);
}

// Apart from its caller, whose variables must outlast the longjmp.
static __attribute__((noinline)) DtOutcome attempt(LwoMachine *m, const DtNode *tree) {
    if (setjmp(m->program->escape)) {
        return m->program->failure;
    }
    return evaluate(m, tree);
}

DtOutcome lw_optimised_evaluate(const DtCase *subject, const DtEvalOptions *options,
                                DtArena *arena) {
    LwoProgram program = {
        .arena = arena, .fixes = subject->fixes, .inputs = lw_read_inputs(subject->inputs, arena)};
    LwoMachine m = {.program = &program,
                    .budget = options->budget,
                    .heap = arena,
                    .collect_at = LWO_LEAST_GARBAGE};
    m.stack = dt_alloc_zeroed(arena, FIRST_REGISTERS * sizeof(LwoValue));
    m.stack_end = m.stack + FIRST_REGISTERS;
    mpz_init(m.scratch);
    DtOutcome outcome = attempt(&m, subject->program);
    mpz_clear(m.scratch);
    dt_arena_free(&m.spaces[0]);
    dt_arena_free(&m.spaces[1]);
    return outcome;
}
