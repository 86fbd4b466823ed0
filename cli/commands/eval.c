#include "cli/input/cases.h"
#include "cli/options/against.h"
#include "cli/options/options.h"
#include "cli/options/overrides.h"
#include "cli/output/tracing.h"
#include "fuzz/implementation/evaluators.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/outcome_lines.h"

enum { MOST_TRACED = 100000 };

typedef struct {
    DtImplementation evaluator;
    DtBudget budget;
    DtOverrides overrides;
    uint64_t most_traced; // 0 for no trace
    uint64_t answered;
} Eval;

static void put_results(DtBuffer *out, DtOutcomeLines side) {
    for (size_t i = 1; i < side.count; i++) { // the first is the status
        dt_put_format(out, "%-7s%s\n", side.lines[i].label, side.lines[i].text);
    }
}

static void put_refusal(DtBuffer *out, const DtCaseEntry *entry, const DtOutcome *outcome) {
    dt_put_format(out, "%-6s %s\n", dt_status_name(outcome->status),
                  outcome->reason ? outcome->reason : "");
    if (outcome->place && entry->source) {
        // A column saturates, and a caret there would mislead.
        uint32_t column = outcome->place->column == UINT16_MAX ? 0 : outcome->place->column;
        dt_put_excerpt(out, &(DtExcerpt){entry->source, strlen(entry->source), outcome->place->line,
                                         column, 0});
    }
}

static void put_for_people(DtCli *cli, const DtCaseEntry *entry, const DtOutcome *outcome,
                           DtData trace, DtArena *arena) {
    DtBuffer text = {0};
    if (trace.kind != DT_ABSENT) {
        dt_put_trace(&text, entry->subject.language->syntax, trace);
    }
    if (outcome->status == DT_OK) {
        put_results(&text, dt_outcome_lines(entry->subject.language->syntax, outcome, NULL, arena));
    } else {
        put_refusal(&text, entry, outcome);
    }
    dt_cli_put_text(cli, dt_buffer_text(&text));
    dt_buffer_free(&text);
}

static bool eval_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Eval *eval = context;
    if (!dt_overrides_apply(cli, &eval->overrides, arena, &entry->subject)) {
        return false;
    }
    DtOutcome outcome =
        dt_run(&eval->evaluator, &entry->subject, &(DtEvalOptions){.budget = eval->budget}, arena);
    DtData trace = eval->most_traced
                       ? dt_trace_to_data(&entry->subject, eval->budget, eval->most_traced, arena)
                       : (DtData){0};
    if (cli->json && trace.kind != DT_ABSENT) {
        DtData data = dt_outcome_to_data(&outcome, entry->subject.id, arena);
        dt_cli_put_json(cli, dt_with_member(arena, data, "trace", trace));
    } else if (cli->json) {
        dt_put_outcome(&cli->out, &outcome, entry->subject.id);
        dt_put_char(&cli->out, '\n');
    } else {
        if (dt_is_one_of_many(cli, entry)) {
            dt_cli_put_heading(cli, dt_entry_label(entry, arena), eval->answered == 0);
        }
        put_for_people(cli, entry, &outcome, trace, arena);
    }
    eval->answered++;
    return true;
}

static DtExit run(DtCli *cli) {
    Eval eval = {.budget = DT_DEFAULT_BUDGET};
    if (!dt_option_evaluator(cli, &eval.evaluator) ||
        !dt_option_number(cli, "steps", 1, DT_MOST_EXACT, &eval.budget.steps) ||
        !dt_option_number(cli, "trace-limit", 1, MOST_TRACED, &eval.most_traced) ||
        !dt_overrides_read(cli, &eval.overrides)) {
        return DT_EXIT_USAGE;
    }
    if (dt_option(cli, "trace") && !eval.most_traced) {
        eval.most_traced = DT_USUAL_TRACE_STEPS;
    }
    if (eval.most_traced && eval.evaluator.methods != dt_reference.methods) {
        return dt_cli_misuse(cli, "only the reference can be traced");
    }
    DtVisitor visitor = {.visit = eval_case, .context = &eval};
    DtExit status = dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
    if (status == DT_EXIT_CLEAN && !cli->output_errno) {
        dt_overrides_warn_of_unused(cli, &eval.overrides);
    }
    return status;
}

static const DtOption options[] = {
    {"engine", "NAME", "reference (default) or optimised"},
    DT_LANGUAGE_OPTION,
    DT_OVERRIDE_OPTIONS,
    {"steps", "N", "the steps that a case may take before it gives limit"},
    {"trace", NULL, "show each rule with its value, type, store change and time"},
    {"trace-limit", "N", "trace, and show this many steps (default: 1000)"},
    {0},
};

const DtCommand dt_eval_command = {
    .name = "eval",
    .summary = "Evaluate programs, and print value, type, store and time",
    .operands = "FILE...",
    .description =
        "Evaluates each case and prints its outcome. A FILE is a program, a JSON case or\n"
        "JSON Lines; - is standard input. --fixes, --input and --machine override what\n"
        "the file says. A program that the semantics rejects is an answer, not a failure:\n"
        "the exit status is still 0.",
    .examples = "echo '6 * 7' | doublethink eval -\n"
                "doublethink eval braking.ns --fixes corrected --input speed=30\n"
                "doublethink eval --engine optimised --json cases.jsonl",
    .options = options,
    .run = run,
};
