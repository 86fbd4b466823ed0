// Changes to a Loopω program that leave its store and its number of steps alone, in every dialect.
#ifndef GEN_LOOPW_REWRITES_H
#define GEN_LOOPW_REWRITES_H

#include "gen/core/generator.h"

extern const DtRewrite lwg_rewrites[];

#endif
