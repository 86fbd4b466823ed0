#include "fuzz/triage/trigger.h"

#include "fuzz/triage/construct.h"
#include "fuzz/triage/experiment.h"
#include "gen/reduce/reducer.h"

#include <limits.h>

enum { SAMPLES = 64, CHECKS = 40, MOST_CANDIDATES = 200, CONTROLS = 12, TINY_PROGRAM = 3 };

DtCause dt_broad_symptom(const DtEvidence *evidence, DtArena *arena) {
    DtCause symptom = dt_symptom(evidence, arena);
    if (evidence->kind == DT_DIVERGENCE && symptom.part &&
        evidence->difference.part != DT_PART_TIME) {
        symptom.part = "result";
    }
    return evidence->kind == DT_GAVE_UP ? (DtCause){.kind = DT_GAVE_UP} : symptom;
}

DtKnownCause *dt_match_trigger(const DtKnownCauses *known, const DtCause *symptom,
                               const DtFacts *facts) {
    for (size_t i = 0; i < known->count; i++) {
        DtKnownCause *item = known->items[i];
        if (dt_recognises(item) && dt_same_symptom(&item->cause, symptom) &&
            dt_meets_trigger(facts, &item->cause, NULL)) {
            return item;
        }
    }
    return NULL;
}

// Some of the variants, a bit each.
typedef struct {
    uint64_t failed, passed;
} Variants;

// A fact of the reduced case, and the variants that share it.
typedef struct {
    DtCaseFact fact;
    Variants shared;
} Candidate;

typedef struct {
    Candidate items[MOST_CANDIDATES];
    size_t count;
    Variants all;
} Table;

static Candidate *find_candidate(Table *table, uint64_t hash) {
    for (size_t i = 0; i < table->count; i++) {
        if (table->items[i].fact.hash == hash) {
            return &table->items[i];
        }
    }
    return NULL;
}

// How a constant is spelt says less than the value that it gives to the construct around it.
static bool spells_a_value(const DtRegistryRow *row, const DtFacts *facts, uint32_t spot,
                           const DtNode *culprit) {
    for (; spot && facts->spots[spot].node != culprit; spot = facts->spots[spot].parent) {
        const DtNode *node = facts->spots[spot].node;
        if (dt_is_valued(row, node)) {
            return dt_rank(row, node) == DT_RANK_CONSTANT;
        }
    }
    return false;
}

static void list_candidates(Table *table, const DtRegistryRow *row, const DtFacts *facts,
                            const DtNode *culprit) {
    for (size_t i = 0; i < facts->count && table->count < MOST_CANDIDATES; i++) {
        DtCaseFact fact = facts->items[i];
        fact.is_precise |= *fact.fact.node && spells_a_value(row, facts, fact.spot, culprit);
        // What the whole program gives only makes the bug visible.
        bool is_of_program = *fact.fact.node && fact.spot == 0 && facts->spots[0].node != culprit &&
                             dt_rank(row, facts->spots[0].node) != DT_RANK_CONSTRUCT;
        if (!is_of_program && !find_candidate(table, fact.hash)) {
            table->items[table->count++] = (Candidate){fact, {1, 0}};
        }
    }
    table->all.failed = 1;
}

static void fill_table(Table *table, DtExperiment *experiment) {
    DtVariant variant;
    for (int count = 0; count < 2 * SAMPLES && dt_next_variant(experiment, &variant); count++) {
        DtVariantResult result = dt_try_variant(experiment, &variant.subject);
        Variants bit = {result == DT_FAILED_ALIKE ? table->all.failed + 1 : 0,
                        result == DT_PASSED ? table->all.passed + 1 : 0};
        table->all = (Variants){table->all.failed | bit.failed, table->all.passed | bit.passed};
        for (size_t i = 0; i < variant.facts.count; i++) {
            Candidate *candidate = find_candidate(table, variant.facts.items[i].hash);
            if (candidate) {
                candidate->shared = (Variants){candidate->shared.failed | bit.failed,
                                               candidate->shared.passed | bit.passed};
            }
        }
    }
}

typedef struct {
    const Candidate *items[DT_MOST_CONDITIONS];
    size_t count;
    Variants meeting;
    double penalty, score;
} Conditions;

static const double usual_penalty = 0.05;
static const double precise_penalty = 0.09;

// The F-measure that counts precision double, less a little for each condition.
static Conditions with(const Table *table, Conditions conditions, const Candidate *more) {
    if (more) {
        conditions.items[conditions.count++] = more;
        conditions.meeting = (Variants){conditions.meeting.failed & more->shared.failed,
                                        conditions.meeting.passed & more->shared.passed};
        conditions.penalty += more->fact.is_precise ? precise_penalty : usual_penalty;
    }
    double failed = __builtin_popcountll(conditions.meeting.failed);
    double precision = failed / (failed + __builtin_popcountll(conditions.meeting.passed));
    double recall = failed / __builtin_popcountll(table->all.failed);
    const double weight = 0.25;
    conditions.score =
        (1 + weight) * precision * recall / (weight * precision + recall) - conditions.penalty;
    return conditions;
}

// Every pair is tried, and a third condition is added to the best.
static Conditions best_conditions(const Table *table) {
    const Conditions none = with(table, (Conditions){.meeting = table->all}, NULL);
    Conditions best = none;
    for (size_t i = 0; i < table->count; i++) {
        Conditions one = with(table, none, &table->items[i]);
        for (size_t j = i; j < table->count; j++) {
            Conditions next = j == i ? one : with(table, one, &table->items[j]);
            best = next.score > best.score ? next : best;
        }
    }
    const Conditions pair = best;
    for (size_t i = 0; pair.count == 2 && i < table->count; i++) {
        Conditions next = with(table, pair, &table->items[i]);
        best = next.score > best.score ? next : best;
    }
    return best;
}

// Where the conditions are all about a part of the culprit's own syntax, such as a type, that part
// is at fault, whichever construct holds it.
static const DtNode *blame_part(const DtRegistryRow *row, const DtFacts *facts,
                                const Conditions *conditions, const DtNode *culprit) {
    const DtNode *part = NULL;
    for (size_t i = 0; i < conditions->count; i++) {
        const DtCaseFact *fact = &conditions->items[i]->fact;
        uint32_t spot = fact->spot;
        while (spot && !dt_is_valued(row, facts->spots[spot].node)) {
            const DtNode *node = facts->spots[spot].node;
            part = part || facts->schema->kinds[node->kind].is_record ? part : node;
            spot = facts->spots[spot].parent;
        }
        if (*fact->fact.node && (spot == fact->spot || facts->spots[spot].node != culprit)) {
            return culprit;
        }
    }
    return part ? part : culprit;
}

// The operators which, in the culprit's place, fail alike and for no known cause.
static DtConstruct operators_alike(DtExperiment *experiment, const DtNode *culprit) {
    const DtRegistryRow *row = experiment->runner->judge.row;
    const DtField *field = dt_choice_field(&row->language->schema->kinds[culprit->kind]);
    DtConstruct construct = dt_construct_of(row->language->schema, culprit);
    if (!field) {
        return construct;
    }
    unsigned *choice = dt_field(culprit, field);
    unsigned own = *choice;
    DtWaits before = experiment->runner->waits;
    for (*choice = 0; field->choices[*choice] && !dt_must_stop(experiment->runner) &&
                      !dt_has_waited(experiment->runner, before, CONTROLS);
         ++*choice) {
        DtFacts facts = dt_facts_of(row, experiment->reduced, NULL, experiment->arena);
        bool is_known =
            experiment->known && dt_match_trigger(experiment->known, &experiment->symptom, &facts);
        if (*choice != own && !is_known &&
            dt_try_variant(experiment, experiment->reduced) == DT_FAILED_ALIKE) {
            construct.operators |= UINT64_C(1) << *choice;
        }
    }
    *choice = own;
    return construct;
}

// Whether fresh programs of about this size, that have nothing in common, all fail alike.
static bool fails_on_all(DtExperiment *experiment, size_t size) {
    const DtRegistryRow *row = experiment->runner->judge.row;
    DtGenOptions options = {.fixes = experiment->reduced->fixes, .size = (unsigned)size};
    dt_limit_generator(&experiment->runner->judge.candidate->claims, row->language->schema,
                       &options);
    unsigned failed = 0;
    for (uint64_t i = 0; i < MOST_CANDIDATES && failed < CONTROLS && experiment->failures_left;
         i++) {
        DtCase control = dt_generate_numbered(row, &options, 1, i, experiment->arena);
        if (dt_tree_size(row->language->schema, control.program) >= size) {
            DtVariantResult result = dt_try_variant(experiment, &control);
            failed += result == DT_FAILED_ALIKE;
            if (result == DT_PASSED) {
                return false;
            }
        }
    }
    return failed >= CONTROLS / 2;
}

// A broken build fails on everything, and some implementations refuse whatever is large. Neither
// is the fault of a construct.
static bool blame_size(DtExperiment *experiment, const DtFacts *facts, DtCause *cause) {
    static const DtCause large = {.conditions = {{"", "its size", "", "large"}}};
    size_t size = dt_tree_size(facts->schema, experiment->reduced->program);
    bool is_large = dt_meets_trigger(facts, &large, NULL);
    if (cause->kind == DT_DIVERGENCE && cause->part) {
        return false;
    }
    if ((size > TINY_PROGRAM && !is_large) || !fails_on_all(experiment, is_large ? 2 * size : 1)) {
        return false;
    }
    cause->conditions[0] = is_large ? large.conditions[0] : (DtFact){0};
    return true;
}

// With several operators, a rule of one of them would leave the others out.
static void drop_rules(Table *table) {
    size_t kept = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (strcmp(table->items[i].fact.fact.field, "rule") != 0) {
            table->items[kept++] = table->items[i];
        }
    }
    table->count = kept;
}

DtCause dt_learn_trigger(DtTrialRunner *runner, const DtKnownCauses *known, const DtCase *reduced,
                         const DtEvidence *evidence, const DtNode **culprit, DtArena *arena) {
    const DtRegistryRow *row = runner->judge.row;
    DtExperiment *experiment = dt_start_experiment(runner, known, reduced, evidence, 0, arena);
    DtFacts facts = dt_facts_of(row, reduced, NULL, arena);
    DtCause cause = experiment->symptom;
    cause.has_trigger = true;
    if (blame_size(experiment, &facts, &cause)) {
        *culprit = NULL;
        return cause;
    }
    experiment->failing_count = 1; // the controls are no variants
    Table *table = dt_alloc_zeroed(arena, sizeof *table);
    list_candidates(table, row, &facts, *culprit);
    fill_table(table, experiment);
    Conditions conditions = best_conditions(table);
    *culprit = blame_part(row, &facts, &conditions, *culprit);
    DtConstruct construct = operators_alike(experiment, *culprit);
    if (__builtin_popcountll(construct.operators) > 1) {
        drop_rules(table);
        conditions = best_conditions(table);
    }
    dt_name_construct(&cause, facts.schema, construct, arena);
    for (size_t i = 0; i < conditions.count; i++) {
        cause.conditions[i] = conditions.items[i]->fact.fact;
    }
    return cause;
}

DtTriggerCheck dt_check_trigger(DtTrialRunner *runner, const DtKnownCauses *known,
                                const DtCase *reduced, const DtEvidence *evidence,
                                const DtCause *cause, DtArena *arena) {
    DtExperiment *experiment = dt_start_experiment(runner, NULL, reduced, evidence, 1, arena);
    const DtSchema *schema = reduced->language->schema;
    DtTriggerCheck check = {0};
    experiment->failures_left =
        experiment->failures_left == UINT_MAX ? UINT_MAX : experiment->failures_left / 2;
    DtVariant variant;
    while (check.meeting + check.others < 2 * CHECKS && dt_next_variant(experiment, &variant)) {
        bool meets = dt_meets_trigger(&variant.facts, cause, NULL);
        if ((meets ? check.meeting : check.others) == CHECKS ||
            (!meets && known && dt_match_trigger(known, &experiment->symptom, &variant.facts))) {
            continue;
        }
        DtVariantResult result = dt_try_variant(experiment, &variant.subject);
        *(meets ? &check.meeting : &check.others) += result != DT_SAYS_NOTHING;
        *(meets ? &check.meeting_failed : &check.others_failed) += result == DT_FAILED_ALIKE;
        if (result == DT_PASSED && variant.is_near &&
            (!check.twin || dt_tree_size(schema, variant.subject.program) <
                                dt_tree_size(schema, check.twin->program))) {
            check.twin = dt_duplicate(arena, &variant.subject, sizeof variant.subject);
        }
    }
    return check;
}
