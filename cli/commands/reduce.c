#include "cli/input/cases.h"
#include "cli/options/triage_options.h"
#include "fuzz/triage/analysis.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/signature.h"

static void put_reduced(DtCli *cli, DtTriageSetup *setup, const DtCaseEntry *entry,
                        const DtDiagnosis *diagnosis, DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    const DtSchema *schema = reduced->language->schema;
    if (cli->json) {
        dt_cli_put_json(cli, dt_case_to_data(reduced, DT_WITH_PROGRAM, arena));
        return;
    }
    if (setup->printed++ || cli->operand_count > 1) {
        dt_cli_put_heading(cli, dt_entry_label(entry, arena), setup->printed == 1);
    }
    dt_cli_put_program(cli, reduced);
    dt_cli_say(cli, dt_format(arena, "%s: %s; from %zu nodes to %zu%s\n",
                              dt_finding_kind_name(diagnosis->evidence.kind),
                              dt_signature(&diagnosis->cause, arena),
                              dt_tree_size(schema, entry->subject.program),
                              dt_tree_size(schema, reduced->program),
                              diagnosis->is_complete ? "" : ", when the attempts ran out"));
}

static bool reduce_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    DtTriageSetup *setup = context;
    if (!dt_triage_setup_for(cli, setup, &entry->subject, arena)) {
        return false;
    }
    DtAnalysis analysis = dt_analyse(&setup->runner, &entry->subject, setup->attempts, arena);
    bool is_wrong = analysis.verdict == DT_DISAGREE;
    DtExit status = DT_EXIT_FOUND;
    if (analysis.is_diagnosed) {
        put_reduced(cli, setup, entry, &analysis.diagnosis, arena);
    } else {
        status = dt_cli_fail(cli, is_wrong ? DT_EXIT_FAILED : DT_EXIT_CLEAN, "%s: %s%s",
                             dt_entry_label(entry, arena),
                             is_wrong ? "" : "nothing to reduce: ", analysis.text);
    }
    setup->status = dt_worse_exit(setup->status, status);
    return true;
}

static DtExit run(DtCli *cli) {
    DtTriageSetup setup = {0};
    if (!dt_overrides_read(cli, &setup.overrides)) {
        return DT_EXIT_USAGE;
    }
    DtVisitor visitor = {.visit = reduce_case, .context = &setup};
    return dt_triage_finish(cli, &setup,
                            dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor));
}

static const DtOption options[] = {DT_TRIAGE_OPTIONS, DT_LANGUAGE_OPTION, DT_OVERRIDE_OPTIONS, {0}};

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
