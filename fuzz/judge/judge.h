// Judges one case. The judgement depends on the case, the oracles and the candidate alone.
#ifndef FUZZ_JUDGE_JUDGE_H
#define FUZZ_JUDGE_JUDGE_H

#include "fuzz/judge/evidence.h"

// A case that fails several is a finding of the first.
enum {
    DT_DIFFERENTIAL = 1, // the candidate's outcome is the reference's
    DT_METAMORPHIC = 2,  // no rewrite of the program changes the candidate's outcome
    DT_SOUNDNESS = 4,    // the candidate's values lie in their types
};
typedef unsigned DtOracles;

// By bit. Ends in NULL.
extern const char *const dt_oracle_names[];

// Those for which the language has what it takes.
DtOracles dt_oracles_of(const DtRegistryRow *row);

typedef struct {
    const DtRegistryRow *row;
    DtOracles oracles; // some of dt_oracles_of(row)
    const DtImplementation *candidate;
    DtBudget budget;
    // The rest may be NULL.
    const DtOutcome *answer; // the candidate's, if it has been asked already
    uint64_t *rule_counts;   // added to by the differential oracle
    void (*enter)(void *context, DtStage stage);
    void *context;
} DtJudge;

typedef struct {
    DtVerdict verdict;     // DT_DISAGREE is a finding, of any oracle
    DtStatus status;       // the candidate's
    bool answers_overflow; // the candidate gave an answer where the reference overflowed
    DtEvidence evidence;   // of a finding: for dt_symptom and dt_detail
} DtJudgement;

// The evidence lives in the arena. Its outcomes are terse: a rejection has no reason.
DtJudgement dt_judge(const DtJudge *judge, const DtCase *subject, DtArena *arena);

DtEvidence dt_evidence_of_fault(const DtFault *fault);

// Evaluates again whatever was rejected, to give the evidence's outcomes their reasons.
void dt_add_reasons(const DtJudge *judge, const DtCase *subject, DtEvidence *evidence,
                    DtArena *arena);

// Whether the case is a finding; or inconclusive by the candidate's `limit` alone, and light enough
// that reducing it may give a `gave_up` finding.
static inline bool dt_is_suspect(const DtJudgement *judgement) {
    return judgement->verdict == DT_DISAGREE || judgement->evidence.kind == DT_GAVE_UP;
}

#endif
