// A whole case: its machine, its program and its inputs.
#ifndef GEN_NEWSPEAK_PROGRAM_H
#define GEN_NEWSPEAK_PROGRAM_H

#include "gen/core/generator.h"

void nsg_generate(DtChoices *choices, const DtGenOptions *options, DtArena *arena, DtCase *subject);

#endif
