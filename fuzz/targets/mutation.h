// What AFL++'s mutator library asks of the differential target, over a socket of packets that is
// the target's standard input. The answer is the new input.
#ifndef FUZZ_TARGETS_MUTATION_H
#define FUZZ_TARGETS_MUTATION_H

#include "fuzz/guided/input.h"

// Run under this name, the target serves mutations.
#define DT_MUTATOR_NAME "doublethink-mutator"

typedef struct {
    unsigned seed;
    size_t room, length, other_length;
    uint8_t bytes[2 * DT_MOST_INPUT_BYTES]; // both inputs; the packet ends with them
} DtMutationRequest;

#endif
