#include "cli/input/cases.h"
#include "cli/options/overrides.h"
#include "cli/options/triage_options.h"
#include "oracle/core/case/case_json.h"

typedef struct {
    DtExamination examination;
    DtOverrides overrides;
    uint64_t printed;
    DtExit status;
} Reduce;

static void put_reduced(DtCli *cli, Reduce *reduce, const DtCaseEntry *entry,
                        const DtDiagnosis *diagnosis, DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    const DtSchema *schema = reduced->language->schema;
    if (cli->json) {
        dt_cli_put_json(cli, dt_case_to_data(reduced, DT_WITH_PROGRAM, arena));
        return;
    }
    if (reduce->printed++ || cli->operand_count > 1) {
        dt_cli_put_heading(cli, dt_entry_label(entry, arena), reduce->printed == 1);
    }
    dt_cli_put_program(cli, reduced);
    dt_cli_say(cli, dt_format(arena, "%s: %s; from %zu nodes to %zu%s\n",
                              dt_finding_kind_name(diagnosis->evidence.kind), diagnosis->signature,
                              dt_tree_size(schema, entry->subject.program),
                              dt_tree_size(schema, reduced->program),
                              diagnosis->is_complete ? "" : ", when the attempts ran out"));
}

static bool reduce_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Reduce *reduce = context;
    DtExamination *examination = &reduce->examination;
    DtCase *subject = &entry->subject;
    if (!dt_overrides_apply(cli, &reduce->overrides, arena, subject)) {
        return false;
    }
    DtExit opened = dt_examination_prepare(cli, examination, subject->language);
    reduce->status = dt_worse_exit(reduce->status, opened);
    if (opened != DT_EXIT_CLEAN) {
        return false;
    }
    DtJudgement judgement = dt_examine(examination, subject, arena);
    const char *label = dt_entry_label(entry, arena);
    DtDeviations deviations = {0}; // so that a case's result does not depend on those before it
    DtDiagnosis diagnosis;
    DtExit status = DT_EXIT_FOUND;
    if (judgement.verdict != DT_DISAGREE) {
        status = dt_cli_fail(cli, DT_EXIT_CLEAN, "%s: nothing to reduce: %s", label,
                             judgement.verdict == DT_AGREE ? "nothing goes wrong"
                                                           : "it is inconclusive");
    } else if (dt_examination_diagnose(examination, &deviations, subject, &judgement.evidence,
                                       &diagnosis, arena)) {
        put_reduced(cli, reduce, entry, &diagnosis, arena);
    } else {
        status = dt_cli_fail(cli, DT_EXIT_FAILED, "%s: it does not go wrong every time", label);
    }
    reduce->status = dt_worse_exit(reduce->status, status);
    return true;
}

static DtExit run(DtCli *cli) {
    Reduce reduce = {0};
    if (!dt_overrides_read(cli, &reduce.overrides)) {
        return DT_EXIT_USAGE;
    }
    DtVisitor visitor = {.visit = reduce_case, .context = &reduce};
    DtExit status = dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
    status = dt_worse_exit(status, dt_examination_end(cli, &reduce.examination));
    return dt_worse_exit(status, reduce.status);
}

static const DtOption options[] = {
    DT_EXAMINING_OPTIONS, DT_LANGUAGE_OPTION, DT_OVERRIDE_OPTIONS, {0}};

const DtCommand dt_reduce_command = {
    .name = "reduce",
    .summary = "Make a case that goes wrong as small as it can be",
    .operands = "FILE...",
    .description =
        "Shrinks the program, inputs, machine and fixes of each case, for as long as it\n"
        "shows the same bug, and prints the result as a program file or, with --json, a\n"
        "case. The exit status is 1 if a case went wrong, and 0 if none did.",
    .examples = "doublethink reduce --flip if_time bug.json > small.ns\n"
                "doublethink reduce --oracle soundness --json cases.jsonl",
    .options = options,
    .run = run,
};
