#include "fuzz/triage/fix_search.h"

#include "gen/core/editing.h"
#include "gen/reduce/reducer.h"

enum {
    MOST_DEPTH = 4,
    MOST_EVALUATIONS = 1200,
    WITNESSES = 12,
    MOST_GENERATED = 3000,
    WITNESS_SIZE = 16,
    LEAST_IN_FAVOUR = 3,
    CONTROLS = 6,
};

bool dt_explains(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                 const DtOutcome *candidate) {
    DtArena arena = {0};
    DtOutcome outcome = dt_reference_with(runner, subject, inverted, &arena);
    bool agrees = dt_compare_observed(runner, subject, &outcome, candidate) == DT_AGREE;
    dt_arena_free(&arena);
    return agrees;
}

DtFixes dt_needed_fixes(const DtTrialRunner *runner, const DtCase *subject, DtFixes inverted,
                        const DtOutcome *candidate) {
    for (DtFixes rest = inverted; rest; rest &= rest - 1) {
        DtFixes fewer = inverted & ~dt_first_fix(rest);
        inverted = fewer && dt_explains(runner, subject, fewer, candidate) ? fewer : inverted;
    }
    return inverted;
}

typedef struct {
    const DtTrialRunner *runner;
    const DtCase *subject;
    const DtOutcome *candidate;
    DtArena arena;
    unsigned evaluations;
} Search;

static bool has_moved(const DtOutcome *a, const DtOutcome *b) {
    return dt_compare(a, b) != DT_AGREE || a->place != b->place || a->rule != b->rule;
}

// Adds up to `depth` fixes to `chosen`. Each must change the outcome, which prunes most.
static DtFixes extend(Search *search, DtFixes chosen, const DtOutcome *before, DtFixes open,
                      unsigned depth) {
    DtFixes found = 0;
    for (DtFixes rest = open; rest && !found && search->evaluations < MOST_EVALUATIONS;
         rest &= rest - 1) {
        DtFixes fix = dt_first_fix(rest);
        DtArenaMark mark = dt_arena_mark(&search->arena);
        DtOutcome outcome =
            dt_reference_with(search->runner, search->subject, chosen | fix, &search->arena);
        search->evaluations += outcome.status == DT_LIMIT ? MOST_EVALUATIONS / 16 : 1;
        if (dt_compare_observed(search->runner, search->subject, &outcome, search->candidate) ==
            DT_AGREE) {
            found = chosen | fix;
        } else if (depth > 1 && has_moved(before, &outcome)) {
            open &= ~fix; // later branches need not come back to it
            found = extend(search, chosen | fix, &outcome, open, depth - 1);
        }
        dt_arena_release(&search->arena, mark);
    }
    return found;
}

// Many fixes at once are found from a whole dialect, or from what is known, and then thinned.
static DtFixes from_dialects(const Search *search, DtFixes open, DtFixes deviating) {
    const DtCase *subject = search->subject;
    const DtFixes starts[] = {deviating, subject->fixes & open, ~subject->fixes & open};
    for (size_t i = 0; i < DT_COUNT(starts); i++) {
        if (starts[i] && dt_explains(search->runner, subject, starts[i], search->candidate)) {
            return dt_needed_fixes(search->runner, subject, starts[i], search->candidate);
        }
    }
    return 0;
}

DtFixes dt_search_fixes(const DtTrialRunner *runner, const DtDeviations *deviations,
                        const DtCase *subject, const DtOutcome *candidate) {
    DtDeviations ruled_out = {.on = deviations->not_on, .off = deviations->not_off};
    DtFixes open = dt_all_fixes(subject->language) & ~dt_deviating_fixes(&ruled_out, subject);
    Search search = {.runner = runner, .subject = subject, .candidate = candidate};
    DtOutcome plain = dt_reference_with(runner, subject, 0, &search.arena);
    DtFixes many = from_dialects(&search, open, dt_deviating_fixes(deviations, subject));
    int most = many ? __builtin_popcountll(many) - 1 : MOST_DEPTH;
    DtFixes found = 0;
    for (int depth = 1; !found && depth <= most && depth <= MOST_DEPTH; depth++) {
        found = extend(&search, 0, &plain, open, (unsigned)depth);
    }
    dt_arena_free(&search.arena);
    return found ? dt_needed_fixes(runner, subject, found, candidate) : many;
}

typedef struct {
    DtTrialRunner *runner;
    const DtDeviations *deviations;
    DtFixes fix, others; // the one in question, and those inverted with it
    unsigned asked, in_favour, against;
    unsigned controls, controls_failed; // programs on which the fix has no bearing
} Poll;

// An implementation that rejects all programs, or all large ones, would seem to lack any fix that
// lets more programs run. So it must also answer some on which the fix has no bearing.
static void ask_control(Poll *poll, const DtCase *control, const DtOutcome *expected,
                        DtArena *arena) {
    if (poll->controls < CONTROLS && expected->status == DT_OK) {
        DtJudgement judgement = dt_trial(poll->runner, control, arena);
        poll->controls += judgement.verdict != DT_INCONCLUSIVE;
        poll->controls_failed += judgement.verdict == DT_DISAGREE && judgement.status != DT_OK;
    }
}

// A witness that matches neither reading has met another bug, and says nothing.
static void ask(Poll *poll, const DtCase *witness, DtArena *arena) {
    DtTrialRunner *runner = poll->runner;
    DtOutcome with = dt_reference_with(runner, witness, poll->others | poll->fix, arena);
    DtOutcome without = dt_reference_with(runner, witness, poll->others, arena);
    if (dt_compare_observed(runner, witness, &with, &without) != DT_DISAGREE) {
        ask_control(poll, witness, &with, arena);
        return;
    }
    poll->asked++;
    DtJudgement judgement = dt_trial(runner, witness, arena);
    bool differs = judgement.verdict == DT_DISAGREE && dt_is_difference(&judgement.evidence);
    if (!differs && judgement.verdict != DT_AGREE) {
        return;
    }
    DtOutcome answer =
        differs ? *judgement.evidence.candidate : dt_reference_with(runner, witness, 0, arena);
    bool is_predicted = dt_compare_observed(runner, witness, &with, &answer) == DT_AGREE;
    DtFixes several =
        differs && !is_predicted ? dt_search_fixes(runner, poll->deviations, witness, &answer) : 0;
    if (is_predicted || (several & poll->fix)) {
        poll->in_favour += is_predicted || answer.status == DT_OK;
    } else if (dt_compare_observed(runner, witness, &without, &answer) == DT_AGREE) {
        // Another bug may have caused a rejection, but hardly a whole outcome.
        poll->against += answer.status == DT_OK ? WITNESSES : 1;
    }
}

// The case with each number in turn made another.
static void ask_about_variations(Poll *poll, const DtCase *subject, DtArena *arena) {
    static const int64_t numbers[] = {-3, 2, 7};
    const DtSchema *schema = subject->language->schema;
    DtCase varied = dt_case_copy(arena, subject);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, schema, varied.program, &count);
    for (size_t at = 0; at < count && poll->asked < WITNESSES / 2; at++) {
        const DtKind *kind = &schema->kinds[spots[at].node->kind];
        if (kind->field_count && kind->fields[0].type == DT_FIELD_INTEGER) {
            DtInteger *integer = dt_field(spots[at].node, &kind->fields[0]);
            DtInteger old = *integer;
            for (size_t i = 0; i < DT_COUNT(numbers); i++) {
                *integer = (DtInteger){.value = numbers[i]};
                ask(poll, &varied, arena);
            }
            *integer = old;
        }
    }
}

// Programs are made for each reading in turn. Most fixes let more programs run, but one that only
// rejects more shows in none that was made with it on.
static void ask_about_new_programs(Poll *poll, const DtCase *subject, DtArena *arena) {
    DtFixes on = subject->fixes | poll->fix | poll->others;
    unsigned enough = poll->asked + WITNESSES;
    for (uint64_t i = 0; i < MOST_GENERATED && poll->asked < enough && !dt_must_stop(poll->runner);
         i++) {
        dt_arena_reset(arena);
        DtGenOptions options = {
            .fixes = i % 2 ? on & ~poll->fix : on,
            .size = i < MOST_GENERATED / 2 ? WITNESS_SIZE : 0, // some fixes need room to show
        };
        dt_limit_generator(&poll->runner->judge.candidate->claims, subject->language->schema,
                           &options);
        DtCase witness = dt_generate_numbered(poll->runner->judge.row, &options, 0, i / 2, arena);
        witness.fixes = subject->fixes;
        ask(poll, &witness, arena);
    }
}

bool dt_confirm_fixes(DtTrialRunner *runner, DtDeviations *deviations, const DtCase *subject,
                      DtFixes inverted) {
    DtOracles oracles = runner->judge.oracles;
    runner->judge.oracles = DT_DIFFERENTIAL;
    bool confirmed = true;
    for (DtFixes rest = inverted & ~dt_deviating_fixes(deviations, subject); rest && confirmed;
         rest &= rest - 1) {
        DtFixes fix = dt_first_fix(rest);
        Poll poll = {
            .runner = runner, .deviations = deviations, .fix = fix, .others = inverted & ~fix};
        DtArena arena = {0};
        ask_about_variations(&poll, subject, &arena);
        ask_about_new_programs(&poll, subject, &arena);
        dt_arena_free(&arena);
        confirmed =
            2 * poll.against <= poll.in_favour &&
            poll.in_favour >= (poll.asked < LEAST_IN_FAVOUR ? poll.asked : LEAST_IN_FAVOUR) &&
            (!poll.controls || poll.controls_failed < poll.controls);
        if (runner->was_stopped) {
            confirmed = false;
            break;
        }
        if (subject->fixes & fix) {
            *(confirmed ? &deviations->off : &deviations->not_off) |= fix;
        } else {
            *(confirmed ? &deviations->on : &deviations->not_on) |= fix;
        }
    }
    runner->judge.oracles = oracles;
    return confirmed;
}
