// Rewrites that keep a NewSpeak program's value, types, store and time. docs/reference/oracles.md
// says why.
#ifndef GEN_NEWSPEAK_REWRITES_H
#define GEN_NEWSPEAK_REWRITES_H

#include "gen/core/generator.h"

extern const DtRewrite nsg_rewrites[];

#endif
