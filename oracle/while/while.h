// While's descriptor, and the parts that it names.
#ifndef ORACLE_WHILE_WHILE_H
#define ORACLE_WHILE_WHILE_H

#include "oracle/core/case/language.h"

extern const DtLanguage wh_language;
extern const DtSyntax wh_syntax;

DtEvaluate wh_reference_evaluate;
DtEvaluate wh_optimised_evaluate;

#endif
