#include "cli/input/cases.h"
#include "cli/options/database_options.h"
#include "cli/options/options.h"
#include "cli/options/overrides.h"
#include "cli/options/triage_options.h"
#include "cli/output/outcome.h"
#include "cli/output/style.h"
#include "fuzz/triage/explanation.h"
#include "oracle/core/case/case_json.h"
#include "reports/store/query.h"

#include <stdlib.h>

typedef struct {
    DtExamination examination;
    DtOverrides overrides;
    uint64_t answered;
    DtExit status;
} Explain;

typedef struct {
    const DtCase *subject;
    DtJudgement judgement;
    DtFixes fixes; // that explain the whole case
    bool is_diagnosed;
    DtDiagnosis diagnosis;
    const char *text;
    const char *check; // how it fared on a bucket's other cases; may be NULL
} Answer;

static Answer answer_for(DtExamination *examination, const DtCase *subject, DtArena *arena) {
    DtTrialRunner *runner = &examination->runner;
    Answer answer = {.subject = subject, .judgement = dt_examine(examination, subject, arena)};
    const DtEvidence *evidence = &answer.judgement.evidence;
    if (answer.judgement.verdict != DT_DISAGREE) {
        answer.text =
            answer.judgement.verdict == DT_AGREE ? "nothing goes wrong" : "it is inconclusive";
        return answer;
    }
    DtDeviations deviations = {0};
    answer.is_diagnosed = dt_examination_diagnose(examination, &deviations, subject, evidence,
                                                  &answer.diagnosis, arena);
    if (!answer.is_diagnosed) {
        answer.text = "it does not go wrong every time";
        return answer;
    }
    answer.text = dt_explanation(runner, &answer.diagnosis, arena);
    if (answer.diagnosis.origin) { // its place in the user's program says more
        DtBuffer place = {0};
        dt_put_located(&place, subject, answer.diagnosis.origin);
        answer.text =
            dt_format(arena, "%.*s\n%s", (int)strcspn(answer.text, "\n"), answer.text, place.bytes);
        dt_buffer_free(&place);
    }
    DtFixes found = answer.diagnosis.fixes;
    if (found && dt_is_difference(evidence)) {
        answer.fixes = dt_explains(runner, subject, found, evidence->candidate)
                           ? found
                           : dt_confirmed_fixes(runner, &deviations, subject, evidence->candidate);
    }
    if (found && answer.fixes != found) {
        DtBuffer text = {0};
        dt_put_fix_explanation(&text, subject, answer.fixes ? answer.fixes : found);
        answer.text = dt_format(arena, "%s%s", answer.fixes ? "" : "in part, ", text.bytes);
        dt_buffer_free(&text);
    }
    return answer;
}

// Null unless fixes make the two agree; of a case on which they do already, none are needed.
static DtData answer_to_data(const Answer *answer, DtArena *arena) {
    const DtCase *subject = answer->subject;
    if (!answer->fixes && answer->judgement.verdict != DT_AGREE) {
        return dt_null();
    }
    static const char *const keys[] = {"fixes_on", "fixes_off"};
    const DtData items[] = {
        dt_fixes_to_data(subject->language, answer->fixes & ~subject->fixes, arena),
        dt_fixes_to_data(subject->language, answer->fixes & subject->fixes, arena)};
    return dt_object(keys, dt_duplicate(arena, items, sizeof items), DT_COUNT(keys));
}

static void put_heading(DtCli *cli, const char *heading) {
    DtStyle style = dt_style();
    dt_put_format(&cli->out, "\n%s%s%s\n", style.strong, heading, style.plain);
}

static void put_evidence(DtCli *cli, DtTrialRunner *runner, const DtDiagnosis *diagnosis,
                         DtArena *arena) {
    const DtCase *reduced = &diagnosis->reduced;
    DtEvidence evidence = diagnosis->evidence;
    put_heading(cli, "The smallest program that shows it");
    dt_cli_put_program(cli, reduced);
    if (dt_is_failure(&evidence)) {
        if (evidence.output && *evidence.output) {
            put_heading(cli, "Output");
            dt_cli_put_text(cli, evidence.output);
        }
        return;
    }
    dt_add_reasons(&runner->judge, reduced, &evidence, arena);
    const DtDifference *difference = evidence.kind == DT_DIVERGENCE ? &evidence.difference : NULL;
    if (difference) {
        put_heading(cli, evidence.rewrite ? "Candidate" : "Reference");
        dt_put_side(cli, reduced->language->syntax, evidence.reference, difference);
    }
    if (evidence.rewritten) {
        put_heading(cli, "Rewritten, to mean the same");
        dt_cli_put_program(cli, evidence.rewritten);
    }
    put_heading(cli, "Candidate");
    dt_put_side(cli, reduced->language->syntax, evidence.candidate, difference);
}

static void put_answer(DtCli *cli, Explain *explain, const Answer *answer, DtArena *arena) {
    bool is_wrong = answer->judgement.verdict == DT_DISAGREE;
    explain->status = dt_worse_exit(explain->status, is_wrong ? DT_EXIT_FOUND : DT_EXIT_CLEAN);
    if (cli->json) {
        dt_cli_put_json(cli, answer_to_data(answer, arena));
        return;
    }
    dt_cli_put_text(cli, dt_format(arena, "%s\n", answer->text));
    if (answer->check) {
        dt_cli_put_text(cli, dt_format(arena, "%s\n", answer->check));
    }
    if (answer->is_diagnosed) {
        put_evidence(cli, &explain->examination.runner, &answer->diagnosis, arena);
    }
}

static bool explain_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Explain *explain = context;
    if (!dt_overrides_apply(cli, &explain->overrides, arena, &entry->subject)) {
        return false;
    }
    DtExit opened = dt_examination_prepare(cli, &explain->examination, entry->subject.language);
    explain->status = dt_worse_exit(explain->status, opened);
    if (opened != DT_EXIT_CLEAN) {
        return false;
    }
    if (!cli->json && dt_is_one_of_many(cli, entry)) {
        dt_cli_put_heading(cli, dt_entry_label(entry, arena), explain->answered++ == 0);
    }
    Answer answer = answer_for(&explain->examination, &entry->subject, arena);
    put_answer(cli, explain, &answer, arena);
    return true;
}

static bool read_case(DtCli *cli, DtData row, const char *column, DtCase *subject) {
    const char *json = dt_row_text(row, column);
    DtError unused;
    return json && dt_case_parse(cli->registry, json, strlen(json), &cli->arena, subject, &unused);
}

// A bucket keeps a few cases, each as it was generated and as it was reduced.
static const char *check_on_others(DtCli *cli, Explain *explain, DtData rows,
                                   const Answer *answer) {
    static const char *const columns[] = {"case_json", "original_json"};
    size_t others = 0;
    size_t alike = 0;
    for (size_t i = 1; i < rows.count * DT_COUNT(columns); i++) {
        DtCase other;
        if (read_case(cli, rows.items[i / 2], columns[i % 2], &other)) {
            Answer its = answer_for(&explain->examination, &other, &cli->arena);
            others++;
            alike += (its.fixes & answer->fixes) ||
                     (its.is_diagnosed &&
                      strcmp(its.diagnosis.signature, answer->diagnosis.signature) == 0);
        }
    }
    return dt_format(&cli->arena, "this holds of %zu of the bucket's %s", alike,
                     dt_counted(&cli->arena, others, "other stored case"));
}

// The campaign's options name its candidate, but a command from a file is never run unasked.
static DtExit recall_campaign(DtCli *cli, DtExamination *examination, DtData row) {
    const char *options = dt_row_text(row, "options");
    const char *kind = dt_row_text(row, "kind");
    if (options && strstr(options, " --against") && !dt_option(cli, "against") &&
        !dt_option(cli, "against-each")) {
        return dt_cli_misuse(
            cli, "finding %s is of another implementation: name it again with --against",
            cli->operands[0]);
    }
    examination->usual_flip = dt_row_text(row, "flipped");
    examination->usual_oracles = dt_row_text(row, "rewritten") ? DT_METAMORPHIC
                                 : kind && strcmp(kind, dt_finding_kind_name(DT_UNSOUND)) == 0
                                     ? DT_SOUNDNESS
                                     : DT_DIFFERENTIAL;
    return DT_EXIT_CLEAN;
}

static DtExit explain_bucket(DtCli *cli, Explain *explain, uint64_t id) {
    DtDatabase database;
    dt_database_open(&database, dt_database_path(cli), DT_READ);
    DtData rows = dt_query_findings(&database, id, &cli->arena);
    DtExit status = dt_finish_database(cli, &database);
    DtCase subject;
    if (status != DT_EXIT_CLEAN) {
        return status;
    }
    if (!rows.count || !read_case(cli, rows.items[0], "case_json", &subject)) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "%s has no finding %s with a case", database.path,
                           cli->operands[0]);
    }
    status = recall_campaign(cli, &explain->examination, rows.items[0]);
    if (status == DT_EXIT_CLEAN) {
        status = dt_examination_prepare(cli, &explain->examination, subject.language);
    }
    if (status == DT_EXIT_CLEAN) {
        Answer answer = answer_for(&explain->examination, &subject, &cli->arena);
        if (answer.is_diagnosed && !cli->json) {
            answer.check = check_on_others(cli, explain, rows, &answer);
            dt_examine(&explain->examination, &answer.diagnosis.reduced, &cli->arena);
        }
        put_answer(cli, explain, &answer, &cli->arena);
    }
    return status;
}

static bool is_id(const char *operand) {
    return *operand && operand[strspn(operand, "0123456789")] == '\0';
}

static DtExit run(DtCli *cli) {
    Explain explain = {0};
    bool is_stored = cli->operand_count == 1 && is_id(cli->operands[0]);
    if (!is_stored && dt_option(cli, "db")) {
        return dt_cli_misuse(cli, "--db goes with one id: a number that `findings` lists");
    }
    if (!dt_overrides_read(cli, &explain.overrides)) {
        return DT_EXIT_USAGE;
    }
    DtVisitor visitor = {.visit = explain_case, .context = &explain};
    DtExit status = is_stored ? explain_bucket(cli, &explain, strtoull(cli->operands[0], NULL, 10))
                              : dt_visit_cases(cli, cli->operands, cli->operand_count, &visitor);
    status = dt_worse_exit(status, dt_examination_end(cli, &explain.examination));
    return dt_worse_exit(status, explain.status);
}

static const DtOption options[] = {
    DT_EXAMINING_OPTIONS, DT_DATABASE_OPTION, DT_LANGUAGE_OPTION, DT_OVERRIDE_OPTIONS, {0}};

const DtCommand dt_explain_command = {
    .name = "explain",
    .summary = "Say why a case, or a finding, goes wrong",
    .operands = "FILE... | ID",
    .description = "Looks for the fewest fixes that, switched, make the reference agree with the\n"
                   "other side. Failing that, names the construct at which the two part, with its\n"
                   "rule and both results. With --json it prints the switches, or null.",
    .examples = "doublethink explain --against ./my-newspeak bug.json\n"
                "doublethink explain 3 --db nightly.db",
    .options = options,
    .run = run,
};
