#include "fuzz/triage/triage.h"

#include "fuzz/implementation/stack_trace.h"
#include "fuzz/triage/reduce.h"
#include "gen/reduce/reducer.h"
#include "reports/model/signature.h"

#include <math.h>

// Findings that could be counted under a known cause are reduced all the same, in case they hide
// another, for one trial in every few cases. Those that only resemble one get a head start.
// Much of a reduction is the reference's work, so each costs something beyond its trials.
enum {
    CASES_PER_TRIAL = 4,
    HEAD_START = 1000,
    LEAST_COST = 150,
    MOST_WASTED = 2000,
    MOST_MASKS = 4
};

static bool can_afford(const DtTriage *triage) {
    uint64_t extra = triage->cases < HEAD_START ? triage->cases : HEAD_START;
    return !triage->is_hurried && triage->known->spent < triage->cases / CASES_PER_TRIAL + extra;
}

static bool can_sample(const DtTriage *triage) {
    return !triage->is_hurried &&
           triage->known->spent + LEAST_COST < triage->cases / CASES_PER_TRIAL;
}

const char *dt_fine_symptom(const DtEvidence *evidence, const DtCause *symptom, DtArena *arena) {
    const char *signature = dt_signature(symptom, arena);
    if (evidence->kind != DT_DIVERGENCE) {
        return signature;
    }
    DtData found = evidence->difference.right;
    bool is_fraction = found.kind == DT_NUMBER && found.number != floor(found.number);
    return dt_format(arena, "%s %d %d", signature, (int)found.kind, is_fraction);
}

static size_t hash_of(const char *symptom) {
    return dt_text(symptom).hash % DT_SYMPTOM_HASHES;
}

// The newest cause goes first, as the likeliest to be rare.
static const DtKnownCause *known_deviation(const DtTriage *triage, const DtCase *subject,
                                           const DtEvidence *evidence) {
    const DtKnownCauses *known = triage->known;
    DtFixes deviating = dt_deviating_fixes(&known->deviations, subject);
    if (!deviating || !dt_is_difference(evidence) ||
        !dt_explains(&triage->runner, subject, deviating, evidence->candidate)) {
        return NULL;
    }
    DtFixes needed = dt_needed_fixes(&triage->runner, subject, deviating, evidence->candidate);
    DtFixes covered = 0;
    const DtKnownCause *newest = NULL;
    for (const DtKnownCause *cause = known->causes; cause < known->causes + known->count; cause++) {
        if (cause->fixes && !(cause->fixes & ~needed)) {
            covered |= cause->fixes;
            newest = cause;
        }
    }
    return covered == needed ? newest : NULL;
}

const char *dt_triage_by_deviation(DtTriage *triage, const DtCase *subject,
                                   const DtEvidence *evidence) {
    const DtKnownCause *cause = known_deviation(triage, subject, evidence);
    return cause && !can_sample(triage) ? cause->key : NULL;
}

// The known causes whose culprits a case contains, newest first.
typedef struct {
    DtKnownCause *items[DT_MOST_CAUSES];
    size_t count;
} Suspects;

static bool is_of_time(const DtEvidence *evidence) {
    return evidence->kind == DT_DIVERGENCE && evidence->difference.part == DT_PART_TIME;
}

// A wrong cost accounts for nothing but time, unless the program reads the clock.
static void find_suspects(const DtTriage *triage, const DtCase *subject, const DtEvidence *evidence,
                          Suspects *suspects, DtArena *arena) {
    DtConstructs present = {0};
    dt_add_constructs(&present, subject->language->schema, subject->program);
    bool time_will_do =
        is_of_time(evidence) || dt_reads_clock(triage->runner.judge.row, subject, arena);
    suspects->count = 0;
    for (size_t i = triage->known->count; i-- > 0;) {
        DtKnownCause *cause = &triage->known->causes[i];
        if (cause->kind == evidence->kind && (time_will_do || cause->goes_beyond_time) &&
            (present.operators[cause->construct.kind] & cause->construct.operators)) {
            suspects->items[suspects->count++] = cause;
        }
    }
}

typedef struct {
    DtKnownCause *cause;
    DtCase masked;
    size_t size;
} Mask;

// The mask that takes least away comes first, since a larger one may cover a smaller's culprit.
static size_t make_masks(const DtTriage *triage, const DtCase *subject, const Suspects *suspects,
                         Mask *masks, DtArena *arena) {
    const DtSchema *schema = subject->language->schema;
    size_t count = 0;
    for (size_t i = 0; i < suspects->count; i++) {
        DtKnownCause *cause = suspects->items[i];
        if (!cause->can_be_masked) {
            continue;
        }
        DtConstructs one = {0};
        one.operators[cause->construct.kind] = cause->construct.operators;
        Mask mask = {cause, dt_mask(&triage->runner, subject, &one, arena), 0};
        if (dt_tree_equal(schema, mask.masked.program, subject->program)) {
            continue;
        }
        mask.size = dt_tree_size(schema, mask.masked.program);
        size_t place = count++;
        for (; place > 0 && masks[place - 1].size < mask.size; place--) {
            masks[place] = masks[place - 1];
        }
        masks[place] = mask;
    }
    return count;
}

static bool is_cured(const DtTriage *triage, const DtCase *masked, const DtJudgement *judgement) {
    return judgement->verdict == DT_AGREE ||
           (judgement->verdict == DT_DISAGREE &&
            known_deviation(triage, masked, &judgement->evidence));
}

// The cause without whose culprit the finding goes away. If it stays with all of them gone, what is
// left must be new, and replaces the case.
static DtKnownCause *unmask(DtTriage *triage, DtCase *subject, DtEvidence *evidence,
                            Suspects *suspects, DtArena *arena) {
    Mask masks[DT_MOST_CAUSES];
    size_t count = make_masks(triage, subject, suspects, masks, arena);
    if (count == 0) {
        return NULL;
    }
    DtConstructs all = {0};
    for (size_t i = 0; i < count; i++) {
        all.operators[masks[i].cause->construct.kind] |= masks[i].cause->construct.operators;
    }
    DtCase bare = count == 1 ? masks[0].masked : dt_mask(&triage->runner, subject, &all, arena);
    DtJudgement judgement = dt_trial(&triage->runner, &bare, arena);
    if (!is_cured(triage, &bare, &judgement)) {
        if (judgement.verdict == DT_DISAGREE && judgement.evidence.kind == evidence->kind) {
            *subject = bare;
            *evidence = judgement.evidence;
            find_suspects(triage, subject, evidence, suspects, arena);
        }
        return NULL;
    }
    for (size_t i = 0; count > 1 && i < count && i < MOST_MASKS; i++) {
        judgement = dt_trial(&triage->runner, &masks[i].masked, arena);
        if (is_cured(triage, &masks[i].masked, &judgement)) {
            return masks[i].cause;
        }
    }
    return masks[count > MOST_MASKS ? MOST_MASKS : count - 1].cause;
}

static DtKnownCause *find_cause(DtKnownCauses *known, const DtCause *cause, DtArena *arena) {
    const char *key = dt_cause_key(cause, arena);
    for (size_t i = 0; i < known->count; i++) {
        if (known->causes[i].kind == cause->kind && strcmp(known->causes[i].key, key) == 0) {
            return &known->causes[i];
        }
    }
    return NULL;
}

static bool has_stack(const DtEvidence *evidence, DtArena *arena) {
    return evidence->kind == DT_CRASH && dt_crash_site(evidence->output, arena);
}

static const DtKnownCause *recognise(DtTriage *triage, DtCase *subject, DtEvidence *evidence,
                                     const DtCause *symptom, Suspects *suspects, DtArena *arena) {
    size_t hash = hash_of(dt_fine_symptom(evidence, symptom, arena));
    const DtSchema *schema = subject->language->schema;
    if (evidence->kind == DT_UNSOUND && !evidence->reference_is_sound) {
        const DtNode *first = dt_first_unsound(&triage->runner, subject);
        suspects->count = 0;
        if (!first) {
            return NULL;
        }
        DtCause cause = dt_construct_cause(DT_UNSOUND, schema, dt_construct_of(schema, first));
        return find_cause(triage->known, &cause, arena);
    }
    const DtKnownCause *cause = known_deviation(triage, subject, evidence);
    if (has_stack(evidence, arena)) {
        suspects->count = 0;
        return find_cause(triage->known, symptom, arena);
    }
    if (cause || evidence->stage == DT_STAGE_REFERENCE) {
        return cause;
    }
    DtKnownCause *cured = unmask(triage, subject, evidence, suspects, arena);
    if (cured) {
        cured->symptoms[hash] = true;
    }
    return cured;
}

static const DtKnownCause *lookalike(const Suspects *suspects, const char *symptom) {
    for (size_t i = suspects->count; i-- > 0;) {
        if (suspects->items[i]->symptoms[hash_of(symptom)]) {
            return suspects->items[i];
        }
    }
    return NULL;
}

static const DtKnownCause *cause_with(const DtKnownCauses *known, DtFindingKind kind,
                                      const char *symptom) {
    for (size_t i = 0; i < known->count; i++) {
        if (known->causes[i].kind == kind && known->causes[i].symptoms[hash_of(symptom)]) {
            return &known->causes[i];
        }
    }
    return NULL;
}

bool dt_is_familiar(const DtKnownCauses *known, DtFindingKind kind, const char *symptom) {
    return cause_with(known, kind, symptom) != NULL;
}

// Some bugs keep looking new. Once they have had their share, a known symptom is enough.
static const DtKnownCause *same_symptom(const DtTriage *triage, DtFindingKind kind,
                                        const char *symptom) {
    const DtKnownCauses *known = triage->known;
    bool is_overdrawn =
        known->wasted[hash_of(symptom)] > triage->cases / CASES_PER_TRIAL + MOST_WASTED;
    return is_overdrawn ? cause_with(known, kind, symptom) : NULL;
}

DtTriageResult dt_triage(DtTriage *triage, const DtCase *subject, const DtEvidence *evidence,
                         const DtCause *plain, DtArena *arena) {
    const char *symptom = dt_fine_symptom(evidence, plain, arena);
    DtCase rest = *subject;
    DtEvidence shown = *evidence;
    DtTrialRunner *runner = &triage->runner;
    Suspects suspects;
    find_suspects(triage, subject, evidence, &suspects, arena);
    const DtKnownCause *known = recognise(triage, &rest, &shown, plain, &suspects, arena);
    const DtKnownCause *alike = known ? known : lookalike(&suspects, symptom);
    if (!alike && !has_stack(evidence, arena)) {
        alike = same_symptom(triage, evidence->kind, symptom);
    }
    DtTriageResult result = {.cause = alike ? alike->key : NULL, .is_presumed = alike && !known};
    bool is_slow = evidence->kind == DT_HANG;
    if (alike && (is_slow || !(known ? can_sample(triage) : can_afford(triage)))) {
        return result;
    }
    uint64_t before = runner->trials;
    if (dt_is_failure(&shown)) {
        DtJudgement again = dt_trial(runner, &rest, arena);
        if (again.verdict != DT_DISAGREE || again.evidence.kind != shown.kind) {
            return result;
        }
        shown = again.evidence;
    }
    DtDiagnosis *diagnosis = &result.diagnosis;
    bool shows = dt_diagnose(runner, &triage->known->deviations, &rest, &shown, DT_USUAL_ATTEMPTS,
                             diagnosis, arena);
    result.is_cut_short = shows && runner->was_stopped && !diagnosis->fixes;
    result.is_diagnosed =
        shows && !result.is_cut_short && (diagnosis->is_complete || diagnosis->fixes || !alike);

    uint64_t cost = runner->trials - before + LEAST_COST;
    if (alike) {
        triage->known->spent += cost;
    } else if (result.is_diagnosed && find_cause(triage->known, &diagnosis->cause, arena)) {
        triage->known->wasted[hash_of(symptom)] += cost;
    }
    if (result.is_diagnosed) {
        result.cause = dt_cause_key(&diagnosis->cause, arena);
        result.is_presumed = false;
    }
    return result;
}

// Constants are what masks are made of, and to mask a block would take everything away.
static bool can_be_masked(const DtRegistryRow *row, const DtNode *culprit) {
    DtRank rank = dt_rank(row, culprit);
    return rank == DT_RANK_CONSTRUCT ||
           (rank == DT_RANK_SCAFFOLD && dt_tree_size(row->language->schema, culprit) == 1);
}

void dt_triage_learn(DtTriage *triage, const DtDiagnosis *diagnosis, const char *symptom,
                     DtArena *arena) {
    DtKnownCauses *known = triage->known;
    DtFindingKind kind = diagnosis->evidence.kind;
    DtKnownCause *cause = find_cause(known, &diagnosis->cause, arena);
    const char *key = dt_cause_key(&diagnosis->cause, arena);
    size_t length = strlen(key);
    if (!cause && known->count < DT_MOST_CAUSES && length < DT_MOST_KEY) {
        const DtNode *culprit = diagnosis->culprit;
        cause = &known->causes[known->count];
        *cause = (DtKnownCause){.kind = kind,
                                .fixes = diagnosis->fixes,
                                .construct = diagnosis->construct,
                                .can_be_masked =
                                    culprit && can_be_masked(triage->runner.judge.row, culprit)};
        memcpy(cause->key, key, length + 1);
        known->count++;
    }
    if (cause) {
        cause->goes_beyond_time |= !is_of_time(&diagnosis->evidence);
        cause->construct.operators |= diagnosis->construct.operators;
        cause->symptoms[hash_of(symptom)] = true;
    }
}
