// The values of all spots, from one traced run.
#include "gen/reduce/slice.h"

typedef struct {
    const DtReduction *reduction;
    DtRecord *records;
    DtArena *arena;
} Recording;

static bool count_run(void *context, const DtNode *node) {
    const Recording *recording = context;
    if (!node || !node->line) {
        return false;
    }
    size_t at = node->line - 1;
    return ++recording->records[at].runs == 1 && dt_has_value(recording->reduction, at);
}

// One wrong spelling among thousands would spoil them all, so any that is a program is tried.
static bool reads_back(const Recording *recording, const DtNode *spelt, DtData value) {
    const DtReduction *reduction = recording->reduction;
    if (!dt_fits(reduction->schema, reduction->spots, spelt)) {
        return true;
    }
    DtArenaMark mark = dt_arena_mark(recording->arena);
    DtCase alone = reduction->best;
    alone.program = (DtNode *)spelt;
    DtEvalOptions options = {.budget = reduction->gate->budget, .terse = true};
    DtOutcome outcome = alone.language->reference(&alone, &options, recording->arena);
    bool is_same = outcome.status == DT_OK && dt_data_equal(&outcome.value, &value);
    dt_arena_release(recording->arena, mark);
    return is_same;
}

static void note_value(void *context, const DtStep *step) {
    const Recording *recording = context;
    const DtSimplifier *own = recording->reduction->row->generator->simplifier;
    DtRecord *record = &recording->records[step->node->line - 1];
    if (step->value.kind != DT_ABSENT) {
        DtNode *spelt = own->spell(dt_data_copy(recording->arena, step->value), recording->arena);
        record->value = spelt && reads_back(recording, spelt, step->value) ? spelt : NULL;
    }
}

const DtRecord *dt_record_run(DtReduction *reduction, DtArena *arena) {
    const DtLanguage *language = reduction->row->language;
    if (!language->trace || reduction->gate->spares_reference) {
        return NULL;
    }
    DtRecord *records = dt_alloc_zeroed(arena, reduction->spot_count * sizeof *records);
    DtArena run = {0};
    DtCase numbered = dt_case_copy(&run, &reduction->best);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(&run, reduction->schema, numbered.program, &count);
    for (uint32_t at = 0; at < count; at++) {
        ((DtNode *)spots[at].node)->line = at + 1; // so that a node tells its spot
    }
    DtEvalOptions options = {.budget = reduction->gate->budget, .terse = true};
    Recording recording = {reduction, records, arena};
    language->trace(&numbered, &options, &(DtTracer){count_run, note_value, &recording}, &run);
    for (size_t at = count - 1; at > 0; at--) { // a small step names only its innermost node
        DtRecord *parent = &records[spots[at].parent];
        parent->runs += !parent->runs && records[at].runs;
    }
    dt_arena_free(&run);
    return records;
}
