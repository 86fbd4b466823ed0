// The reference, with a tracer between each rule and its subexpressions.
#ifndef ORACLE_NEWSPEAK_REFERENCE_TRACE_H
#define ORACLE_NEWSPEAK_REFERENCE_TRACE_H

#include "oracle/core/case/language.h"

void ns_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena);

#endif
