#include "cli/input/cases.h"
#include "cli/input/suite.h"
#include "cli/options/against.h"
#include "cli/options/options.h"
#include "cli/options/unused_options.h"
#include "cli/output/check_report.h"
#include "cli/output/scorecard.h"
#include "fuzz/implementation/external.h"
#include "oracle/core/case/names.h"
#include "oracle/core/eval/compare.h"

#include <inttypes.h>

enum { MOST_SHOWN_FAILURES = 10, MOST_HANGS_IN_A_ROW = 10 };

typedef struct {
    unsigned first_engine, last_engine;
    uint64_t passed, failed, inconclusive, without_expected;
    DtCandidate candidate; // has a peer, or else only a comparison
    DtScorecard *cards;    // by the registry's row
    uint64_t idle_failures;
    unsigned hangs_in_a_row;
} Check;

static DtData stated_or(DtData stated, DtData otherwise) {
    return stated.kind == DT_ABSENT ? otherwise : stated;
}

// A part that the expectation leaves out is not checked.
static DtOutcome completed(DtOutcome expected, const DtOutcome *actual) {
    expected.value = stated_or(expected.value, actual->value);
    expected.store = stated_or(expected.store, actual->store);
    expected.time = stated_or(expected.time, actual->time);
    return expected;
}

static DtVerdict judge(const Check *check, DtCheckTrial *trial, DtArena *arena) {
    const DtCase *subject = &trial->entry->subject;
    trial->expected = completed(*subject->expected, &trial->actual);
    if (trial->actual.fault) {
        trial->difference = dt_first_difference(&trial->expected, &trial->actual, arena);
        return DT_DISAGREE;
    }
    return dt_compare_as(&check->candidate.comparison, subject, &trial->expected, &trial->actual,
                         &trial->difference, arena);
}

static DtVerdict try_engine(DtCli *cli, const Check *check, const DtCaseEntry *entry,
                            unsigned engine, DtArena *arena) {
    DtArenaMark mark = dt_arena_mark(arena);
    DtCheckTrial trial = {.entry = entry, .engine = dt_cli_engine_names[engine]};
    trial.actual = dt_cli_evaluate(engine, &entry->subject, DT_DEFAULT_BUDGET, arena);
    DtVerdict verdict = judge(check, &trial, arena);
    if (verdict == DT_DISAGREE) {
        dt_report_failure(cli, &trial, arena);
    } else if (verdict == DT_INCONCLUSIVE) {
        dt_report_skip(cli, &trial, arena);
    }
    dt_arena_release(arena, mark);
    return verdict;
}

// It fails the run, and no case.
static void note_idle_failure(DtCli *cli, Check *check, const DtCaseEntry *entry, DtArena *arena) {
    const DtFault *idle_failure = dt_take_idle_failure(&check->candidate, arena);
    if (idle_failure && check->idle_failures++ == 0) {
        DtBuffer text = {0};
        dt_put_format(&text, "doublethink: the implementation was restarted before %s\n",
                      dt_entry_label(entry, arena));
        dt_put_fault(&text, idle_failure);
        dt_cli_say(cli, dt_buffer_text(&text));
        dt_buffer_free(&text);
    }
}

// People see the first few failures, and the table for the rest.
static DtVerdict try_peer(DtCli *cli, Check *check, const DtCaseEntry *entry, DtArena *arena) {
    const DtCandidate *candidate = &check->candidate;
    const DtCase *subject = &entry->subject;
    DtCheckTrial trial = {.entry = entry, .engine = cli->json ? candidate->name : "actual"};
    trial.actual = candidate->evaluate(candidate, subject, &(DtEvalOptions){0}, arena);
    note_idle_failure(cli, check, entry, arena);
    bool hung = trial.actual.fault && trial.actual.fault->kind == DT_HANG;
    check->hangs_in_a_row = hung ? check->hangs_in_a_row + 1 : 0;
    DtVerdict verdict = judge(check, &trial, arena);
    dt_scorecard_add(&check->cards[dt_row_number(cli->registry, subject->language)], subject,
                     &trial.actual, verdict);
    if (verdict == DT_DISAGREE && (cli->json || check->failed < MOST_SHOWN_FAILURES)) {
        trial.is_flaky = !hung && dt_candidate_is_flaky(candidate, subject, &trial.actual, arena);
        dt_report_failure(cli, &trial, arena);
    } else if (verdict == DT_INCONCLUSIVE && cli->json) {
        dt_report_skip(cli, &trial, arena);
    }
    return verdict;
}

static bool check_on_peer(DtCli *cli, Check *check, const DtCaseEntry *entry, DtArena *arena) {
    DtVerdict verdict = check->hangs_in_a_row < MOST_HANGS_IN_A_ROW
                            ? try_peer(cli, check, entry, arena)
                            : DT_INCONCLUSIVE;
    check->passed += verdict == DT_AGREE;
    check->failed += verdict == DT_DISAGREE;
    check->inconclusive += verdict == DT_INCONCLUSIVE;
    return !dt_candidate_failure(&check->candidate);
}

static bool check_case(DtCli *cli, DtCaseEntry *entry, DtArena *arena, void *context) {
    Check *check = context;
    if (!entry->subject.expected) {
        check->without_expected++;
        return true;
    }
    if (check->candidate.peer) {
        return check_on_peer(cli, check, entry, arena);
    }
    bool failed = false;
    bool passed = true;
    for (unsigned engine = check->first_engine; engine <= check->last_engine; engine++) {
        DtVerdict verdict = try_engine(cli, check, entry, engine, arena);
        failed |= verdict == DT_DISAGREE;
        passed &= verdict == DT_AGREE;
    }
    check->passed += passed;
    check->failed += failed;
    check->inconclusive += !passed && !failed;
    return true;
}

static void put_summary(DtCli *cli, const Check *check, uint64_t invalid) {
    static const char *const keys[] = {"cases", "passed", "failed", "skipped"};
    uint64_t failed = check->failed + invalid;
    uint64_t skipped = check->inconclusive + check->without_expected;
    uint64_t cases = check->passed + failed + skipped;
    if (cli->json) {
        const DtData items[] = {dt_number((double)cases), dt_number((double)check->passed),
                                dt_number((double)failed), dt_number((double)skipped)};
        dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
        return;
    }
    const char *engines =
        check->first_engine == check->last_engine
            ? dt_format(&cli->arena, "the %s evaluator", dt_cli_engine_names[check->first_engine])
            : "both evaluators";
    dt_put_format(&cli->out, "%" PRIu64 " case%s on ", cases, cases == 1 ? "" : "s");
    dt_cli_put_text(cli, check->candidate.peer ? check->candidate.name : engines);
    dt_put_format(&cli->out, ": %" PRIu64 " passed, %" PRIu64 " failed", check->passed, failed);
    if (invalid) {
        dt_put_format(&cli->out, " (%" PRIu64 " invalid)", invalid);
    }
    dt_put_format(&cli->out, ", %" PRIu64 " skipped", skipped);
    if (check->without_expected) {
        dt_put_format(&cli->out, " (%" PRIu64 " with no \"expected\")", check->without_expected);
    }
    dt_put_char(&cli->out, '\n');
}

static void put_scorecards(DtCli *cli, const Check *check) {
    if (!cli->json && check->failed > MOST_SHOWN_FAILURES) {
        dt_put_format(&cli->out, "... and %" PRIu64 " more; --json lists them all\n",
                      check->failed - MOST_SHOWN_FAILURES);
    }
    for (size_t i = 0; i < cli->registry->count; i++) {
        if (check->cards[i].language) {
            dt_put_scorecard(cli, &check->cards[i], &check->candidate);
        }
    }
}

static DtExit conclude(DtCli *cli, const Check *check, DtExit status) {
    status = dt_worse_exit(status,
                           check->failed || check->idle_failures ? DT_EXIT_FOUND : DT_EXIT_CLEAN);
    if (check->idle_failures > 1) {
        dt_cli_fail(cli, status, "it failed between cases %" PRIu64 " times", check->idle_failures);
    }
    if (check->hangs_in_a_row == MOST_HANGS_IN_A_ROW) {
        return dt_cli_fail(cli, status, "after %d hangs in a row, any other cases were skipped",
                           MOST_HANGS_IN_A_ROW);
    }
    bool was_declined = check->candidate.peer && check->inconclusive;
    if (status == DT_EXIT_CLEAN && check->passed == 0 && !was_declined) {
        return dt_cli_fail(cli, DT_EXIT_USAGE, "nothing was checked: every case was skipped");
    }
    uint64_t skipped = check->inconclusive + check->without_expected;
    uint64_t cases = check->passed + check->failed + skipped;
    if (dt_is_nearly_all(skipped, cases)) {
        return dt_cli_fail(cli, status == DT_EXIT_CLEAN ? DT_EXIT_FAILED : status,
                           "%" PRIu64 " of %" PRIu64 " cases were skipped: too few were checked "
                           "for this run to pass",
                           skipped, cases);
    }
    return status;
}

static DtExit check_suite(DtCli *cli, Check *check, const DtLanguage *only) {
    DtSuite suite = {0};
    DtExit status = dt_suite_choose(cli, only, check->candidate.peer, &suite);
    if (suite.count == 0) {
        return status;
    }
    DtVisitor visitor = {.visit = check_case, .context = check};
    status = dt_worse_exit(status, dt_visit_cases(cli, suite.paths, suite.count, &visitor));
    if (cli->output_errno || dt_candidate_failure(&check->candidate)) {
        // Cut short, so it cannot claim success.
        return check->failed ? DT_EXIT_FOUND : DT_EXIT_FAILED;
    }
    if (check->candidate.peer) {
        put_scorecards(cli, check);
    }
    put_summary(cli, check, visitor.invalid);
    return conclude(cli, check, status);
}

static DtExit run(DtCli *cli) {
    Check check = {.first_engine = DT_REFERENCE_ENGINE, .last_engine = DT_OPTIMISED_ENGINE};
    const DtRegistryRow *row = NULL;
    if (!dt_option_engine(cli, &check.first_engine) || !dt_option_engine(cli, &check.last_engine) ||
        !dt_option_language(cli, &row) || !dt_option_comparison(cli, &check.candidate.comparison)) {
        return DT_EXIT_USAGE;
    }
    const DtLanguage *language = row ? row->language : NULL;
    if (!dt_is_against(cli)) {
        dt_warn_of_unused_options(cli, language);
        return check_suite(cli, &check, language);
    }
    DtExit opened = dt_open_candidate(cli, language, &check.candidate);
    if (opened != DT_EXIT_CLEAN) {
        return opened;
    }
    check.cards = dt_alloc_zeroed(&cli->arena, cli->registry->count * sizeof *check.cards);
    DtExit status = check_suite(cli, &check, language);
    for (size_t i = 0; i < cli->registry->count; i++) {
        dt_scorecard_free(&check.cards[i]);
    }
    return dt_close_candidate(cli, &check.candidate, status);
}

static const DtOption options[] = {
    {"engine", "NAME", "only reference, or only optimised (default: both)"},
    DT_AGAINST_OPTIONS,
    {"lang", "NAME", "the language of input that does not say, or of the bundled suite"},
    {0},
};

const DtCommand dt_check_command = {
    .name = "check",
    .summary = "Run cases against their expected outcomes",
    .operands = "[FILE|DIRECTORY]...",
    .description =
        "Runs each case that has \"expected\", and shows the first difference of any that\n"
        "fails. With no FILE, runs the bundled conformance suite. A case passes only if\n"
        "every evaluator matches; limit and unsupported are skipped. A run in which\n"
        "nearly everything is skipped is not a success. Of another implementation, it\n"
        "also prints a table by language feature, and the fixes that it appears to have.",
    .examples = "doublethink check\n"
                "doublethink check --against 'python3 adapter.py'\n"
                "doublethink check --engine optimised --json regressions/",
    .options = options,
    .run = run,
};
