#include "fuzz/triage/variants.h"

#include "gen/core/editing.h"
#include "gen/reduce/reducer.h"

#include <math.h>

enum { DONORS = 40, MOST_PARTS = 2000, LARGEST_PART = 12, MOST_DRAWS = 40 };

static bool is_constant(const DtRegistryRow *row, const DtSpot *spots, size_t at) {
    for (size_t i = at; i < spots[at].end; i++) {
        const DtKind *kind = &row->language->schema->kinds[spots[i].node->kind];
        DtRank rank = dt_rank(row, spots[i].node);
        bool has_name = kind->field_count && kind->fields->type == DT_FIELD_NAME;
        if (rank == DT_RANK_CONSTRUCT || (rank == DT_RANK_SCAFFOLD && has_name)) {
            return false;
        }
    }
    return true;
}

DtVariants dt_variants_of(const DtRegistryRow *row, const DtCase *subject,
                          const DtGenOptions *limits, DtArena *arena) {
    DtVariants variants = {row, subject, DT_NEW_ARRAY(arena, const DtNode *, MOST_PARTS), 0,
                           dt_choices_seeded(0, 0)};
    DtGenOptions options = *limits;
    options.fixes = subject->fixes;
    for (uint64_t i = 0; i < DONORS; i++) {
        DtCase donor = dt_generate_numbered(row, &options, 0, i, arena);
        size_t count = 0;
        const DtSpot *spots = dt_list_spots(arena, row->language->schema, donor.program, &count);
        for (size_t at = 0; at < count && variants.part_count < MOST_PARTS; at++) {
            if (spots[at].end - at <= LARGEST_PART && is_constant(row, spots, at)) {
                variants.parts[variants.part_count++] = spots[at].node;
            }
        }
    }
    return variants;
}

// Half are of the old one's size, so that a bug in large numbers keeps showing.
static double other_number(DtChoices *choices, double old, bool is_whole) {
    double small = (double)dt_choose_between(choices, -9, 9);
    double share = (double)dt_choose_between(choices, 500, 1500) / 1000;
    const double numbers[] = {
        small,       small,       small,      is_whole ? small * 13 : small / 4,
        0,           -old,        old + 1,    old - 1,
        old * share, old * share, old * share};
    double number = numbers[dt_choose(choices, DT_COUNT(numbers))];
    number = is_whole ? fmax(fmin(trunc(number), DT_MOST_EXACT), -DT_MOST_EXACT) : number;
    return isfinite(number) ? number + 0.0 : old;
}

static void vary_list(DtChoices *choices, const DtField *field, DtList *list, DtArena *arena) {
    uint32_t item = dt_choose(choices, list->count);
    if (dt_chance(choices, 50) && (list->count > 1 || !(field->flags & DT_NONEMPTY))) {
        memmove(list->items + item, list->items + item + 1,
                (--list->count - item) * sizeof(DtNode *));
        return;
    }
    DtNode **longer = DT_NEW_ARRAY(arena, DtNode *, list->count + 1);
    list->items = memcpy(longer, list->items, list->count * sizeof(DtNode *));
    list->items[list->count++] = list->items[item];
}

// Changes the node in place. False if the field has nothing to vary.
static bool vary_field(DtVariants *variants, DtNode *node, const DtField *field, DtArena *arena) {
    static const char *const words[] = {"a", "b", "z", "ab", "Zq"};
    DtChoices *choices = &variants->choices;
    void *address = dt_field(node, field);
    DtList children = dt_field_children(node, field);
    if (field->type == DT_FIELD_INTEGER) {
        DtInteger *integer = address;
        *integer = (DtInteger){
            .value = (int64_t)other_number(
                choices, integer->digits ? DT_MOST_EXACT : (double)integer->value, true)};
    } else if (field->type == DT_FIELD_NUMBER) {
        *(double *)address = other_number(choices, *(double *)address, false);
    } else if (field->type == DT_FIELD_OPTIONAL_NUMBER) {
        *(DtOptionalNumber *)address = (DtOptionalNumber){
            other_number(choices, ((DtOptionalNumber *)address)->value, true), true};
    } else if (field->type == DT_FIELD_BOOL) {
        *(bool *)address = !*(bool *)address;
    } else if (field->type == DT_FIELD_STRING ||
               (field->type == DT_FIELD_NAME && ((DtText *)address)->bytes)) {
        *(DtText *)address = dt_text(words[dt_choose(choices, DT_COUNT(words))]);
    } else if (field->type == DT_FIELD_CHOICE &&
               dt_rank(variants->row, node) != DT_RANK_CONSTRUCT) {
        unsigned *choice = address;
        *choice = field->choices[*choice + 1] ? *choice + 1 : 0;
        return dt_rank(variants->row, node) != DT_RANK_CONSTRUCT;
    } else if (field->type == DT_FIELD_LIST && children.count) {
        vary_list(choices, field, address, arena);
    } else if (field->type == DT_FIELD_NODE && (field->flags & DT_OPTIONAL) && children.items[0]) {
        children.items[0] = NULL;
    } else {
        return false;
    }
    return true;
}

// NULL if this draw gives none.
static const DtNode *other_node(DtVariants *variants, const DtSpot *spots, size_t at,
                                DtArena *arena) {
    const DtSchema *schema = variants->row->language->schema;
    const DtKind *kind = &schema->kinds[spots[at].node->kind];
    if (kind->field_count && dt_chance(&variants->choices, 55)) {
        DtNode *copy = dt_clone(arena, schema, spots[at].node);
        return vary_field(variants, copy,
                          &kind->fields[dt_choose(&variants->choices, (uint32_t)kind->field_count)],
                          arena)
                   ? copy
                   : NULL;
    }
    for (int draw = 0; at > 0 && variants->part_count && draw < MOST_DRAWS &&
                       is_constant(variants->row, spots, at);
         draw++) {
        const DtNode *part =
            variants->parts[dt_choose(&variants->choices, (uint32_t)variants->part_count)];
        if (dt_fits(schema, &spots[at], part)) {
            return part;
        }
    }
    return NULL;
}

DtCase dt_vary(DtVariants *variants, const DtCase *base, DtArena *arena) {
    const DtSchema *schema = base->language->schema;
    DtCase variant = *base;
    variant.id = NULL;
    if (base->machine && dt_chance(&variants->choices, 10)) {
        variant.machine = NULL;
        return variant;
    }
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(arena, schema, base->program, &count);
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
        size_t at = dt_choose(&variants->choices, (uint32_t)count);
        const DtNode *node = other_node(variants, spots, at, arena);
        if (node) { // no two spots may share a node
            variant.program =
                dt_tree_copy(arena, schema, dt_replace_at(arena, schema, spots, at, node));
            break;
        }
    }
    return variant;
}
