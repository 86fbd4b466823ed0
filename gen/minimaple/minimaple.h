// MiniMaple's generator, and the parts that it names.
#ifndef GEN_MINIMAPLE_MINIMAPLE_H
#define GEN_MINIMAPLE_MINIMAPLE_H

#include "gen/reduce/reducer.h"

extern const DtGenerator mm_generator;
extern const DtRewrite mmg_rewrites[];
extern const DtSimplifier mmg_simplifier;

// The statements of a text, with no places. False if it does not parse.
bool mmg_parse(const char *text, DtArena *arena, DtList *statements, DtError *error);

#endif
