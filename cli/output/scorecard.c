#include "cli/output/scorecard.h"

#include "fuzz/implementation/external.h"
#include "gen/reduce/reduction.h"
#include "oracle/core/case/names.h"

#include <inttypes.h>
#include <stdlib.h>

enum { LABEL_WIDTH = 22, LINE_WIDTH = 80 };

static const struct {
    const char *key, *label;
} supports[DT_FIX_SUPPORTS] = {
    [DT_FIX_FOLLOWED] = {"followed", "as each case says"},
    [DT_FIX_ALWAYS_ON] = {"on", "always on"},
    [DT_FIX_ALWAYS_OFF] = {"off", "always off"},
    [DT_FIX_INVERTED] = {"inverted", "the wrong way round"},
    [DT_FIX_UNCLEAR] = {"unclear", "neither on nor off"},
    [DT_FIX_UNTESTED] = {"untested", "could not be tested"},
};

void dt_scorecard_add(DtScorecard *card, const DtCase *subject, const DtOutcome *answer,
                      DtVerdict verdict) {
    card->language = subject->language;
    dt_witnesses_offer(&card->witnesses, subject, answer);
    if (verdict != DT_DISAGREE || answer->fault) {
        dt_conformance_add(&card->table, subject, verdict);
        return;
    }
    if (card->failure_count == card->capacity) {
        card->capacity = 2 * card->capacity + 1;
        card->failures = dt_reallocate(card->failures, card->capacity * sizeof(DtWitness));
    }
    card->failures[card->failure_count++] =
        dt_witness_copy(&card->witnesses.arena, subject, answer);
}

static bool is_right_in_its_dialect(const DtWitness *failure, const DtFixes *by_support,
                                    const DtComparison *how) {
    DtCase subject = failure->subject;
    subject.fixes = (subject.fixes | by_support[DT_FIX_ALWAYS_ON]) & ~by_support[DT_FIX_ALWAYS_OFF];
    if (subject.fixes == failure->subject.fixes) {
        return false;
    }
    DtArena arena = {0};
    DtEvalOptions options = {.budget = DT_DEFAULT_BUDGET, .terse = true};
    DtOutcome outcome = subject.language->reference(&subject, &options, &arena);
    bool agrees =
        dt_compare_as(how, &subject, &outcome, &failure->answer, NULL, &arena) == DT_AGREE;
    dt_arena_free(&arena);
    return agrees;
}

// The cases of other dialects would bury a real bug. Returns how many of those failed.
static size_t enter_failures(DtScorecard *card, const DtFixes *by_support,
                             const DtComparison *how) {
    size_t excused = 0;
    for (size_t i = 0; i < card->failure_count; i++) {
        const DtWitness *failure = &card->failures[i];
        if (is_right_in_its_dialect(failure, by_support, how)) {
            dt_conformance_excuse(&card->table, &failure->subject);
            excused++;
        } else {
            dt_conformance_add(&card->table, &failure->subject, DT_DISAGREE);
        }
    }
    return excused;
}

// Empty if the kind is blamed as a whole, or not at all.
static DtData blamed_operators(const DtKind *kind, const DtFeature *feature, DtArena *arena) {
    const DtField *field = feature->blamed_operators == UINT64_MAX ? NULL : dt_choice_field(kind);
    DtData *names = DT_NEW_ARRAY(arena, DtData, DT_MOST_OPERATORS);
    size_t count = 0;
    for (unsigned i = 0; field && i < DT_MOST_OPERATORS && field->choices[i]; i++) {
        if (feature->blamed_operators >> i & 1) {
            names[count++] = dt_string(field->choices[i]);
        }
    }
    return dt_array(names, count);
}

static const char *result_of(const DtKind *kind, const DtFeature *feature,
                             const DtHandshake *hello) {
    if (dt_handshake_lacks(hello, kind)) {
        return "unsupported";
    }
    if (feature->failed) {
        return "fails";
    }
    return feature->passed ? "ok" : "untested";
}

static void put_feature(DtCli *cli, const DtScorecard *card, size_t index, const char *result) {
    static const char *const keys[] = {"language", "feature",          "result",  "passed",
                                       "failed",   "failed_elsewhere", "skipped", "operators"};
    const DtKind *kind = &card->language->schema->kinds[index];
    const DtFeature *feature = &card->table.features[index];
    DtData operators = blamed_operators(kind, feature, &cli->arena);
    if (cli->json) {
        const DtData items[] = {dt_string(card->language->name),
                                dt_string(kind->name),
                                dt_string(result),
                                dt_number((double)feature->passed),
                                dt_number((double)feature->failed),
                                dt_number((double)feature->failed_elsewhere),
                                dt_number((double)feature->skipped),
                                operators};
        dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
        return;
    }
    dt_put_format(&cli->out, "%-*s %6" PRIu64 " %6" PRIu64 " %9" PRIu64 " %7" PRIu64 "  %s",
                  LABEL_WIDTH, kind->name, feature->passed, feature->failed,
                  feature->failed_elsewhere, feature->skipped, feature->failed ? "FAILS" : result);
    for (size_t i = 0; i < operators.count; i++) {
        dt_put_format(&cli->out, "%s %s", i ? "," : ":", operators.items[i].string);
    }
    dt_put_char(&cli->out, '\n');
}

// What fails comes last, where it stays on the screen.
static void put_table(DtCli *cli, const DtScorecard *card, const DtHandshake *hello) {
    static const char *const order[] = {"unsupported", "untested", "ok", "fails"};
    const DtSchema *schema = card->language->schema;
    if (!cli->json) {
        dt_put_format(&cli->out, "\n%-*s passed failed elsewhere skipped\n", LABEL_WIDTH,
                      dt_format(&cli->arena, "%s feature", card->language->name));
    }
    for (size_t i = 0; i < DT_COUNT(order) * schema->kind_count; i++) {
        size_t k = i % schema->kind_count;
        const DtFeature *feature = &card->table.features[k];
        const char *result = result_of(&schema->kinds[k], feature, hello);
        if (!schema->kinds[k].is_record && strcmp(result, order[i / schema->kind_count]) == 0 &&
            feature->passed + feature->failed + feature->failed_elsewhere + feature->skipped) {
            put_feature(cli, card, k, result);
        }
    }
    if (!cli->json && card->table.failure_count) {
        dt_put_format(&cli->out, "No one feature stands out in %zu of the failures.\n",
                      card->table.failure_count);
    }
}

// A fix of which nothing is known goes with the others, if they all go one way.
static const char *fixes_to_fuzz_with(const DtLanguage *language, const DtFixes *by_support,
                                      DtArena *arena) {
    DtFixes on = by_support[DT_FIX_ALWAYS_ON];
    DtFixes off = by_support[DT_FIX_ALWAYS_OFF];
    if (!on && !off && by_support[DT_FIX_FOLLOWED]) {
        return "random";
    }
    DtBuffer text = {0};
    dt_put_fixes(&text, language, on && !off ? dt_all_fixes(language) : on);
    const char *kept = dt_format(arena, "%s", dt_buffer_text(&text));
    dt_buffer_free(&text);
    return kept;
}

static void put_support(DtBuffer *out, const char *label, DtData names) {
    size_t start = out->length;
    dt_put_format(out, "  %-*s", LABEL_WIDTH - 2, label);
    for (size_t i = 0; i < names.count; i++) {
        if (out->length - start + strlen(names.items[i].string) >= LINE_WIDTH) {
            start = out->length + 1;
            dt_put_format(out, "\n%*s", LABEL_WIDTH, "");
        }
        dt_put_format(out, " %s", names.items[i].string);
    }
    dt_put_char(out, '\n');
}

static void put_fixes(DtCli *cli, const DtScorecard *card, const DtFixes *by_support,
                      size_t excused) {
    const DtLanguage *language = card->language;
    DtArena *arena = &cli->arena;
    const char *advice = fixes_to_fuzz_with(language, by_support, arena);
    DtData lists = {0};
    dt_put(&cli->out, cli->json ? "" : "\nFixes, going by their witness programs\n");
    for (size_t i = 0; i < DT_FIX_SUPPORTS; i++) {
        DtData names = dt_fixes_to_data(language, by_support[i], arena);
        lists = dt_with_member(arena, lists, supports[i].key, names);
        if (!cli->json && names.count) {
            put_support(&cli->out, supports[i].label, names);
        }
    }
    if (cli->json) {
        static const char *const keys[] = {"language", "fixes", "fuzz_with"};
        const DtData items[] = {dt_string(language->name), lists, dt_string(advice)};
        dt_cli_put_json(cli, dt_object(keys, items, DT_COUNT(keys)));
        return;
    }
    if (excused) {
        dt_put_format(&cli->out,
                      "The suite has cases of every dialect: its own alone explains %zu of "
                      "the failures.\n",
                      excused);
    }
    dt_put_format(&cli->out, "Fuzz it with: --fixes %s\n", advice);
}

void dt_put_scorecard(DtCli *cli, DtScorecard *card, const DtCandidate *candidate) {
    DtFixes by_support[DT_FIX_SUPPORTS] = {0};
    if (card->witnesses.seen) {
        dt_detect_dialect(&card->witnesses, card->language, &candidate->comparison, by_support);
    }
    size_t excused = enter_failures(card, by_support, &candidate->comparison);
    dt_conformance_blame(&card->table, card->language->schema);
    put_table(cli, card, &candidate->peer->hello);
    if (card->witnesses.seen) {
        put_fixes(cli, card, by_support, excused);
    } else if (!cli->json && card->language->fix_count) {
        dt_put(&cli->out, "\nTo learn which fixes it has, run the bundled suite: give no FILE.\n");
    }
    dt_put(&cli->out, cli->json ? "" : "\n");
}

void dt_scorecard_free(DtScorecard *card) {
    dt_conformance_free(&card->table);
    free(card->failures);
    dt_arena_free(&card->witnesses.arena);
}
