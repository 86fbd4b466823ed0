#include "fuzz/guided/counters.h"

#include <string.h>

// The linker marks the ends of their section. In a build with no counters both are NULL.
extern uint8_t first_counter[] __asm__("__start___sancov_cntrs") __attribute__((weak));
extern uint8_t counters_end[] __asm__("__stop___sancov_cntrs") __attribute__((weak));

// These loops run for every case, and checking them would take longer than the case.
#define UNCHECKED __attribute__((no_sanitize("address", "undefined")))

static size_t edge_count(void) {
    return (uintptr_t)counters_end - (uintptr_t)first_counter;
}

// The first edge from `edge` on that was taken, or `count`.
UNCHECKED static size_t next_taken(size_t edge, size_t count) {
    for (uint64_t word = 0; edge + sizeof word <= count; edge += sizeof word) {
        __builtin_memcpy(&word, first_counter + edge, sizeof word);
        if (word) {
            break;
        }
    }
    while (edge < count && !first_counter[edge]) {
        edge++;
    }
    return edge;
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared
#define FOR_TAKEN(edge)                                                                            \
    for (size_t count = edge_count(), edge = next_taken(0, count); (edge) < count;                 \
         (edge) = next_taken((edge) + 1, count))
// NOLINTEND(bugprone-macro-parentheses)

UNCHECKED static uint8_t class_of(unsigned count) {
    int bit = count < 4    ? (int)count - 1
              : count < 32 ? 32 - __builtin_clz(count)
                           : 6 + (count > 127);
    return (uint8_t)(1U << bit);
}

void dt_counters_clear(void) {
    if (edge_count()) {
        memset(first_counter, 0, edge_count());
    }
}

const uint8_t *dt_counters_copy(DtArena *arena) {
    return dt_duplicate(arena, first_counter, edge_count());
}

void dt_counters_restore(const uint8_t *copy) {
    if (edge_count()) {
        memcpy(first_counter, copy, edge_count());
    }
}

UNCHECKED void dt_counters_export(uint8_t *map) {
    FOR_TAKEN(edge) {
        map[edge % DT_MOST_EDGES] += first_counter[edge];
    }
}

UNCHECKED DtNovelty dt_counters_novelty(const DtSeen *seen) {
    DtNovelty novelty = DT_NOTHING_NEW;
    FOR_TAKEN(edge) {
        uint8_t classes = seen->classes[edge % DT_MOST_EDGES];
        if (!classes) {
            return DT_NEW_EDGE;
        }
        novelty = classes & class_of(first_counter[edge]) ? novelty : DT_NEW_COUNT;
    }
    return novelty;
}

void dt_counters_note(DtSeen *seen) {
    FOR_TAKEN(edge) {
        seen->classes[edge % DT_MOST_EDGES] |= class_of(first_counter[edge]);
    }
}

size_t dt_edges_seen(const DtSeen *seen) {
    size_t count = 0;
    for (size_t edge = 0; edge < DT_MOST_EDGES; edge++) {
        count += seen->classes[edge] != 0;
    }
    return count;
}
