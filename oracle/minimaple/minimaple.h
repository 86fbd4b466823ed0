// MiniMaple's descriptor, and the parts that it names.
#ifndef ORACLE_MINIMAPLE_MINIMAPLE_H
#define ORACLE_MINIMAPLE_MINIMAPLE_H

#include "oracle/core/case/language.h"

extern const DtLanguage mm_language;
extern const DtSyntax mm_syntax;

DtEvaluate mm_reference_evaluate;
DtEvaluate mm_optimised_evaluate;

#endif
