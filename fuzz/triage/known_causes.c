#include "fuzz/triage/known_causes.h"

#include "fuzz/triage/trial.h"
#include "reports/model/row.h"

#include <stdlib.h>

DtKnownCause *dt_find_known(const DtKnownCauses *known, DtFindingKind kind, const char *key) {
    for (size_t i = 0; i < known->count; i++) {
        DtKnownCause *item = known->items[i];
        if (item->cause.kind == kind && strcmp(item->key, key) == 0) {
            return item;
        }
    }
    return NULL;
}

static DtKnownCause *append(DtKnownCauses *known, DtKnownCause item) {
    DtArena *arena = &known->arena;
    item.key = dt_format(arena, "%s", item.key);
    item.cause = dt_cause_parse(item.cause.kind, item.key, arena);
    item.example = item.example ? dt_format(arena, "%s", item.example) : NULL;
    item.output = item.output ? dt_format(arena, "%s", item.output) : NULL;
    item.filed_as = item.filed_as ? dt_format(arena, "%s", item.filed_as) : item.key;
    known->items = (DtKnownCause **)dt_reallocate((void *)known->items,
                                                  (known->count + 1) * sizeof(DtKnownCause *));
    known->items[known->count] = dt_duplicate(arena, &item, sizeof item);
    return known->items[known->count++];
}

DtKnownCause *dt_know_cause(DtKnownCauses *known, DtKnownCause item) {
    DtKnownCause *found = dt_find_known(known, item.cause.kind, item.key);
    found = found ? found : append(known, item);
    DtKnownCause *bucket = dt_find_known(known, item.cause.kind, found->filed_as);
    found->is_shown |= item.is_shown;
    if (bucket) {
        bucket->is_shown |= item.is_shown;
        found->state = bucket->state;
    }
    return found;
}

void dt_know_row(DtKnownCauses *known, DtData row) {
    dt_know_cause(known,
                  (DtKnownCause){.cause.kind = dt_row_choice(row, "kind", dt_finding_kind_names),
                                 .key = dt_row_words(row, "cause"),
                                 .example = dt_row_text(row, "example"),
                                 .output = dt_row_text(row, "output"),
                                 .state = dt_row_choice(row, "state", dt_state_names),
                                 .is_shown = dt_row_flag(row, "is_shown")});
}

bool dt_known_example(const DtKnownCause *item, const DtRegistryRow *row, DtCase *example,
                      DtArena *arena) {
    return item->example && dt_case_of_language(row, item->example, example, arena);
}

bool dt_is_failing(const DtKnownCauses *known) {
    for (size_t i = 0; i < known->count; i++) {
        if (known->items[i]->is_shown && known->items[i]->state != DT_KNOWN) {
            return true;
        }
    }
    return false;
}

void dt_known_causes_free(DtKnownCauses *known) {
    free((void *)known->items);
    dt_arena_free(&known->arena);
    *known = (DtKnownCauses){0};
}
