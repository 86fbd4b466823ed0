#include "fuzz/triage/culprit.h"

#include "fuzz/implementation/evaluators.h"
#include "gen/reduce/reducer.h"

enum { MOST_WATCHED = 64, MOST_STEPS = 20000 };

typedef struct {
    const DtNode *node;
    const DtNode *constant; // for its first value; NULL if there is none
    bool is_pure;           // it gave that each time, and left the store alone
} Seen;

// What some constructs gave, in the order in which they first finished.
typedef struct {
    const DtRegistryRow *row;
    bool is_masking; // so only the nodes that are listed already are watched
    DtArena *arena;
    Seen seen[MOST_WATCHED];
    size_t count, steps;
} Survey;

static Seen *find_seen(Survey *survey, const DtNode *node) {
    for (size_t i = 0; i < survey->count; i++) {
        if (survey->seen[i].node == node) {
            return &survey->seen[i];
        }
    }
    return NULL;
}

static bool is_surveyed(void *context, const DtNode *node) {
    Survey *survey = context;
    if (!survey->is_masking) {
        return survey->steps++ < MOST_STEPS && dt_rank(survey->row, node) == DT_RANK_CONSTRUCT;
    }
    const Seen *seen = find_seen(survey, node);
    return seen && !seen->constant && survey->steps++ < MOST_STEPS;
}

static void note_result(void *context, const DtStep *step) {
    Survey *survey = context;
    const DtSimplifier *simplifier = survey->row->generator->simplifier;
    const DtNode *constant =
        simplifier && simplifier->spell ? simplifier->spell(step->value, survey->arena) : NULL;
    bool is_pure = constant && step->changes.count == 0;
    Seen *seen = find_seen(survey, step->node);
    if (seen && survey->is_masking) {
        seen->constant = constant;
    } else if (seen) {
        seen->is_pure &=
            is_pure && dt_tree_equal(survey->row->language->schema, seen->constant, constant);
    } else if (survey->count < MOST_WATCHED) {
        survey->seen[survey->count++] = (Seen){step->node, constant, is_pure};
    }
}

bool dt_reads_clock(const DtRegistryRow *row, const DtCase *subject, DtArena *arena) {
    const DtSimplifier *simplifier = row->generator->simplifier;
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, row->language->schema, subject->program, &count);
    for (size_t at = 0; simplifier && simplifier->reads_clock && at < count; at++) {
        if (simplifier->reads_clock(spots[at].node)) {
            return true;
        }
    }
    return false;
}

static const DtNode *put_constant(void *context, const DtNode *node, DtArena *arena) {
    (void)arena;
    const Seen *seen = context;
    return node == seen->node ? seen->constant : NULL;
}

// A constant may not stand everywhere, and may not have quite the type that it is meant to.
// That it takes no time does not count against it.
static bool can_be_replaced(const DtTrialRunner *runner, const DtCase *subject, Seen *seen,
                            DtArena *arena) {
    const DtSchema *schema = subject->language->schema;
    DtCase other = *subject;
    other.program = dt_edit_all(arena, schema, subject->program, put_constant, seen);
    DtOutcome was = dt_reference_with(runner, subject, 0, arena);
    DtOutcome now = dt_reference_with(runner, &other, 0, arena);
    return !dt_tree_equal(schema, other.program, subject->program) &&
           (dt_reads_clock(runner->judge.row, subject, arena) ||
            (was.status == now.status && dt_data_equal(&was.value, &now.value)));
}

// The reducer would have replaced a pure construct by its value if that kept the finding. So the
// first one left is where the results first differ, and the rest only makes that visible. Failing
// that, the outermost construct is the one whose parts all behave when they stand alone.
const DtNode *dt_find_culprit(const DtTrialRunner *runner, const DtCase *subject) {
    const DtRegistryRow *row = runner->judge.row;
    DtArena arena = {0};
    Survey survey = {.row = row, .arena = &arena};
    dt_trace_reference(subject, runner->judge.budget,
                       (DtTracer){is_surveyed, note_result, &survey});
    const DtNode *culprit = NULL;
    for (size_t i = 0; !culprit && i < survey.count; i++) {
        Seen *seen = &survey.seen[i];
        culprit =
            seen->is_pure && can_be_replaced(runner, subject, seen, &arena) ? seen->node : NULL;
    }
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(&arena, row->language->schema, subject->program, &count);
    const DtNode *outermost = NULL;
    for (size_t at = 0; at < count;) {
        bool is_construct = dt_rank(row, spots[at].node) == DT_RANK_CONSTRUCT;
        outermost = is_construct ? spots[at].node : outermost;
        at = is_construct ? spots[at].end : at + 1;
    }
    dt_arena_free(&arena);
    if (culprit || outermost) {
        return culprit ? culprit : outermost;
    }
    const DtSimplifier *simplifier = row->generator->simplifier;
    return simplifier && simplifier->focus ? simplifier->focus(subject->program) : subject->program;
}

static const DtNode *seen_constant(void *context, const DtNode *node, DtArena *arena) {
    (void)arena;
    const Seen *seen = find_seen(context, node);
    return seen ? seen->constant : NULL;
}

DtCase dt_mask(const DtTrialRunner *runner, const DtCase *subject, const DtFacts *facts,
               const bool *sites, DtArena *arena) {
    Survey survey = {.row = runner->judge.row, .is_masking = true, .arena = arena};
    for (uint32_t site = 0; site < facts->spot_count && survey.count < MOST_WATCHED; site++) {
        uint32_t spot = site;
        while (sites[site] && spot && !dt_is_valued(survey.row, facts->spots[spot].node)) {
            spot = facts->spots[spot].parent;
        }
        // Constants are what masks are made of, and to mask a block would take everything away.
        const DtNode *node = facts->spots[spot].node;
        DtRank rank = dt_rank(survey.row, node);
        if (sites[site] && (rank == DT_RANK_CONSTRUCT ||
                            (rank == DT_RANK_SCAFFOLD && facts->spots[spot].end == spot + 1))) {
            survey.seen[survey.count++] = (Seen){.node = node};
        }
    }
    if (!survey.count) {
        return *subject;
    }
    dt_trace_reference(subject, runner->judge.budget,
                       (DtTracer){is_surveyed, note_result, &survey});
    DtCase copy = *subject;
    copy.program =
        dt_edit_all(arena, subject->language->schema, subject->program, seen_constant, &survey);
    return dt_tree_depth(subject->language->schema, copy.program) > DT_MOST_TREE_DEPTH ? *subject
                                                                                       : copy;
}

typedef struct {
    const DtLanguage *language;
    const DtNode *node;
    DtArena *arena;
    const char *rules;
    size_t steps;
} Lookout;

static bool until_found(void *context, const DtNode *node) {
    (void)node;
    Lookout *lookout = context;
    return !lookout->node && lookout->steps++ < MOST_STEPS;
}

static void check_promises(void *context, const DtStep *step) {
    Lookout *lookout = context;
    DtOutcome outcome = {
        .status = DT_OK, .value = step->value, .store = step->changes, .time = step->time};
    DtViolation violation;
    if (!lookout->node && lookout->language->find_violation(&outcome, lookout->arena, &violation)) {
        lookout->node = step->node;
    }
    dt_arena_reset(lookout->arena);
}

const DtNode *dt_first_unsound(const DtTrialRunner *runner, const DtCase *subject) {
    if (!subject->language->find_violation) {
        return NULL;
    }
    DtArena arena = {0};
    Lookout lookout = {.language = subject->language, .arena = &arena};
    dt_trace_reference(subject, runner->judge.budget,
                       (DtTracer){until_found, check_promises, &lookout});
    dt_arena_free(&arena);
    return lookout.node;
}

static bool is_the_node(void *context, const DtNode *node) {
    const Lookout *lookout = context;
    return node == lookout->node && !*lookout->rules;
}

static void note_rules(void *context, const DtStep *step) {
    Lookout *lookout = context;
    lookout->rules = dt_format(lookout->arena, "%s", step->rules);
}

const char *dt_rules_at(const DtTrialRunner *runner, const DtCase *subject, const DtNode *node,
                        DtArena *arena) {
    Lookout lookout = {.node = node, .arena = arena, .rules = ""};
    dt_trace_reference(subject, runner->judge.budget,
                       (DtTracer){is_the_node, note_rules, &lookout});
    return lookout.rules;
}

const DtNode *dt_needed_around(const DtRegistryRow *row, const DtCase *subject, const DtNode *node,
                               DtArena *arena) {
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, row->language->schema, subject->program, &count);
    size_t at = 0;
    while (at < count && spots[at].node != node) {
        at++;
    }
    if (at == 0 || at == count) {
        return node;
    }
    const DtSpot *parent = &spots[spots[at].parent];
    return dt_rank(row, parent->node) == DT_RANK_CONSTRUCT &&
                   dt_choice_field(&row->language->schema->kinds[parent->node->kind]) &&
                   dt_fits(row->language->schema, parent, node)
               ? parent->node
               : node;
}
