#include "gen/reduce/reduction.h"

// Most proposals are repeats, or no simpler. They cost no attempt, but are not free.
enum { PROPOSALS_PER_ATTEMPT = 16 };

DtCase dt_case_copy(DtArena *arena, const DtCase *subject) {
    const DtLanguage *language = subject->language;
    DtCase copy = {.id = subject->id, .language = language, .fixes = subject->fixes};
    copy.program = dt_tree_copy(arena, language->schema, subject->program);
    copy.inputs = subject->inputs.count ? dt_data_copy(arena, subject->inputs) : (DtData){0};
    DtData settings =
        subject->machine ? language->write_machine(subject->machine, arena) : (DtData){0};
    DtError unused;
    if (settings.kind != DT_ABSENT) {
        language->read_machine(settings, NULL, arena, &copy.machine, &unused);
    }
    return copy;
}

static void adopt(DtReduction *reduction, const DtCase *subject) {
    DtArena home = {0};
    reduction->best = dt_case_copy(&home, subject);
    dt_arena_free(&reduction->home);
    reduction->spots =
        dt_list_spots(&home, reduction->schema, reduction->best.program, &reduction->spot_count);
    reduction->complexity = dt_complexity(reduction->row, &reduction->best, &home);
    reduction->home = home;
}

void dt_reduction_start(DtReduction *reduction, const DtRegistryRow *row, const DtCase *subject,
                        DtGate *gate) {
    *reduction = (DtReduction){.row = row,
                               .schema = row->language->schema,
                               .gate = gate,
                               .proposals_left = gate->attempts_left * PROPOSALS_PER_ATTEMPT};
    adopt(reduction, subject);
}

void dt_reduction_free(DtReduction *reduction) {
    dt_arena_free(&reduction->home);
    dt_arena_free(&reduction->scratch);
}

static bool try_case(DtReduction *reduction, const DtCase *subject, bool must_be_simpler) {
    if (dt_reduction_spent(reduction)) {
        return false;
    }
    reduction->proposals_left--;
    DtComplexity complexity = dt_complexity(reduction->row, subject, &reduction->scratch);
    uint64_t *refused = &reduction->refused[complexity.hash % DT_REMEMBERED_REFUSALS];
    if ((must_be_simpler && !dt_is_simpler(&complexity, &reduction->complexity)) ||
        complexity.depth > DT_MOST_TREE_DEPTH || *refused == complexity.hash ||
        complexity.hash == reduction->complexity.hash) {
        return false;
    }
    DtGate *gate = reduction->gate;
    gate->attempts_left--;
    DtRuling ruling = gate->test(gate->context, subject);
    if (ruling == DT_ACCEPTED) {
        adopt(reduction, subject);
    } else if (ruling == DT_STOPPED) {
        gate->attempts_left = 0;
    } else {
        *refused = complexity.hash;
    }
    return ruling == DT_ACCEPTED;
}

bool dt_try_case(DtReduction *reduction, const DtCase *subject) {
    return try_case(reduction, subject, true);
}

bool dt_try_renamed(DtReduction *reduction, const DtCase *subject) {
    return try_case(reduction, subject, false);
}

bool dt_try_program(DtReduction *reduction, const DtNode *program) {
    DtCase subject = reduction->best;
    subject.program = (DtNode *)program;
    return dt_try_case(reduction, &subject);
}

bool dt_is_refused_alone(DtReduction *reduction, const DtNode *stand_in) {
    DtGate *gate = reduction->gate;
    DtCase alone = reduction->best;
    alone.program = (DtNode *)stand_in;
    uint64_t hash = dt_complexity(reduction->row, &alone, &reduction->scratch).hash;
    uint64_t *refused = &reduction->refused[hash % DT_REMEMBERED_REFUSALS];
    uint64_t *accepted = &reduction->accepted[hash % DT_REMEMBERED_STAND_INS];
    if (*refused != hash && *accepted != hash && !dt_reduction_spent(reduction)) {
        gate->attempts_left--;
        *(gate->test(gate->context, &alone) == DT_REFUSED ? refused : accepted) = hash;
    }
    return *refused == hash;
}

bool dt_try_node(DtReduction *reduction, size_t at, const DtNode *node) {
    if (!node || dt_reduction_spent(reduction) ||
        !dt_fits(reduction->schema, &reduction->spots[at], node)) {
        return false;
    }
    DtArena *scratch = &reduction->scratch;
    DtArenaMark mark = dt_arena_mark(scratch);
    bool accepted = dt_try_program(
        reduction, dt_replace_at(scratch, reduction->schema, reduction->spots, at, node));
    dt_arena_release(scratch, mark);
    return accepted;
}

typedef struct {
    const DtSchema *schema;
    const DtNode *old, *new;
} Replacement;

static const DtNode *replace_equal(void *context, const DtNode *node, DtArena *arena) {
    (void)arena;
    const Replacement *how = context;
    return dt_tree_equal(how->schema, node, how->old) ? how->new : NULL;
}

static bool occurs_later(const DtReduction *reduction, size_t at) {
    const DtSpot *spots = reduction->spots;
    for (size_t i = spots[at].end; i < reduction->spot_count; i++) {
        if (dt_tree_equal(reduction->schema, spots[i].node, spots[at].node)) {
            return true;
        }
    }
    return false;
}

bool dt_try_everywhere(DtReduction *reduction, size_t at, const DtNode *node) {
    if (dt_try_node(reduction, at, node)) {
        return true;
    }
    if (!node || dt_reduction_spent(reduction) || !occurs_later(reduction, at)) {
        return false;
    }
    Replacement how = {reduction->schema, reduction->spots[at].node, node};
    return dt_try_program(reduction, dt_edit_all(&reduction->scratch, reduction->schema,
                                                 reduction->best.program, replace_equal, &how));
}

bool dt_has_value(const DtReduction *reduction, size_t at) {
    const DtSimplifier *own = reduction->row->generator->simplifier;
    const DtSpot *spot = &reduction->spots[at];
    bool is_plain = spot->end == at + 1 && dt_rank(reduction->row, spot->node) == DT_RANK_CONSTANT;
    return own && own->spell && !is_plain &&
           (reduction->schema->kinds[spot->node->kind].sorts &
            (own->valued ? own->valued : reduction->schema->root));
}

typedef struct {
    const DtNode *node;
    DtArena *arena;
    DtData value;
} Capture;

static bool is_awaited(void *context, const DtNode *node) {
    const Capture *capture = context;
    return node == capture->node && capture->value.kind == DT_ABSENT;
}

static void capture_value(void *context, const DtStep *step) {
    Capture *capture = context;
    capture->value = dt_data_copy(capture->arena, step->value);
}

DtData dt_value_at(DtReduction *reduction, size_t at) {
    const DtLanguage *language = reduction->row->language;
    Capture capture = {reduction->spots[at].node, &reduction->scratch, {0}};
    if (language->trace && !reduction->gate->spares_reference && !dt_reduction_spent(reduction)) {
        DtArena arena = {0};
        DtEvalOptions options = {.budget = reduction->gate->budget, .terse = true};
        reduction->proposals_left--;
        language->trace(&reduction->best, &options,
                        &(DtTracer){is_awaited, capture_value, &capture}, &arena);
        dt_arena_free(&arena);
    }
    return capture.value;
}
