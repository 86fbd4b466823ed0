#include "gen/core/choices.h"
#include "tests/unit/check.h"

static void test_weights_share_out_the_draws_in_order(void) {
    static const uint32_t weights[] = {0, 2, 0, 1, 3, 0};
    static const uint8_t bytes[] = {0, 1, 2, 3, 4, 5, 6};
    static const size_t expected[] = {1, 1, 3, 4, 4, 4, 1};
    DtChoices choices = dt_choices_from_bytes(bytes, sizeof bytes);
    for (size_t i = 0; i < sizeof bytes; i++) {
        CHECK(dt_choose_weighted(&choices, weights, 6) == expected[i]);
    }
    CHECK(choices.remaining == 0);
}

static void test_a_swarm_drops_and_boosts_a_quarter(void) {
    enum { CASES = 1000, COUNT = 40, BOOST = 3 };
    unsigned by_factor[BOOST + 1] = {0};
    for (uint64_t i = 0; i < CASES; i++) {
        DtChoices choices = dt_choices_seeded(1, i);
        CHECK(dt_draw_swarm(&choices, COUNT, 0).dropped == 0);
        DtSwarm swarm = dt_draw_swarm(&choices, COUNT, 100);
        CHECK((swarm.dropped | swarm.boosted) >> COUNT == 0);
        for (size_t production = 0; production < COUNT; production++) {
            by_factor[dt_swarm_factor(swarm, production, BOOST)]++;
        }
    }
    // Of 40,000: a quarter, and then a quarter of the rest.
    CHECK(by_factor[0] > 9500 && by_factor[0] < 10500);
    CHECK(by_factor[BOOST] > 7000 && by_factor[BOOST] < 8000);
    CHECK(by_factor[2] == 0);
}

int main(void) {
    test_weights_share_out_the_draws_in_order();
    test_a_swarm_drops_and_boosts_a_quarter();
    return 0;
}
