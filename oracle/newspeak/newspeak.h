// NewSpeak's descriptor, and the parts that it names.
#ifndef ORACLE_NEWSPEAK_NEWSPEAK_H
#define ORACLE_NEWSPEAK_NEWSPEAK_H

#include "oracle/core/case/language.h"

extern const DtLanguage ns_language;
extern const DtSyntax ns_syntax;

DtEvaluate ns_reference_evaluate;
DtEvaluate ns_optimised_evaluate;

#endif
