// A whole Loopω case: its style, inputs and program.
#ifndef GEN_LOOPW_PROGRAM_H
#define GEN_LOOPW_PROGRAM_H

#include "gen/core/generator.h"

void lwg_generate(DtChoices *choices, const DtGenOptions *options, DtArena *arena, DtCase *subject);

#endif
