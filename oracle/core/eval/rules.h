// A language's rules, by name.
#ifndef ORACLE_CORE_EVAL_RULES_H
#define ORACLE_CORE_EVAL_RULES_H

#include "oracle/core/case/language.h"

// Those among the first `count` that have been used, with commas, as a DtStep has them.
const char *dt_rules_used(const DtRule *rules, const uint64_t *uses, size_t count, DtArena *arena);

#endif
