// Trying variants of a reduced case.
#ifndef FUZZ_TRIAGE_EXPERIMENT_H
#define FUZZ_TRIAGE_EXPERIMENT_H

#include "fuzz/triage/facts.h"
#include "fuzz/triage/known_causes.h"
#include "fuzz/triage/trial.h"
#include "fuzz/triage/variants.h"

typedef enum { DT_SAYS_NOTHING, DT_PASSED, DT_FAILED_ALIKE } DtVariantResult;

typedef struct {
    DtTrialRunner *runner;
    const DtKnownCauses *known; // may be NULL
    const DtCase *reduced;
    DtCause symptom;
    DtOutcome expected; // the reference's, of the reduced case
    DtVariants variants;
    DtCase failing[64]; // later variants start from these too
    size_t failing_count;
    unsigned failures_left; // few, where each takes a wait or a restart
    DtWaits waits;          // the runner's, at the start
    unsigned draws_left;
    uint64_t tried[512]; // hashes
    DtArena *arena;
} DtExperiment;

DtExperiment *dt_start_experiment(DtTrialRunner *runner, const DtKnownCauses *known,
                                  const DtCase *reduced, const DtEvidence *evidence, uint64_t seed,
                                  DtArena *arena);

typedef struct {
    DtCase subject;
    DtFacts facts;
    bool is_near; // one change from the reduced case
} DtVariant;

// A new variant that could show the symptom, and has no known cause. False once the experiment has
// run out of them, or of time.
bool dt_next_variant(DtExperiment *experiment, DtVariant *variant);

DtVariantResult dt_try_variant(DtExperiment *experiment, const DtCase *variant);

#endif
