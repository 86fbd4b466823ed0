#include "cli/output/scorecard.h"

#include "gen/core/editing.h"
#include "oracle/core/case/names.h"
#include "oracle/core/json/fields.h"

#include <inttypes.h>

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
    const DtKind *kind = &card->language->schema->kinds[index];
    const DtFeature *feature = &card->table.features[index];
    DtData operators = blamed_operators(kind, feature, &cli->arena);
    if (cli->json) {
        dt_cli_put_json(
            cli, DT_OBJECT_OF(&cli->arena, {"language", dt_string(card->language->name)},
                              {"feature", dt_string(kind->name)}, {"result", dt_string(result)},
                              {"passed", dt_count(feature->passed)},
                              {"failed", dt_count(feature->failed)},
                              {"failed_elsewhere", dt_count(feature->failed_elsewhere)},
                              {"skipped", dt_count(feature->skipped)}, {"operators", operators}));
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

static void put_fixes(DtCli *cli, const DtScorecard *card) {
    const DtLanguage *language = card->language;
    DtArena *arena = &cli->arena;
    const char *advice = dt_fixes_to_fuzz_with(card, arena);
    DtData lists = {0};
    dt_put(&cli->out, cli->json ? "" : "\nFixes, going by their witness programs\n");
    for (size_t i = 0; i < DT_FIX_SUPPORTS; i++) {
        DtData names = dt_fixes_to_data(language, card->by_support[i], arena);
        lists = dt_with_member(arena, lists, supports[i].key, names);
        if (!cli->json && names.count) {
            put_support(&cli->out, supports[i].label, names);
        }
    }
    if (cli->json) {
        dt_cli_put_json(cli, DT_OBJECT_OF(arena, {"language", dt_string(language->name)},
                                          {"fixes", lists}, {"fuzz_with", dt_string(advice)}));
        return;
    }
    if (card->excused) {
        dt_put_format(&cli->out,
                      "The suite has cases of every dialect: its own alone explains %zu of "
                      "the failures.\n",
                      card->excused);
    }
    dt_put_format(&cli->out, "Fuzz it with: --fixes %s\n", advice);
}

static void put_untested_rules(DtCli *cli, const DtScorecard *card) {
    const DtLanguage *language = card->language;
    DtData *names = DT_NEW_ARRAY(&cli->arena, DtData, language->rule_count + 1);
    size_t count = 0;
    for (size_t r = 0; r < language->rule_count; r++) {
        if (!card->rules_tested[r] && (card->rules_skipped[r] || card->witnesses.seen)) {
            names[count++] = dt_string(language->rules[r].name);
        }
    }
    if (count && !cli->json) {
        dt_put(&cli->out, "\nRules of the definition\n");
        put_support(&cli->out, "not tested", dt_array(names, count));
    }
}

void dt_put_scorecard(DtCli *cli, const DtScorecard *card, const DtHandshake *claims) {
    put_table(cli, card, claims);
    put_untested_rules(cli, card);
    if (card->witnesses.seen) {
        put_fixes(cli, card);
    } else if (!cli->json && card->language->fix_count) {
        dt_put(&cli->out, "\nTo learn which fixes it has, run the bundled suite: give no FILE.\n");
    }
    dt_put(&cli->out, cli->json ? "" : "\n");
}
