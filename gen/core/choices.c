#include "gen/core/choices.h"

DtChoices dt_choices_seeded(uint64_t seed, uint64_t index) {
    return (DtChoices){.state = dt_mix(dt_mix(seed + 1) ^ index)};
}

DtChoices dt_choices_from_bytes(const uint8_t *bytes, size_t length) {
    return (DtChoices){.bytes = bytes, .remaining = length};
}

// Takes no more bytes than the bound needs, so that one changed byte changes one decision.
uint32_t dt_choose_from_bytes(DtChoices *choices, uint32_t bound) {
    uint32_t value = 0;
    for (uint32_t rest = bound - 1; rest > 0 && choices->remaining > 0; rest >>= 8) {
        value = value << 8 | *choices->bytes++;
        choices->remaining--;
    }
    return value % bound;
}

uint64_t dt_choose_bits(DtChoices *choices, unsigned count) {
    uint64_t bits = 0;
    while (count > 0) {
        unsigned taken = count < 16 ? count : 16;
        bits = bits << taken | dt_choose(choices, 1U << taken);
        count -= taken;
    }
    return bits;
}

static uint64_t draw_quarter(DtChoices *choices, unsigned count) {
    uint64_t half = dt_choose_bits(choices, count);
    return half & dt_choose_bits(choices, count);
}

DtSwarm dt_draw_swarm(DtChoices *choices, unsigned count, uint32_t percent) {
    uint64_t dropped = dt_chance(choices, percent) ? draw_quarter(choices, count) : 0;
    return (DtSwarm){dropped, draw_quarter(choices, count)};
}
