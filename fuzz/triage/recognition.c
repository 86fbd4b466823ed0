// Telling, without a reduction, that a finding has a known cause.
#include "fuzz/triage/construct.h"
#include "fuzz/triage/culprit.h"
#include "fuzz/triage/triage.h"
#include "oracle/core/case/names.h"

enum { MOST_SUSPECTS = 16, MOST_SINGLE_MASKS = 4 };

// The newest cause goes first, as the likeliest to be rare.
DtKnownCause *dt_known_deviation(const DtTriage *triage, const DtCase *subject,
                                 const DtEvidence *evidence) {
    DtFixes deviating = dt_deviating_fixes(&triage->memory->deviations, subject);
    if (!deviating || !dt_is_difference(evidence) ||
        !dt_explains(&triage->runner, subject, deviating, evidence->candidate)) {
        return NULL;
    }
    DtFixes needed = dt_needed_fixes(&triage->runner, subject, deviating, evidence->candidate);
    DtFixes covered = 0;
    DtKnownCause *newest = NULL;
    for (size_t i = 0; i < triage->known->count; i++) {
        DtKnownCause *item = triage->known->items[i];
        DtFixes fixes = 0;
        DtError unused;
        if (item->cause.fixes && item->is_shown &&
            dt_fixes_parse(subject->language, item->cause.fixes, &fixes, &unused) &&
            !(fixes & ~needed)) {
            covered |= fixes;
            newest = newest && item->state == DT_KNOWN ? newest : item;
        }
    }
    return covered == needed ? newest : NULL;
}

// The known causes whose triggers a case meets, newest first.
typedef struct {
    DtKnownCause *items[MOST_SUSPECTS];
    size_t count;
    DtFacts facts;
} Suspects;

// A wrong value may show as anything later on. A wrong cost accounts for nothing but time, unless
// the program reads the clock.
static bool could_account_for(const DtKnownCause *item, const DtCause *symptom, bool reads_clock) {
    bool spreads = item->cause.kind == DT_DIVERGENCE && symptom->kind == DT_DIVERGENCE &&
                   !item->cause.rewrite && !symptom->rewrite &&
                   (!dt_is_of_time(&item->cause) || reads_clock);
    return dt_recognises(item) && (spreads || dt_same_symptom(&item->cause, symptom));
}

static Suspects find_suspects(const DtTriage *triage, const DtCase *subject, const DtCause *symptom,
                              DtArena *arena) {
    const DtRegistryRow *row = triage->runner.judge.row;
    const DtSchema *schema = subject->language->schema;
    DtConstructs present = {0};
    dt_add_constructs(&present, schema, subject->program);
    bool reads_clock = dt_reads_clock(row, subject, arena);
    bool wanted[DT_MOST_KINDS] = {0};
    DtKnownCause **possible = DT_NEW_ARRAY(arena, DtKnownCause *, triage->known->count + 1);
    size_t count = 0;
    for (size_t i = triage->known->count; i-- > 0;) {
        DtKnownCause *item = triage->known->items[i];
        DtConstruct culprit = dt_cause_construct(&item->cause, schema);
        if ((!item->cause.node || (present.operators[culprit.kind] & culprit.operators)) &&
            could_account_for(item, symptom, reads_clock)) {
            dt_want_conditions(wanted, schema, &item->cause);
            possible[count++] = item;
        }
    }
    Suspects suspects = {.facts = count ? dt_facts_of(row, subject, wanted, arena) : (DtFacts){0}};
    for (size_t i = 0; i < count && suspects.count < MOST_SUSPECTS; i++) {
        if (dt_meets_trigger(&suspects.facts, &possible[i]->cause, NULL)) {
            suspects.items[suspects.count++] = possible[i];
        }
    }
    return suspects;
}

// The case without the culprits of those suspects. False if that changes nothing.
static bool mask(const DtTriage *triage, const DtCase *subject, const DtFacts *facts,
                 DtKnownCause *const *items, size_t count, DtCase *masked, DtArena *arena) {
    bool *sites = dt_alloc_zeroed(arena, facts->spot_count);
    for (size_t i = 0; i < count; i++) {
        dt_meets_trigger(facts, &items[i]->cause, sites);
    }
    *masked = dt_mask(&triage->runner, subject, facts, sites, arena);
    return !dt_tree_equal(facts->schema, masked->program, subject->program);
}

static bool is_cured(const DtTriage *triage, const DtCase *masked, const DtJudgement *judgement) {
    return judgement->verdict == DT_AGREE ||
           (judgement->verdict == DT_DISAGREE &&
            dt_known_deviation(triage, masked, &judgement->evidence));
}

// The finding goes away without all the suspects' culprits. This is the one that it needs.
static DtKnownCause *single_out(DtTriage *triage, const DtCase *subject, const Suspects *suspects,
                                DtArena *arena) {
    if (suspects->count == 1) {
        return suspects->items[0];
    }
    for (size_t i = 0; i < suspects->count && i < MOST_SINGLE_MASKS; i++) {
        DtCase masked;
        if (mask(triage, subject, &suspects->facts, suspects->items + i, 1, &masked, arena)) {
            DtJudgement judgement = dt_trial(&triage->runner, &masked, arena);
            if (is_cured(triage, &masked, &judgement)) {
                return suspects->items[i];
            }
        }
    }
    return NULL;
}

// The reference rejects the program at a culprit, and the candidate goes on.
static DtKnownCause *accepted_at_culprit(const Suspects *suspects, const DtCause *symptom,
                                         DtArena *arena) {
    const DtFacts *facts = &suspects->facts;
    for (size_t i = 0; symptom->rule && i < suspects->count; i++) {
        bool *sites = dt_alloc_zeroed(arena, facts->spot_count);
        bool is_alike = dt_same_symptom(&suspects->items[i]->cause, symptom) &&
                        dt_meets_trigger(facts, &suspects->items[i]->cause, sites);
        for (size_t spot = 0; is_alike && spot < facts->spot_count; spot++) {
            if (sites[spot] && facts->spots[spot].node == facts->outcome.place) {
                return suspects->items[i];
            }
        }
    }
    return NULL;
}

// By preference one with the very symptom, and the oldest, as the likeliest to be common.
static DtKnownCause *likeliest(const Suspects *suspects, const DtCause *symptom) {
    for (size_t i = suspects->count; i-- > 0;) {
        if (dt_same_symptom(&suspects->items[i]->cause, symptom)) {
            return suspects->items[i];
        }
    }
    return suspects->count ? suspects->items[suspects->count - 1] : NULL;
}

// Sets `suspect` and `cause` as far as the reference alone can tell them.
static Suspects note_suspects(const DtTriage *triage, DtRecognition *result, DtArena *arena) {
    DtCause symptom = dt_broad_symptom(&result->evidence, arena);
    Suspects suspects = find_suspects(triage, &result->subject, &symptom, arena);
    result->suspect = likeliest(&suspects, &symptom);
    result->cause = accepted_at_culprit(&suspects, &symptom, arena);
    return suspects;
}

// Sets `cause` if a run shows it, and otherwise `suspect`, if there is one.
static void test_suspects(DtTriage *triage, DtRecognition *result, DtArena *arena) {
    Suspects suspects = note_suspects(triage, result, arena);
    DtCase masked;
    if (result->cause || !suspects.count ||
        !mask(triage, &result->subject, &suspects.facts, suspects.items, suspects.count, &masked,
              arena)) {
        return;
    }
    DtJudgement judgement = dt_trial(&triage->runner, &masked, arena);
    if (is_cured(triage, &masked, &judgement)) {
        result->cause = single_out(triage, &result->subject, &suspects, arena);
    } else if (dt_is_suspect(&judgement) && judgement.evidence.kind == result->evidence.kind) {
        result->subject = masked;
        result->evidence = judgement.evidence;
        note_suspects(triage, result, arena);
    }
}

// A crash's frames, or the place where the reference first breaks a promise, are its cause already.
static bool identify(const DtTriage *triage, DtRecognition *result, DtArena *arena) {
    const DtEvidence *evidence = &result->evidence;
    DtCause cause = dt_symptom(evidence, arena);
    bool is_ours =
        evidence->kind == DT_UNSOUND && !evidence->reference_is_sound && !dt_is_stuck(evidence);
    const DtNode *first = is_ours ? dt_first_unsound(&triage->runner, &result->subject) : NULL;
    if (first) {
        const DtSchema *schema = result->subject.language->schema;
        cause.violation = NULL;
        dt_name_construct(&cause, schema, dt_construct_of(schema, first), arena);
    } else if (!dt_has_stack(&cause) && !dt_is_stuck(evidence)) {
        return evidence->stage == DT_STAGE_REFERENCE;
    }
    result->cause = dt_find_known(triage->known, cause.kind, dt_cause_key(&cause, arena));
    return true;
}

static DtKnownCause *last_sampled(const DtKnownCauses *known, const DtGroup *group,
                                  DtFindingKind kind) {
    for (size_t i = 0; group->misses && i < known->count; i++) {
        if (known->items[i]->cause.kind == kind &&
            dt_text(known->items[i]->key).hash == group->cause) {
            return known->items[i];
        }
    }
    return NULL;
}

// The first finding of a bucket in each campaign is reduced, and so is every one that could only be
// guessed while the exit status depends on it.
DtRecognition dt_recognise(DtTriage *triage, const DtCase *subject, const DtEvidence *evidence,
                           DtArena *arena) {
    DtRecognition result = {.basis = DT_RECOGNISED, .subject = *subject, .evidence = *evidence};
    dt_try_examples(triage, evidence->kind, subject->fixes, arena);
    bool is_identified = identify(triage, &result, arena);
    if (!is_identified) {
        test_suspects(triage, &result, arena);
    }
    const DtKnownCause *lead = result.cause ? result.cause : result.suspect;
    uint64_t hash = result.cause ? 0 : dt_symptom_hash(&result.evidence);
    result.group =
        &triage->memory
             ->groups[dt_mix(hash + (lead ? dt_text(lead->key).hash : 0)) % DT_SAMPLING_GROUPS];
    if (!result.cause && (!is_identified || evidence->stage == DT_STAGE_REFERENCE) &&
        dt_is_failing(triage->known)) {
        result.basis = DT_PRESUMED;
        result.cause = last_sampled(triage->known, result.group, evidence->kind);
    }
    if (result.cause && (!result.cause->is_shown || dt_is_sampled(result.group, result.basis))) {
        result.suspect = result.cause;
        result.cause = NULL;
    }
    return result;
}
