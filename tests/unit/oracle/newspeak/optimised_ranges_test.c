// Arithmetic on sets of integers, with and without vector instructions, against a table of flags.
#include "gen/core/choices.h"
#include "oracle/newspeak/optimised/ranges.h"
#include "tests/unit/check.h"

enum { ROUNDS = 1500, MOST_RUNS = 40, REACH = 40000 };

// No member is 0 in a divisor, or beyond `reach` in size.
static NsoRuns random_set(NsoRun *run, DtChoices *choices, int64_t reach, bool is_divisor) {
    size_t count = 1 + dt_choose(choices, dt_chance(choices, 50) ? 3 : MOST_RUNS);
    uint32_t longest = count < 4 && dt_chance(choices, 50) ? 150 : 3;
    NsInterval *runs = NSO_TEMPORARY(run, NsInterval, count);
    int64_t least = dt_chance(choices, 30) ? 0 : -reach;
    for (size_t i = 0; i < count; i++) {
        int64_t low = dt_choose_between(choices, least, reach);
        runs[i] = (NsInterval){low, nso_min(reach, low + dt_choose(choices, longest))};
        if (is_divisor && runs[i].low <= 0 && runs[i].high >= 0) {
            runs[i] = (NsInterval){1, runs[i].high + 1};
        }
    }
    return nso_covered(run, runs, count);
}

static int64_t apply(NsBinaryOp op, int64_t a, int64_t b) {
    switch (op) {
    case NS_ADD:
        return a + b;
    case NS_MUL:
        return a * b;
    case NS_DIV:
        return a / b;
    default:
        return (a % b + b) % b;
    }
}

// Returns the least and the greatest result.
static NsInterval flag_results(bool *flags, NsBinaryOp op, NsoRuns a, NsoRuns b) {
    NsInterval hull = {REACH, -REACH};
    for (size_t i = 0; i < a.count * b.count; i++) {
        NsInterval left = a.at[i / b.count];
        NsInterval right = b.at[i % b.count];
        for (int64_t x = left.low; x <= left.high; x++) {
            for (int64_t y = right.low; y <= right.high; y++) {
                int64_t result = apply(op, x, y);
                flags[REACH + result] = true;
                hull = (NsInterval){nso_min(hull.low, result), nso_max(hull.high, result)};
            }
        }
    }
    return hull;
}

static void check_runs(NsoRuns set, const bool *flags, NsInterval hull) {
    size_t count = 0;
    for (int64_t low = hull.low; low <= hull.high; low++) {
        if (flags[REACH + low]) {
            int64_t high = low;
            while (high < hull.high && flags[REACH + high + 1]) {
                high++;
            }
            CHECK(count < set.count && set.at[count].low == low && set.at[count].high == high);
            count++;
            low = high;
        }
    }
    CHECK(count == set.count);
}

static void check_operator(NsoRun *run, DtChoices *choices, NsBinaryOp op) {
    static const int64_t reaches[] = {4, 30, 200, 1500, REACH / 2};
    uint32_t scales = op == NS_MUL ? 3 : DT_COUNT(reaches);
    NsoRuns a = random_set(run, choices, reaches[dt_choose(choices, scales)], false);
    NsoRuns b = random_set(run, choices, reaches[dt_choose(choices, scales)], op >= NS_DIV);
    bool *flags = nso_allocate_zeroed(run, 2 * REACH + 1);
    NsInterval hull = flag_results(flags, op, a, b);
    for (int portable = 0; portable < 2; portable++) {
        run->portable = portable;
        check_runs(op == NS_ADD   ? nso_sums(run, a, b)
                   : op == NS_MUL ? nso_products(run, a, b, hull)
                   : op == NS_DIV ? nso_quotients(run, a, b)
                                  : nso_residues(run, a, b),
                   flags, hull);
    }
}

int main(void) {
    static const NsBinaryOp operators[] = {NS_ADD, NS_MUL, NS_DIV, NS_MOD};
    DtArena arena = {0};
    for (size_t i = 0; i < ROUNDS * DT_COUNT(operators); i++) {
        DtChoices choices = dt_choices_seeded(1, i);
        NsoRun run = {.steps = UINT64_MAX, .bytes = SIZE_MAX, .arena = &arena};
        check_operator(&run, &choices, operators[i % DT_COUNT(operators)]);
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    return 0;
}
