// Chooses a form of C for a case, and puts the program's sections together.
#include "oracle/while/translate/c.h"

#include "oracle/while/translate/c_forms.h"
#include "oracle/while/while.h"

// A longer or larger run takes the tagged form, which has limits of its own.
enum { TRIAL_STEPS = 1 << 22, TRIAL_BYTES = 1 << 26 };

static bool runs_without_fault(const DtCase *subject, DtArena *arena) {
    DtEvalOptions options = {.budget = {.steps = TRIAL_STEPS, .bytes = TRIAL_BYTES}, .terse = true};
    return wh_reference_evaluate(subject, &options, arena).status == DT_OK;
}

static void put_lines(DtBuffer *out, const char *const *lines) {
    for (; *lines; lines++) {
        dt_put(out, *lines);
        dt_put_char(out, '\n');
    }
}

static void put_function(DtBuffer *out, const WhcWriter *writer) {
    dt_put(out, "//// program\nvoid program(void) {");
    if (writer->input_count) {
        dt_put_format(out, "\n    static volatile long long input[] = {%s\n    };",
                      dt_buffer_text(&writer->inputs));
    }
    dt_put_format(out, "%s\n}\n\n", dt_buffer_text(&writer->body));
}

void wh_print_c(DtBuffer *out, const DtCase *subject) {
    DtArena arena = {0};
    WhcWriter writer = {.survey = whc_survey(subject, &arena), .depth = 1};
    put_lines(out, whc_outcome_runtime);
    if (!writer.survey.needs_tags && runs_without_fault(subject, &arena)) {
        whc_put_plain(&writer, subject->program);
    } else {
        put_lines(out, whc_tagged_runtime);
        whc_put_tagged(&writer, subject->program);
    }
    put_function(out, &writer);
    dt_put(out, "//// main\nint main(void) {\n    run(program);\n    return 0;\n}\n");
    dt_buffer_free(&writer.body);
    dt_buffer_free(&writer.inputs);
    dt_arena_free(&arena);
}
