#include "fuzz/conformance/scorecard.h"

#include "fuzz/implementation/evaluators.h"
#include "oracle/core/case/names.h"

#include <stdlib.h>

void dt_scorecard_add(DtScorecard *card, const DtCase *subject, const DtOutcome *answer,
                      DtVerdict verdict) {
    card->language = subject->language;
    dt_witnesses_offer(&card->witnesses, subject, answer);
    DtArena arena = {0};
    dt_run(&dt_reference, subject,
           &(DtEvalOptions){DT_CAMPAIGN_BUDGET, true,
                            verdict == DT_INCONCLUSIVE ? card->rules_skipped : card->rules_tested},
           &arena);
    dt_arena_free(&arena);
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
    DtOutcome outcome = dt_run(&dt_reference, &subject, &options, &arena);
    bool agrees =
        dt_compare_as(how, &subject, &outcome, &failure->answer, NULL, &arena) == DT_AGREE;
    dt_arena_free(&arena);
    return agrees;
}

// The cases of other dialects would bury a real bug, so they are set aside.
void dt_scorecard_finish(DtScorecard *card, const DtComparison *how) {
    if (card->witnesses.seen) {
        dt_detect_dialect(&card->witnesses, card->language, how, card->by_support);
    }
    for (size_t i = 0; i < card->failure_count; i++) {
        const DtWitness *failure = &card->failures[i];
        if (is_right_in_its_dialect(failure, card->by_support, how)) {
            dt_conformance_excuse(&card->table, &failure->subject);
            card->excused++;
        } else {
            dt_conformance_add(&card->table, &failure->subject, DT_DISAGREE);
        }
    }
    dt_conformance_blame(&card->table, card->language->schema);
}

// A fix of which nothing is known goes with the others, if they all go one way.
const char *dt_fixes_to_fuzz_with(const DtScorecard *card, DtArena *arena) {
    DtFixes on = card->by_support[DT_FIX_ALWAYS_ON];
    DtFixes off = card->by_support[DT_FIX_ALWAYS_OFF];
    if (!on && !off && card->by_support[DT_FIX_FOLLOWED]) {
        return "random";
    }
    return dt_fixes_text(card->language, on && !off ? dt_all_fixes(card->language) : on, arena);
}

void dt_scorecard_free(DtScorecard *card) {
    dt_conformance_free(&card->table);
    free(card->failures);
    dt_arena_free(&card->witnesses.arena);
}
