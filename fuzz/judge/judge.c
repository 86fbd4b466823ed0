#include "fuzz/judge/judge.h"

#include "fuzz/implementation/evaluators.h"
#include "fuzz/judge/cost.h"

const char *const dt_oracle_names[] = {"differential", "metamorphic", "soundness", NULL};

DtOracles dt_oracles_of(const DtRegistryRow *row) {
    return DT_DIFFERENTIAL | (row->generator->rewrites ? DT_METAMORPHIC : 0) |
           (row->language->find_violation || row->language->is_well_typed ? DT_SOUNDNESS : 0);
}

static void enter(const DtJudge *judge, DtStage stage) {
    if (judge->enter) {
        judge->enter(judge->context, stage);
    }
}

static DtOutcome *evaluate(const DtJudge *judge, DtStage stage, const DtCase *subject,
                           DtEvalOptions options, DtArena *arena) {
    options.budget = judge->budget;
    enter(judge, stage);
    DtArenaMark mark = dt_arena_mark(arena);
    DtOutcome outcome = dt_run(stage == DT_STAGE_REFERENCE ? &dt_reference : judge->candidate,
                               subject, &options, arena);
    enter(judge, DT_STAGE_COMPARISON);
    if (outcome.status == DT_LIMIT) { // it may have filled its budget of memory
        dt_arena_release(arena, mark);
        outcome = (DtOutcome){.status = DT_LIMIT, .is_overflow = outcome.is_overflow};
    }
    return dt_duplicate(arena, &outcome, sizeof outcome);
}

DtEvidence dt_evidence_of_fault(const DtFault *fault) {
    return (DtEvidence){.kind = fault->cause.kind,
                        .stage = DT_STAGE_CANDIDATE,
                        .output = fault->output,
                        .fault = fault};
}

static DtVerdict compare(const DtJudge *judge, const DtCase *subject, const DtOutcome *wanted,
                         const DtOutcome *found, DtEvidence *evidence, DtArena *arena) {
    if (found->fault) {
        *evidence = dt_evidence_of_fault(found->fault);
        return DT_DISAGREE;
    }
    DtDifference difference;
    DtVerdict verdict =
        dt_compare_as(&judge->candidate->comparison, subject, wanted, found, &difference, arena);
    if (verdict == DT_DISAGREE) {
        *evidence = (DtEvidence){.kind = DT_DIVERGENCE,
                                 .reference = wanted,
                                 .candidate = found,
                                 .difference = difference};
    }
    return verdict;
}

static bool changes_outcome(const DtJudge *judge, const DtRewrite *rewrite, const DtCase *subject,
                            const DtOutcome *original, DtEvidence *evidence, DtArena *arena) {
    const DtSchema *schema = subject->language->schema;
    DtCase *rewritten = dt_duplicate(arena, subject, sizeof *subject);
    rewritten->program = dt_tree_copy(arena, schema, subject->program);
    rewritten->expected = NULL;
    if (!rewrite->apply(rewritten, arena) ||
        dt_tree_depth(schema, rewritten->program) > DT_MOST_TREE_DEPTH) {
        return false;
    }
    DtOutcome *outcome =
        evaluate(judge, DT_STAGE_REWRITTEN, rewritten, (DtEvalOptions){.terse = true}, arena);
    if (outcome->status == DT_OK && rewrite->restore) {
        rewrite->restore(outcome, arena);
    }
    if (compare(judge, subject, original, outcome, evidence, arena) != DT_DISAGREE) {
        return false;
    }
    evidence->rewrite = rewrite->name;
    evidence->rewritten = rewritten;
    return true;
}

static bool find_change(const DtJudge *judge, const DtCase *subject, const DtOutcome *original,
                        DtEvidence *evidence, DtArena *arena) {
    for (const DtRewrite *rewrite = judge->row->generator->rewrites; rewrite->name; rewrite++) {
        DtArenaMark mark = dt_arena_mark(arena);
        if (changes_outcome(judge, rewrite, subject, original, evidence, arena)) {
            return true;
        }
        dt_arena_release(arena, mark);
    }
    return false;
}

// The reference, which is NULL if it has not run, only says whose fault a violation is.
static bool find_unsoundness(const DtJudge *judge, const DtCase *subject,
                             const DtOutcome *reference, const DtOutcome *candidate,
                             DtEvidence *evidence, DtArena *arena) {
    DtViolation violation;
    if (!dt_find_violation(subject, candidate, arena, &violation)) {
        return false;
    }
    if (!reference) {
        reference =
            evaluate(judge, DT_STAGE_REFERENCE, subject, (DtEvalOptions){.terse = true}, arena);
    }
    *evidence = (DtEvidence){
        .kind = DT_UNSOUND, .reference = reference, .candidate = candidate, .violation = violation};
    evidence->reference_is_sound =
        reference->status != DT_LIMIT && !dt_find_violation(subject, reference, arena, &violation);
    return true;
}

// The reference's outcome is conclusive.
static DtVerdict judge_limit(const DtCase *subject, const DtOutcome *reference,
                             const DtOutcome *candidate, DtEvidence *evidence, DtArena *arena) {
    DtCost cost = dt_cost_of(subject);
    if (cost != DT_HEAVY) {
        *evidence = (DtEvidence){.kind = DT_GAVE_UP,
                                 .reference = reference,
                                 .candidate = candidate,
                                 .difference = dt_first_difference(reference, candidate, arena)};
    }
    return cost == DT_TRIVIAL ? DT_DISAGREE : DT_INCONCLUSIVE;
}

DtJudgement dt_judge(const DtJudge *judge, const DtCase *subject, DtArena *arena) {
    const DtOutcome *reference = NULL;
    if (judge->oracles & DT_DIFFERENTIAL) {
        DtEvalOptions counting = {.terse = true, .rule_counts = judge->rule_counts};
        reference = evaluate(judge, DT_STAGE_REFERENCE, subject, counting, arena);
    }
    // The candidate runs even if the reference reached a limit, since it might crash.
    const DtOutcome *candidate = judge->answer ? judge->answer
                                               : evaluate(judge, DT_STAGE_CANDIDATE, subject,
                                                          (DtEvalOptions){.terse = true}, arena);
    bool answered = candidate->status != DT_LIMIT && candidate->status != DT_UNSUPPORTED;
    DtJudgement judgement = {.verdict = answered ? DT_AGREE : DT_INCONCLUSIVE,
                             .status = candidate->status,
                             .answers_overflow =
                                 reference && dt_answers_overflow(reference, candidate)};
    DtEvidence *evidence = &judgement.evidence;
    if (reference || candidate->fault) {
        judgement.verdict = compare(judge, subject, reference, candidate, evidence, arena);
    }
    if (reference && reference->status != DT_LIMIT && candidate->status == DT_LIMIT) {
        judgement.verdict = judge_limit(subject, reference, candidate, evidence, arena);
    }
    if (!answered || judgement.verdict == DT_DISAGREE) {
        return judgement;
    }
    if (((judge->oracles & DT_METAMORPHIC) &&
         find_change(judge, subject, candidate, evidence, arena)) ||
        ((judge->oracles & DT_SOUNDNESS) &&
         find_unsoundness(judge, subject, reference, candidate, evidence, arena))) {
        judgement.verdict = DT_DISAGREE;
    }
    return judgement;
}

// The side's first answer is what counts.
static const DtOutcome *with_reason(const DtJudge *judge, DtStage stage, const DtCase *subject,
                                    const DtOutcome *outcome, DtArena *arena) {
    bool can_ask_again = stage == DT_STAGE_REFERENCE || judge->candidate->can.is_deterministic;
    if (outcome->status == DT_OK || outcome->status == DT_LIMIT || !can_ask_again) {
        return outcome;
    }
    const DtOutcome *again = evaluate(judge, stage, subject, (DtEvalOptions){0}, arena);
    return again->status == outcome->status ? again : outcome;
}

void dt_add_reasons(const DtJudge *judge, const DtCase *subject, DtEvidence *evidence,
                    DtArena *arena) {
    const DtCase *rewritten = evidence->rewritten;
    evidence->reference = with_reason(judge, rewritten ? DT_STAGE_CANDIDATE : DT_STAGE_REFERENCE,
                                      subject, evidence->reference, arena);
    evidence->candidate = with_reason(judge, rewritten ? DT_STAGE_REWRITTEN : DT_STAGE_CANDIDATE,
                                      rewritten ? rewritten : subject, evidence->candidate, arena);
}
