// The reference's run-at-a-time set arithmetic, against the definition: every pair, one by one.
#include "gen/core/choices.h"
#include "oracle/newspeak/reference/sets.h"
#include "tests/unit/check.h"

enum { MOST = 40, REACH = MOST * MOST, ROUNDS = 3000 };

static NsrSet draw_set(NsrRun *run, DtChoices *choices, bool with_zero) {
    NsInterval *pieces = nsr_array(run, 2 * MOST + 1, sizeof *pieces);
    uint32_t density = 2 + dt_choose(choices, 98);
    int64_t low = dt_choose_between(choices, -MOST, MOST);
    int64_t high = dt_choose_between(choices, low, MOST);
    size_t count = 0;
    for (int64_t number = high; number >= low; number--) {
        if (dt_chance(choices, density) && (number != 0 || with_zero)) {
            pieces[count++] = (NsInterval){number, number};
        }
    }
    return count ? nsr_set_from(pieces, count) : draw_set(run, choices, with_zero);
}

static int64_t apply(NsBinaryOp op, int64_t i, int64_t j) {
    if (op == NS_DIV || op == NS_MOD) {
        CHECK(j != 0);
        return op == NS_DIV ? i / j : (i % j + j) % j;
    }
    return op == NS_ADD ? i + j : op == NS_MUL ? i * j : (i > j) == (op == NS_MAX) ? i : j;
}

static bool is_member(NsrSet set, int64_t number) {
    for (size_t i = 0; i < set.count; i++) {
        if (set.runs[i].low <= number && number <= set.runs[i].high) {
            return true;
        }
    }
    return false;
}

static void check_against_pairs(NsBinaryOp op, NsrSet x, NsrSet y, NsrSet result) {
    bool expected[2 * REACH + 1] = {0};
    for (int64_t i = -MOST; i <= MOST; i++) {
        for (int64_t j = -MOST; j <= MOST && is_member(x, i); j++) {
            if (is_member(y, j)) {
                expected[apply(op, i, j) + REACH] = true;
            }
        }
    }
    for (int64_t number = -REACH; number <= REACH; number++) {
        CHECK(nsr_set_has(result, number) == expected[number + REACH]);
    }
    for (size_t i = 1; i < result.count; i++) {
        CHECK(result.runs[i - 1].high + 1 < result.runs[i].low);
    }
}

static void check_one_round(NsrRun *run, void *choices) {
    static const struct {
        NsBinaryOp op;
        NsrSet (*compute)(NsrRun *run, NsrSet x, NsrSet y);
    } operators[] = {
        {NS_ADD, nsr_set_add},    {NS_MUL, nsr_set_multiply}, {NS_DIV, nsr_set_divide},
        {NS_MOD, nsr_set_modulo}, {NS_MAX, nsr_set_max},      {NS_MIN, nsr_set_min},
    };
    size_t row = dt_choose(choices, DT_COUNT(operators));
    NsBinaryOp op = operators[row].op;
    NsrSet x = draw_set(run, choices, true);
    NsrSet y = draw_set(run, choices, op != NS_DIV && op != NS_MOD);
    check_against_pairs(op, x, y, operators[row].compute(run, x, y));
}

int main(void) {
    DtArena arena = {0};
    DtChoices choices = dt_choices_seeded(1, 0);
    for (int round = 0; round < ROUNDS; round++) {
        NsrRun run;
        nsr_run_init(&run, &(DtCase){0}, &(DtEvalOptions){.budget = DT_DEFAULT_BUDGET}, &arena);
        CHECK(nsr_attempt(&run, check_one_round, &choices));
        dt_arena_reset(&arena);
    }
    dt_arena_free(&arena);
    return 0;
}
