// One fix may change another's witness, so they are not judged one by one. The search is for the
// reading under which the reference comes closest to all the answers together.
#include "fuzz/conformance/dialect.h"

#include "fuzz/campaign/plan.h"

// The fixes in force where a case has them off, and where it has them on.
typedef struct {
    DtFixes when[2];
} Reading;

typedef struct {
    DtWitnesses *witnesses;
    const DtLanguage *language;
    const DtComparison *how;
} Search;

enum { FULL_MARKS = 8 };

static bool is_id_of(const char *id, const char *fix, bool on) {
    size_t length = strlen(fix);
    return strncmp(id, fix, length) == 0 && strcmp(id + length, on ? "-on" : "-off") == 0;
}

DtWitness dt_witness_copy(DtArena *arena, const DtCase *subject, const DtOutcome *answer) {
    const DtLanguage *language = subject->language;
    DtWitness copy = {{.language = language,
                       .program = dt_tree_copy(arena, language->schema, subject->program),
                       .fixes = subject->fixes,
                       .inputs = dt_data_copy(arena, subject->inputs)},
                      {.status = answer->status,
                       .value = dt_data_copy(arena, answer->value),
                       .store = dt_data_copy(arena, answer->store),
                       .time = dt_data_copy(arena, answer->time)}};
    DtData machine =
        subject->machine ? language->write_machine(subject->machine, arena) : (DtData){0};
    DtError unused;
    if (machine.kind != DT_ABSENT) {
        language->read_machine(machine, NULL, arena, &copy.subject.machine, &unused);
    }
    return copy;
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
static unsigned marks(const Search *search, Reading reading, const DtWitness *witness) {
    DtCase subject = witness->subject;
    if (!subject.program) {
        return FULL_MARKS;
    }
    DtArena *arena = &search->witnesses->arena;
    DtArenaMark mark = dt_arena_mark(arena);
    subject.fixes = (~subject.fixes & reading.when[0]) | (subject.fixes & reading.when[1]);
    DtEvalOptions options = {.budget = DT_CAMPAIGN_BUDGET, .terse = true};
    DtOutcome outcome = subject.language->reference(&subject, &options, arena);
    static const unsigned views[] = {0, DT_VALUES | DT_STORES | DT_TYPES, DT_TIMES,
                                     DT_TIMES | DT_TYPES, DT_ALL_ASPECTS};
    unsigned earned = 0;
    for (size_t i = 0; i < DT_COUNT(views) && earned < FULL_MARKS; i++) {
        DtComparison how = *search->how;
        how.ignored |= views[i];
        if (dt_compare_as(&how, &subject, &outcome, &witness->answer, NULL, arena) == DT_AGREE) {
            earned += i == 0 ? FULL_MARKS : 1;
        }
    }
    dt_arena_release(arena, mark);
    return earned;
}

static unsigned score(const Search *search, Reading reading) {
    unsigned total = 0;
    for (size_t i = 0; i < 2 * search->language->fix_count; i++) {
        total += marks(search, reading, &search->witnesses->items[i]);
    }
    return total;
}

// `sides` has a bit for each half of the reading.
static Reading switched(Reading reading, size_t fix, unsigned sides) {
    reading.when[0] ^= (DtFixes)(sides & 1) << fix;
    reading.when[1] ^= (DtFixes)(sides >> 1) << fix;
    return reading;
}

static unsigned climb(const Search *search, Reading *reading) {
    unsigned best = score(search, *reading);
    for (unsigned before = 0; before < best;) {
        before = best;
        for (size_t step = 0; step < 3 * search->language->fix_count; step++) {
            Reading next = switched(*reading, step / 3, (unsigned)(step % 3) + 1);
            unsigned reached = score(search, next);
            *reading = reached > best ? next : *reading;
            best = reached > best ? reached : best;
        }
    }
    return best;
}

static DtStance stance_on(const Search *search, Reading reading, unsigned best, size_t fix) {
    bool is_known[2];
    bool is_on[2];
    bool fits = true;
    for (unsigned side = 0; side < 2; side++) {
        is_known[side] = score(search, switched(reading, fix, 1U << side)) < best;
        is_on[side] = reading.when[side] >> fix & 1;
        fits &= marks(search, reading, &search->witnesses->items[2 * fix + side]) == FULL_MARKS;
    }
    if (!is_known[0] && !is_known[1]) {
        return fits ? DT_UNTESTED : DT_UNCLEAR;
    }
    if (is_known[0] && is_known[1] && is_on[0] != is_on[1]) {
        return is_on[1] ? DT_FOLLOWED : DT_INVERTED;
    }
    if (!fits) {
        return DT_UNCLEAR;
    }
    return is_on[is_known[1]] ? DT_ALWAYS_ON : DT_ALWAYS_OFF;
}

void dt_infer_reading(DtWitnesses *witnesses, const DtLanguage *language, const DtComparison *how,
                      DtFixes by_stance[DT_STANCES]) {
    Search search = {witnesses, language, how};
    DtFixes all = dt_all_fixes(language);
    Reading starts[] = {{{0, all}}, {{0, 0}}, {{all, all}}};
    Reading reading = starts[0];
    unsigned best = 0;
    for (size_t i = 0; i < DT_COUNT(starts); i++) {
        unsigned reached = climb(&search, &starts[i]);
        reading = reached > best ? starts[i] : reading;
        best = reached > best ? reached : best;
    }
    memset(by_stance, 0, DT_STANCES * sizeof *by_stance);
    for (size_t fix = 0; fix < language->fix_count; fix++) {
        by_stance[stance_on(&search, reading, best, fix)] |= (DtFixes)1 << fix;
    }
}
