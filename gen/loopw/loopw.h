// Loopω's generator, for the registry.
#ifndef GEN_LOOPW_LOOPW_H
#define GEN_LOOPW_LOOPW_H

#include "gen/core/generator.h"

extern const DtGenerator lw_generator;

#endif
