#include "cli/input/cases.h"
#include "cli/options/triage_options.h"
#include "cli/output/style.h"
#include "fuzz/os/signals.h"
#include "fuzz/triage/analysis.h"
#include "oracle/core/case/case_json.h"
#include "reports/model/signature.h"

#include <stdio.h>
#include <unistd.h>

// Watches a reduction, for the user.
typedef struct {
    DtSignals signals;
    const DtTrialRunner *runner;
    double start, checked, shown; // times
    bool is_live;
} Watch;

// A log gets a line at ever longer intervals.
static bool watch_progress(void *context) {
    const double pause = 0.05; // seconds
    Watch *watch = context;
    double now = dt_clock_seconds() - watch->start;
    if (now < watch->checked + pause) {
        return false;
    }
    watch->checked = now;
    bool is_screen = dt_is_screen(STDERR_FILENO);
    if (watch->runner->nodes && now > (is_screen ? 1 : 2 * watch->shown + 2)) {
        fprintf(stderr, is_screen ? "\r%.0f s  %zu nodes\033[K" : "%.0f s  %zu nodes\n", now,
                watch->runner->nodes);
        watch->shown = now;
        watch->is_live = is_screen;
    }
    return dt_signals_take(&watch->signals).interrupt;
}

static DtAnalysis analyse_watched(DtTriageSetup *setup, const DtCase *subject, DtArena *arena) {
    Watch watch = {.runner = &setup->runner, .start = dt_clock_seconds()};
    bool is_watched = dt_signals_open(&watch.signals);
    setup->runner.nodes = 0;
    setup->runner.must_stop = is_watched ? watch_progress : NULL;
    setup->runner.context = &watch;
    DtAnalysis analysis = dt_analyse(&setup->runner, NULL, subject, setup->attempts, arena);
    setup->runner.must_stop = NULL;
    setup->runner.context = NULL;
    if (is_watched) {
        setup->runner.was_stopped |= dt_signals_take(&watch.signals).interrupt;
        dt_signals_close(&watch.signals);
    }
    fputs(watch.is_live ? "\r\033[K" : "", stderr);
    return analysis;
}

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
                              setup->runner.was_stopped ? "interrupted"
                                                        : dt_signature(&diagnosis->cause, arena),
                              dt_tree_size(schema, entry->subject.program),
                              dt_tree_size(schema, reduced->program),
                              diagnosis->is_complete || setup->runner.was_stopped
                                  ? ""
                                  : ", when the attempts ran out"));
}

static bool reduce_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    DtTriageSetup *setup = context;
    if (!dt_triage_setup_for(cli, setup, &entry->subject, arena)) {
        return false;
    }
    DtAnalysis analysis = analyse_watched(setup, &entry->subject, arena);
    bool is_wrong = analysis.verdict == DT_DISAGREE;
    DtExit status = DT_EXIT_FOUND;
    if (analysis.is_diagnosed) {
        put_reduced(cli, setup, entry, &analysis.diagnosis, arena);
    } else if (setup->runner.was_stopped) {
        status = dt_cli_fail(cli, DT_EXIT_FAILED, "%s: interrupted before anything went wrong",
                             dt_entry_label(entry, arena));
    } else {
        status = dt_cli_fail(cli, is_wrong ? DT_EXIT_FAILED : DT_EXIT_CLEAN, "%s: %s%s",
                             dt_entry_label(entry, arena),
                             is_wrong ? "" : "nothing to reduce: ", analysis.text);
    }
    setup->status = dt_worse_exit(setup->status, status);
    return !setup->runner.was_stopped;
}

static DtExit run(DtCli *cli) {
    DtTriageSetup setup = {0};
    if (!dt_overrides_read(cli, &setup.overrides)) {
        return DT_EXIT_USAGE;
    }
    DtVisitor visitor = {.visit = reduce_case, .context = &setup};
    DtExit status = dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
    return dt_triage_finish(cli, &setup, setup.runner.was_stopped ? DT_EXIT_CLEAN : status);
}

static const DtOption options[] = {DT_TRIAGE_OPTIONS, DT_LANGUAGE_OPTION, DT_OVERRIDE_OPTIONS, {0}};

const DtCommand dt_reduce_command = {
    .name = "reduce",
    .summary = "Make a case that goes wrong as small as it can be",
    .operands = "FILE...",
    .description =
        "Shrinks the program, inputs, machine and fixes of each case, for as long as it\n"
        "shows the same bug, and prints the result as a program file or, with --json, a\n"
        "case. Ctrl-C prints the smallest so far. The exit status is 1 if a case went\n"
        "wrong, and 0 if none did.",
    .examples = "doublethink reduce --flip if_time bug.json > small.ns\n"
                "doublethink reduce --oracle soundness --json cases.jsonl",
    .options = options,
    .run = run,
};
