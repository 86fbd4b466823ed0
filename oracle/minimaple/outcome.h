// The layout of a MiniMaple outcome, and the forms that an input may have.
#ifndef ORACLE_MINIMAPLE_OUTCOME_H
#define ORACLE_MINIMAPLE_OUTCOME_H

#include "oracle/core/case/language.h"

// Texts are borrowed, so they must last as long as the arena.

// {"value": text}
DtData mm_out_value(DtArena *arena, const char *text);

// {"exception": message}
DtData mm_out_exception(DtArena *arena, const char *message);

// {"location": name, "value": {"value": text}}
DtData mm_out_entry(DtArena *arena, const char *name, const char *text);

// Sorts the entries by name.
DtOutcome mm_out_ok(DtArena *arena, DtData value, DtData *entries, size_t count, uint64_t time);

bool mm_check_datum(DtData datum, DtError *error);

// Whether a checked datum stands for an integer, and which.
bool mm_datum_integer(DtData datum, DtArena *arena, DtInteger *integer);

#endif
