// `eval --trace`: each rule that the reference applies, with what it gives.
#ifndef CLI_OUTPUT_TRACING_H
#define CLI_OUTPUT_TRACING_H

#include "oracle/core/case/language.h"

enum { DT_USUAL_TRACE_STEPS = 1000 };

// The first `most` steps, in the order in which they start: {"steps": [...], "omitted": N}. A step
// that a rejection or a limit cut short has only `depth`, `node` and `text`.
DtData dt_trace_to_data(const DtCase *subject, DtBudget budget, uint64_t most, DtArena *arena);

// A line for each step, indented by its depth.
void dt_put_trace(DtBuffer *out, const DtSyntax *syntax, DtData trace);

#endif
