// The generator of NewSpeak programs.
#ifndef GEN_NEWSPEAK_NEWSPEAK_H
#define GEN_NEWSPEAK_NEWSPEAK_H

#include "gen/core/generator.h"

extern const DtGenerator ns_generator;

#endif
