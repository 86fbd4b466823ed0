#include "fuzz/triage/likeness.h"

#include "fuzz/triage/construct.h"
#include "fuzz/triage/facts.h"
#include "fuzz/triage/variants.h"
#include "gen/reduce/reducer.h"

#include <ctype.h>

enum { TELLING_WORDS = 3, TELLING_PARTS = 5, OVERLAP_DRAWS = 200 };

// Its words, without the numbers and the punctuation.
static const char *words_of(const char *text, size_t *count, DtArena *arena) {
    DtBuffer words = {0};
    *count = 0;
    for (const char *at = text; *at; at++) {
        if (isalpha((unsigned char)*at)) {
            dt_put_char(&words, *at);
        } else if (at > text && isalpha((unsigned char)at[-1])) {
            dt_put_char(&words, ' ');
        }
        *count += isalpha((unsigned char)*at) && !isalpha((unsigned char)at[1]);
    }
    return dt_keep_text(arena, &words);
}

// What goes wrong, where that says more than "the value": the candidate's reason for a rejection,
// or the place in a type. Otherwise NULL.
static const char *fine_symptom(const DtEvidence *evidence, size_t *words, DtArena *arena) {
    const DtOutcome *candidate = evidence->candidate;
    if (candidate->status == DT_ERROR) {
        return candidate->reason ? words_of(candidate->reason, words, arena) : NULL;
    }
    const char *path = evidence->difference.part == DT_PART_TYPE
                           ? words_of(strstr(evidence->difference.path, "type")
                                          ? strstr(evidence->difference.path, "type")
                                          : "",
                                      words, arena)
                           : NULL;
    *words = 0;
    return path;
}

static bool same_fact(DtFact a, DtFact b) {
    return a.node && b.node && strcmp(a.node, b.node) == 0 && strcmp(a.field, b.field) == 0 &&
           strcmp(a.member, b.member) == 0 && strcmp(a.property, b.property) == 0;
}

static bool share_a_condition(const DtCause *a, const DtCause *b) {
    for (size_t i = 0; i < (size_t)DT_MOST_CONDITIONS * DT_MOST_CONDITIONS; i++) {
        if (same_fact(a->conditions[i / DT_MOST_CONDITIONS],
                      b->conditions[i % DT_MOST_CONDITIONS])) {
            return true;
        }
    }
    return false;
}

// What reduction could not take out: the constructs, or every kind of node. Returns their number.
static size_t constructs_of(const DtRegistryRow *row, const DtCase *subject, bool with_parts,
                            DtConstructs *set, DtArena *arena) {
    size_t count = 0;
    size_t distinct = 0;
    const DtSpot *spots = dt_list_spots(arena, row->language->schema, subject->program, &count);
    for (size_t at = 0; at < count; at++) {
        DtConstruct construct = dt_construct_of(row->language->schema, spots[at].node);
        if ((with_parts || dt_rank(row, spots[at].node) == DT_RANK_CONSTRUCT) &&
            !(set->operators[construct.kind] & construct.operators)) {
            set->operators[construct.kind] |= construct.operators;
            distinct++;
        }
    }
    return distinct;
}

// One construct may have several bugs, but two bugs seldom need the same combination.
static bool need_the_same(const DtRegistryRow *row, const DtCase *a, const DtCase *b,
                          bool with_parts, DtArena *arena) {
    DtConstructs sets[2] = {0};
    size_t counts[] = {constructs_of(row, a, with_parts, &sets[0], arena),
                       constructs_of(row, b, with_parts, &sets[1], arena)};
    size_t common = 0;
    for (size_t k = 0; k < row->language->schema->kind_count; k++) {
        common += (size_t)__builtin_popcountll(sets[0].operators[k] & sets[1].operators[k]);
    }
    return common >= (with_parts ? TELLING_PARTS : 2) &&
           (common == counts[0] || common == counts[1]);
}

static bool fail_alike(DtReducedFinding a, DtReducedFinding b, bool is_same_culprit,
                       DtArena *arena) {
    size_t words = 0;
    const char *ours = fine_symptom(a.evidence, &words, arena);
    const char *theirs = fine_symptom(b.evidence, &words, arena);
    return ours && theirs && strcmp(ours, theirs) == 0 &&
           (words >= TELLING_WORDS || is_same_culprit || share_a_condition(a.cause, b.cause));
}

// Two descriptions of one bug overlap, and those of two bugs in one construct seldom do.
static bool triggers_overlap(const DtRegistryRow *row, DtReducedFinding a, DtReducedFinding b,
                             DtArena *arena) {
    DtVariants variants = dt_variants_of(row, a.subject, &(DtGenOptions){0}, arena);
    bool overlaps = false;
    for (int i = 0; i < OVERLAP_DRAWS && !overlaps; i++) {
        DtArenaMark mark = dt_arena_mark(arena);
        DtCase variant = dt_vary(&variants, i % 2 ? a.subject : b.subject, arena);
        DtFacts facts = dt_facts_of(row, &variant, NULL, arena);
        overlaps = facts.outcome.status == DT_OK && dt_meets_trigger(&facts, a.cause, NULL) &&
                   dt_meets_trigger(&facts, b.cause, NULL);
        dt_arena_release(arena, mark);
    }
    return overlaps;
}

// A cost belongs to a kind of node, whatever its operator. And a construct that goes the wrong way
// shows in the time alone where both ways give the same result.
static bool is_one_cost(DtReducedFinding a, DtReducedFinding b, bool is_same_construct) {
    int times = (a.evidence->difference.part == DT_PART_TIME) +
                (b.evidence->difference.part == DT_PART_TIME);
    return times == 2 || (times == 1 && is_same_construct);
}

bool dt_look_alike(const DtRegistryRow *row, DtReducedFinding a, DtReducedFinding b,
                   DtArena *arena) {
    DtConstruct ours = dt_cause_construct(a.cause, row->language->schema);
    DtConstruct theirs = dt_cause_construct(b.cause, row->language->schema);
    bool is_same_kind = ours.operators && theirs.operators && ours.kind == theirs.kind;
    // A rule is that by which the reference rejects what the candidate accepts.
    if (a.cause->rule && b.cause->rule) {
        return is_same_kind &&
               (dt_overlap(ours, theirs) || strcmp(a.cause->rule, b.cause->rule) == 0);
    }
    if (a.cause->rule || b.cause->rule) {
        return false;
    }
    bool is_comparable = dt_same_symptom(a.cause, b.cause) ||
                         (a.cause->conditions->node && b.cause->conditions->node);
    return fail_alike(a, b, dt_overlap(ours, theirs), arena) ||
           need_the_same(row, a.subject, b.subject, false, arena) ||
           (is_same_kind &&
            (is_one_cost(a, b, ours.operators == theirs.operators) ||
             need_the_same(row, a.subject, b.subject, true, arena) ||
             (is_comparable && dt_overlap(ours, theirs) && triggers_overlap(row, a, b, arena))));
}
