// Random numbers, leaning to where representations change.
#include "gen/while/builder.h"

static int64_t clamped(WhgWide number) {
    return number < INT64_MIN ? INT64_MIN : number > INT64_MAX ? INT64_MAX : (int64_t)number;
}

int64_t whg_draw_edge(WhgBuilder *g) {
    static const unsigned powers[] = {7, 8, 15, 16, 31, 31, 32, 32, 53, 53, 53, 62, 63, 63, 63, 63};
    WhgWide edge = (WhgWide)1 << powers[whg_choose(g, DT_COUNT(powers))];
    edge += dt_choose_between(g->choices, -2, 1);
    return clamped(whg_chance(g, 40) ? -edge : edge);
}

static int64_t draw_large(WhgBuilder *g) {
    unsigned bits = 1 + whg_choose(g, 62);
    int64_t size =
        whg_chance(g, 30) ? INT64_C(1) << bits : (int64_t)dt_choose_bits(g->choices, bits);
    return whg_chance(g, 40) ? -size : size;
}

int64_t whg_draw_number(WhgBuilder *g) {
    if (whg_chance(g, g->swarm.edges)) {
        return whg_chance(g, 60) ? whg_draw_edge(g) : draw_large(g);
    }
    return whg_chance(g, 60) ? dt_choose_between(g->choices, -3, 10)
                             : dt_choose_between(g->choices, -100, 1000);
}

// A threshold that tells the integers of an interval apart, or only just fails to.
int64_t whg_draw_within(WhgBuilder *g, WhgFacts facts) {
    if (whg_chance(g, 30)) {
        WhgWide end = whg_chance(g, 50) ? facts.low : facts.high;
        return clamped(end + dt_choose_between(g->choices, -1, 1));
    }
    WhgWide span = (WhgWide)facts.high - facts.low + 1;
    if (span > 64 && whg_includes(facts, 0)) {
        return whg_draw_number(g); // a wide interval's values are mostly near zero
    }
    return (int64_t)(facts.low + span * whg_choose(g, 64) / 64);
}
