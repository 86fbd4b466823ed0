// While's generator, and the parts that it names.
#ifndef GEN_WHILE_WHILE_H
#define GEN_WHILE_WHILE_H

#include "gen/reduce/reducer.h"

extern const DtGenerator wh_generator;
extern const DtRewrite whg_rewrites[];
extern const DtSimplifier whg_simplifier;

#endif
