// Near relatives of a small case: the same constructs, with other literals, types and names.
#ifndef FUZZ_TRIAGE_VARIANTS_H
#define FUZZ_TRIAGE_VARIANTS_H

#include "gen/core/generator.h"

typedef struct {
    const DtRegistryRow *row;
    const DtCase *subject;
    const DtNode **parts; // small trees without constructs or names, from generated programs
    size_t part_count;
    DtChoices choices;
} DtVariants;

// The same case always gives the same variants. They live in the arena.
DtVariants dt_variants_of(const DtRegistryRow *row, const DtCase *subject,
                          const DtGenOptions *limits, DtArena *arena);

// A copy of `base`, which is the case or a variant of it, with one change.
DtCase dt_vary(DtVariants *variants, const DtCase *base, DtArena *arena);

#endif
