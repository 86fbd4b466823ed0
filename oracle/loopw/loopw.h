// Loopω's descriptor, and the parts that it names.
#ifndef ORACLE_LOOPW_LOOPW_H
#define ORACLE_LOOPW_LOOPW_H

#include "oracle/core/case/language.h"

extern const DtLanguage lw_language;
extern const DtSyntax lw_syntax;

DtEvaluate lw_reference_evaluate;
DtEvaluate lw_optimised_evaluate;

#endif
