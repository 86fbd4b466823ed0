// libFuzzer's entry points, which every target defines and afl_main.c calls too. They are given no
// context, so a target keeps what it needs in a static.
#ifndef FUZZ_TARGETS_TARGET_H
#define FUZZ_TARGETS_TARGET_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

// Optional.
__attribute__((weak)) int LLVMFuzzerInitialize(int *argc, char ***argv);
size_t LLVMFuzzerCustomMutator(uint8_t *bytes, size_t length, size_t room, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *bytes, size_t length, const uint8_t *other,
                                 size_t other_length, uint8_t *out, size_t room, unsigned seed);

// Call it before the first input.
void dt_start_differential_target(const char *program_name);

// An engine sees a failed check as a crash.
static inline void dt_target_require(bool holds, const char *what, const char *evidence) {
    if (!holds) {
        fprintf(stderr, "doublethink: %s:\n%s\n", what, evidence);
        abort();
    }
}

#endif
