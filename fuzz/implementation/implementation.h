// The side under test: whatever a campaign compares with the reference.
#ifndef FUZZ_IMPLEMENTATION_IMPLEMENTATION_H
#define FUZZ_IMPLEMENTATION_IMPLEMENTATION_H

#include "gen/core/generator.h"
#include "oracle/core/eval/compare.h"
#include "reports/model/finding.h"

// How another implementation failed to answer. An outcome that has one is `invalid`, and is a
// finding whatever the reference says. It lives in the outcome's arena.
typedef struct DtFault {
    DtFindingKind kind;    // DT_CRASH, DT_HANG or DT_PROTOCOL
    const char *signature; // shared by its like: "SIGSEGV in the implementation"
    const char *detail;    // a line about this once
    const char *output;    // the end of its standard error, printable; may be empty
    bool is_between_cases; // no case is to blame, so there is nothing to reduce
} DtFault;

DtFault *dt_fault_copy(DtArena *arena, const DtFault *fault);

// Whether so many cases, nine in ten or more, went unjudged that a run shows nothing.
static inline bool dt_is_nearly_all(uint64_t unjudged, uint64_t cases) {
    return unjudged > 0 && unjudged * 10 >= cases * 9;
}

typedef struct DtExternal DtExternal;

typedef struct DtCandidate DtCandidate;
struct DtCandidate {
    const char *name; // findings of candidates with different names never share a bucket
    DtFixes flipped;  // inverted on this side alone, to plant a divergence
    // Follows the rules of DtEvaluate. Another implementation is started, restarted and timed in
    // here, and is not sent a case with a node that it lacks: that is `unsupported`.
    DtOutcome (*evaluate)(const DtCandidate *candidate, const DtCase *subject,
                          const DtEvalOptions *options, DtArena *arena);
    DtComparison comparison; // for dt_compare_as: what was asked for, and the candidate observes
    DtExternal *peer;        // the other implementation; NULL for an evaluator of our own
};

// The language's optimised evaluator. The name lives in the arena.
DtCandidate dt_optimised_candidate(const DtLanguage *language, DtFixes flipped, DtArena *arena);

// Asks another implementation again, and says whether it answers differently from `first`.
bool dt_candidate_is_flaky(const DtCandidate *candidate, const DtCase *subject,
                           const DtOutcome *first, DtArena *arena);

// While hurried, as for a reduction, each hang is called sooner than the last, down to a time
// that suits the answers so far. Each still costs that time and a restart: allow only a few.
void dt_candidate_hurry(const DtCandidate *candidate, bool hurried);

// An implementation that fails between cases, as by exiting, is restarted and asked again, so that
// the outcome is the case's own. This gives the last such fault, once; or NULL.
const DtFault *dt_take_idle_failure(const DtCandidate *candidate, DtArena *arena);

// The end of another implementation's standard error, printable; NULL if there is none.
const char *dt_candidate_output(const DtCandidate *candidate, DtArena *arena);

// Why another implementation cannot be run, or no longer can; NULL while it can.
const char *dt_candidate_failure(const DtCandidate *candidate);

// Keeps the generator within what the candidate says that it can do.
void dt_candidate_limit_generator(const DtCandidate *candidate, const DtSchema *schema,
                                  DtGenOptions *options);

// Ends whatever the candidate has started, and frees it.
void dt_candidate_close(DtCandidate *candidate);

#endif
