// One fix may change another's witness, so they are not judged one by one. The search is for the
// dialect under which the reference comes closest to all the answers together.
#include "fuzz/conformance/dialect.h"

#include "fuzz/implementation/evaluators.h"
#include "gen/reduce/reducer.h"

// The fixes in force where a case has them off, and where it has them on.
typedef struct {
    DtFixes when[2];
} Dialect;

typedef struct {
    DtWitnesses *witnesses;
    const DtLanguage *language;
    const DtComparison *how;
} Search;

enum { FULL_MATCH = 8 };

static bool is_id_of(const char *id, const char *fix, bool on) {
    size_t length = strlen(fix);
    return strncmp(id, fix, length) == 0 && strcmp(id + length, on ? "-on" : "-off") == 0;
}

DtWitness dt_witness_copy(DtArena *arena, const DtCase *subject, const DtOutcome *answer) {
    return (DtWitness){dt_case_copy(arena, subject),
                       {.status = answer->status,
                        .value = dt_data_copy(arena, answer->value),
                        .store = dt_data_copy(arena, answer->store),
                        .time = dt_data_copy(arena, answer->time)}};
}

void dt_witnesses_offer(DtWitnesses *witnesses, const DtCase *subject, const DtOutcome *answer) {
    const DtLanguage *language = subject->language;
    for (size_t i = 0; subject->id && i < 2 * language->fix_count; i++) {
        if (!is_id_of(subject->id, language->fixes[i / 2].name, i % 2)) {
            continue;
        }
        witnesses->seen++;
        if (answer->status != DT_LIMIT && answer->status != DT_UNSUPPORTED) {
            witnesses->items[i] = dt_witness_copy(&witnesses->arena, subject, answer);
        }
    }
}

// Parts that are right count too, or a witness that two fixes change would point at neither.
static unsigned match_score(const Search *search, Dialect dialect, const DtWitness *witness) {
    DtCase subject = witness->subject;
    if (!subject.program) {
        return FULL_MATCH;
    }
    DtArena *arena = &search->witnesses->arena;
    DtArenaMark mark = dt_arena_mark(arena);
    subject.fixes = (~subject.fixes & dialect.when[0]) | (subject.fixes & dialect.when[1]);
    DtEvalOptions options = {.budget = DT_CAMPAIGN_BUDGET, .terse = true};
    DtOutcome outcome = dt_run(&dt_reference, &subject, &options, arena);
    static const unsigned views[] = {0, DT_VALUES | DT_STORES | DT_TYPES, DT_TIMES,
                                     DT_TIMES | DT_TYPES, DT_ALL_ASPECTS};
    unsigned earned = 0;
    for (size_t i = 0; i < DT_COUNT(views) && earned < FULL_MATCH; i++) {
        DtComparison how = *search->how;
        how.ignored |= views[i];
        if (dt_compare_as(&how, &subject, &outcome, &witness->answer, NULL, arena) == DT_AGREE) {
            earned += i == 0 ? FULL_MATCH : 1;
        }
    }
    dt_arena_release(arena, mark);
    return earned;
}

static unsigned score(const Search *search, Dialect dialect) {
    unsigned total = 0;
    for (size_t i = 0; i < 2 * search->language->fix_count; i++) {
        total += match_score(search, dialect, &search->witnesses->items[i]);
    }
    return total;
}

// `sides` has a bit for each half of the dialect.
static Dialect switched(Dialect dialect, size_t fix, unsigned sides) {
    dialect.when[0] ^= (DtFixes)(sides & 1) << fix;
    dialect.when[1] ^= (DtFixes)(sides >> 1) << fix;
    return dialect;
}

static unsigned climb(const Search *search, Dialect *dialect) {
    unsigned best = score(search, *dialect);
    for (unsigned before = 0; before < best;) {
        before = best;
        for (size_t step = 0; step < 3 * search->language->fix_count; step++) {
            Dialect next = switched(*dialect, step / 3, (unsigned)(step % 3) + 1);
            unsigned reached = score(search, next);
            *dialect = reached > best ? next : *dialect;
            best = reached > best ? reached : best;
        }
    }
    return best;
}

static DtFixSupport support_of(const Search *search, Dialect dialect, unsigned best, size_t fix) {
    bool is_known[2];
    bool is_on[2];
    bool fits = true;
    for (unsigned side = 0; side < 2; side++) {
        is_known[side] = score(search, switched(dialect, fix, 1U << side)) < best;
        is_on[side] = dialect.when[side] >> fix & 1;
        fits &=
            match_score(search, dialect, &search->witnesses->items[2 * fix + side]) == FULL_MATCH;
    }
    if (!is_known[0] && !is_known[1]) {
        return fits ? DT_FIX_UNTESTED : DT_FIX_UNCLEAR;
    }
    if (is_known[0] && is_known[1] && is_on[0] != is_on[1]) {
        return is_on[1] ? DT_FIX_FOLLOWED : DT_FIX_INVERTED;
    }
    if (!fits) {
        return DT_FIX_UNCLEAR;
    }
    return is_on[is_known[1]] ? DT_FIX_ALWAYS_ON : DT_FIX_ALWAYS_OFF;
}

void dt_detect_dialect(DtWitnesses *witnesses, const DtLanguage *language, const DtComparison *how,
                       DtFixes by_support[DT_FIX_SUPPORTS]) {
    Search search = {witnesses, language, how};
    DtFixes all = dt_all_fixes(language);
    Dialect starts[] = {{{0, all}}, {{0, 0}}, {{all, all}}};
    Dialect dialect = starts[0];
    unsigned best = 0;
    for (size_t i = 0; i < DT_COUNT(starts); i++) {
        unsigned reached = climb(&search, &starts[i]);
        dialect = reached > best ? starts[i] : dialect;
        best = reached > best ? reached : best;
    }
    memset(by_support, 0, DT_FIX_SUPPORTS * sizeof *by_support);
    for (size_t fix = 0; fix < language->fix_count; fix++) {
        by_support[support_of(&search, dialect, best, fix)] |= (DtFixes)1 << fix;
    }
}
