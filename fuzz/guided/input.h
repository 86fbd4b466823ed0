// An engine's input. It is a whole case if it reads as one, in JSON; any other bytes are the
// generator's decisions. So every input is a program.
#ifndef FUZZ_GUIDED_INPUT_H
#define FUZZ_GUIDED_INPUT_H

#include "gen/core/generator.h"

enum { DT_MOST_INPUT_BYTES = 1 << 16 };

typedef struct {
    const uint8_t *bytes;
    size_t length;
} DtInput;

// Whether the input is a whole case in the row's language. The case has no id or expected outcome,
// and takes the options' fixes and machine unless they leave those open.
bool dt_input_parse(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                    DtArena *arena, DtCase *subject);

DtCase dt_input_case(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                     DtArena *arena);

// A new input of 1 to `room` bytes, in the arena. `other` lends subtrees, and may be empty.
DtInput dt_input_mutate(const DtRegistryRow *row, const DtGenOptions *options, DtInput input,
                        DtInput other, uint64_t seed, size_t room, DtArena *arena);

// Never 0.
uint64_t dt_input_hash(DtInput input);

#endif
