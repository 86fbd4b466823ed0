// Changes, splices and regenerates the subtrees of a case, by its schema alone.
#ifndef GEN_CORE_MUTATOR_H
#define GEN_CORE_MUTATOR_H

#include "gen/core/generator.h"

// A variant of `subject`, which shares parts with it and leaves it as it was. It obeys the schema,
// and is usually well typed: moves are tried until the reference accepts one, except in the
// options' share of near misses. `donor` lends subtrees and may be NULL. The fixes and the machine
// change only if the options leave them open.
DtCase dt_mutate(const DtRegistryRow *row, const DtGenOptions *options, const DtCase *subject,
                 const DtCase *donor, DtChoices *choices, DtArena *arena);

#endif
