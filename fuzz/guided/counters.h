// The edge counters that clang puts in the core and the languages of a sanitized build.
#ifndef FUZZ_GUIDED_COUNTERS_H
#define FUZZ_GUIDED_COUNTERS_H

#include "oracle/core/base/arena.h"

#include <stdint.h>

// As many as AFL++'s map holds. Any more share places.
enum { DT_MOST_EDGES = 1 << 16 };

// For each edge, a bit for each class of count that has been seen: 1, 2, 3, 4-7, ..., 128-255.
typedef struct {
    uint8_t classes[DT_MOST_EDGES];
} DtSeen;

typedef enum { DT_NOTHING_NEW, DT_NEW_COUNT, DT_NEW_EDGE } DtNovelty;

void dt_counters_clear(void);
const uint8_t *dt_counters_copy(DtArena *arena);
void dt_counters_restore(const uint8_t *copy);

// Adds the counters to a map of DT_MOST_EDGES bytes.
void dt_counters_export(uint8_t *map);

DtNovelty dt_counters_novelty(const DtSeen *seen);
void dt_counters_note(DtSeen *seen);

size_t dt_edges_seen(const DtSeen *seen);

#endif
