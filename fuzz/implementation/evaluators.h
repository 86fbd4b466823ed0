// Our own two evaluators, as implementations. Each answers a case in the case's language.
#ifndef FUZZ_IMPLEMENTATION_EVALUATORS_H
#define FUZZ_IMPLEMENTATION_EVALUATORS_H

#include "fuzz/implementation/implementation.h"

// Both evaluators' memory together keeps a worker under 64 MB.
#define DT_CAMPAIGN_BUDGET ((DtBudget){.steps = 2000000, .bytes = (size_t)24 << 20})

extern const DtImplementation dt_reference, dt_optimised;

// The optimised evaluator with those fixes inverted, and a name, in the arena, that says so.
DtImplementation dt_optimised_flipped(const DtLanguage *language, DtFixes flipped, DtArena *arena);

// Runs the reference for the tracer. False if the language has no tracing.
bool dt_trace_reference(const DtCase *subject, DtBudget budget, DtTracer tracer);

#endif
