// The one source of every decision that a generator makes.
//
// Draw in separate statements. C leaves the order of a call's arguments open, and gcc and clang
// differ in it, so two draws in one expression would give one seed two meanings.
#ifndef GEN_CORE_CHOICES_H
#define GEN_CORE_CHOICES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t state;
    const uint8_t *bytes; // consumed first; the seeded stream takes over when they run out
    size_t remaining;
} DtChoices;

// The stream of case number `index` of a seed, independent of every other case's.
DtChoices dt_choices_seeded(uint64_t seed, uint64_t index);

// Decisions read from a fuzzer's input. Any bytes are valid.
DtChoices dt_choices_from_bytes(const uint8_t *bytes, size_t length);

uint32_t dt_choose_from_bytes(DtChoices *choices, uint32_t bound);

// The output function of SplitMix64 (Steele, Lea and Flood).
static inline uint64_t dt_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

// A number below `bound`, which is at least 1.
static inline uint32_t dt_choose(DtChoices *choices, uint32_t bound) {
    if (__builtin_expect(choices->remaining > 0, 0)) {
        return dt_choose_from_bytes(choices, bound);
    }
    // Knuth's 64-bit congruential generator. Only the high bits are used, and they are good.
    choices->state = choices->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)(((choices->state >> 32) * bound) >> 32);
}

static inline bool dt_chance(DtChoices *choices, uint32_t percent) {
    return dt_choose(choices, 100) < percent;
}

// An index into `weights`, in proportion to them. They are not all zero.
static inline size_t dt_choose_weighted(DtChoices *choices, const uint32_t *weights, size_t count) {
    uint32_t total = 0;
    for (size_t i = 0; i < count; i++) {
        total += weights[i];
    }
    size_t index = 0;
    for (uint32_t left = dt_choose(choices, total); index + 1 < count && left >= weights[index];) {
        left -= weights[index++];
    }
    return index;
}

// `count` random bits, at most 64.
uint64_t dt_choose_bits(DtChoices *choices, unsigned count);

// A number from `low` to `high`, both included.
static inline int64_t dt_choose_between(DtChoices *choices, int64_t low, int64_t high) {
    uint64_t span = (uint64_t)(high - low) + 1;
    return low + (int64_t)(span <= UINT32_MAX ? dt_choose(choices, (uint32_t)span)
                                              : dt_choose_bits(choices, 64) % span);
}

// The productions that one case leaves out or favours (swarm testing), with a bit for each.
typedef struct {
    uint64_t dropped, boosted;
} DtSwarm;

// Boosts about a quarter of `count` productions, and in `percent` of cases drops as many.
DtSwarm dt_draw_swarm(DtChoices *choices, unsigned count, uint32_t percent);

// What the case multiplies a production's weight by: 0, 1 or `boost`.
static inline uint32_t dt_swarm_factor(DtSwarm swarm, size_t production, uint32_t boost) {
    return swarm.dropped >> production & 1 ? 0 : swarm.boosted >> production & 1 ? boost : 1;
}

#endif
