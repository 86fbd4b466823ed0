// Watching the reference, one small step at a time.
#ifndef ORACLE_LOOPW_REFERENCE_TRACE_H
#define ORACLE_LOOPW_REFERENCE_TRACE_H

#include "oracle/core/case/language.h"

void lw_reference_trace(const DtCase *subject, const DtEvalOptions *options, const DtTracer *tracer,
                        DtArena *arena);

#endif
