// The reference, reporting each expression and command to a tracer.
#ifndef ORACLE_MINIMAPLE_REFERENCE_TRACE_H
#define ORACLE_MINIMAPLE_REFERENCE_TRACE_H

#include "oracle/core/case/language.h"

void mm_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena);

#endif
