// A backward slice. It goes by spelling, and by the words that schemas use for kinds and fields:
// where that is wrong, the gate refuses the result.
#include "gen/reduce/slice.h"

enum { SMALL = 32 }; // spots in a node, or items in a list

typedef struct Mention {
    size_t at;
    const struct Mention *next;
} Mention;

// What later code wants of a name.
typedef struct {
    DtText name;
    const Mention *mentions; // that no declaration has met yet, the nearest first
    bool is_read;            // with no assignment between
} Use;

typedef struct {
    DtReduction *reduction;
    const DtRecord *records;
    size_t first, end;
    DtSliceMode mode;
    Use **uses; // a hash table
    size_t use_count;
} Slicing;

static bool starts_with(const char *word, const char *start) {
    return strncmp(word, start, strlen(start)) == 0;
}

static const DtKind *kind_at(const Slicing *slicing, size_t at) {
    return &slicing->reduction->schema->kinds[slicing->reduction->spots[at].node->kind];
}

static bool is_declaration(const DtSpot *spot) {
    return spot->field && starts_with(spot->field->name, "decl");
}

// An assignment that ran, or a leaf in one that is not its value.
static bool is_target(const Slicing *slicing, size_t at) {
    const DtSpot *spots = slicing->reduction->spots;
    size_t owner = spots[at].end == at + 1 ? spots[at].parent : at;
    return (!slicing->records || slicing->records[owner].runs) &&
           starts_with(kind_at(slicing, owner)->name, "assign") &&
           (owner == at || spots[at].end < spots[owner].end);
}

static Use *use_of(const Slicing *slicing, DtText name) {
    size_t slot = name.hash % slicing->use_count;
    while (slicing->uses[slot] && !dt_text_equal(slicing->uses[slot]->name, name)) {
        slot = (slot + 1) % slicing->use_count;
    }
    if (!slicing->uses[slot]) {
        slicing->uses[slot] =
            dt_duplicate(&slicing->reduction->scratch, &(Use){.name = name}, sizeof(Use));
    }
    return slicing->uses[slot];
}

static bool is_mentioned_in(const Slicing *slicing, const Use *use, size_t at) {
    return use->mentions && use->mentions->at >= at &&
           use->mentions->at < slicing->reduction->spots[at].end;
}

// Whether later code needs a name that the spot itself declares or assigns.
static bool gives_name(const Slicing *slicing, size_t at, bool declares) {
    const DtSpot *spots = slicing->reduction->spots;
    const DtKind *kind = kind_at(slicing, at);
    DtNames names = kind->field_count ? dt_field_names(spots[at].node, kind->fields) : (DtNames){0};
    for (size_t i = 0; i < names.count; i++) {
        const Use *use = use_of(slicing, names.items[i]);
        if (declares ? is_mentioned_in(slicing, use, spots[at].parent)
                     : use->is_read && is_target(slicing, at)) {
            return true;
        }
    }
    return false;
}

static bool is_needed(const Slicing *slicing, size_t at) {
    const DtSpot *spot = &slicing->reduction->spots[at];
    bool keeps_values = slicing->mode == DT_SLICE_VALUES || slicing->mode == DT_SLICE_FIRST_VALUES;
    for (size_t i = at; keeps_values && i < spot->end; i++) {
        if (gives_name(slicing, i, false)) {
            return true;
        }
    }
    return is_declaration(spot) && gives_name(slicing, at, true);
}

// The names that a procedure may use.
static bool is_imports(const DtField *field) {
    return field->type == DT_FIELD_NAMES && (field->flags & DT_OPTIONAL);
}

static void note_name(const Slicing *slicing, Use *use, size_t at, bool declares) {
    const DtSpot *spot = &slicing->reduction->spots[at];
    while (declares && is_mentioned_in(slicing, use, spot->parent)) {
        use->mentions = use->mentions->next;
    }
    if (!declares) {
        // A target that is a leaf comes before the value, which may have read the name just now.
        bool is_leaf = spot->end == at + 1;
        use->is_read =
            !is_target(slicing, at) || (is_leaf && is_mentioned_in(slicing, use, spot->parent));
        use->mentions = dt_duplicate(&slicing->reduction->scratch, &(Mention){at, use->mentions},
                                     sizeof(Mention));
    }
}

static void note_names(const Slicing *slicing, size_t at) {
    const DtSpot *spot = &slicing->reduction->spots[at];
    const DtKind *kind = kind_at(slicing, at);
    for (size_t f = 0; f < kind->field_count; f++) {
        DtNames names = dt_field_names(spot->node, &kind->fields[f]);
        for (size_t i = 0; i < names.count && !is_imports(&kind->fields[f]); i++) {
            note_name(slicing, use_of(slicing, names.items[i]), at, f == 0 && is_declaration(spot));
        }
    }
}

// Imports that the body does not mention would hold on to most declarations.
static void note_imports(const Slicing *slicing, size_t at, DtNames *names) {
    bool is_in_range = at >= slicing->first && at < slicing->end;
    uint32_t count = 0;
    for (size_t i = 0; i < names->count; i++) {
        Use *use = use_of(slicing, names->items[i]);
        if (!is_in_range || is_mentioned_in(slicing, use, at)) {
            note_name(slicing, use, at, false);
            names->items[count++] = names->items[i];
        }
    }
    names->count = count;
}

static bool is_spare(const Slicing *slicing, size_t at) {
    return at >= slicing->first && slicing->reduction->spots[at].end <= slicing->end &&
           !is_needed(slicing, at);
}

// A lesser node gains little by losing items, and may be a loop that would then never end.
static bool is_large(const Slicing *slicing, size_t at) {
    return slicing->reduction->spots[at].end - at > SMALL + (slicing->end - slicing->first) / 16;
}

// A block's last item stays, since it may give the value or step the loop. Arguments, members and
// the like stay too, unless there are many.
static bool may_go(const Slicing *slicing, size_t at) {
    const DtSpot *spot = &slicing->reduction->spots[at];
    const DtSpot *parent = &slicing->reduction->spots[spot->parent];
    uint32_t count = dt_field_children(parent->node, spot->field).count;
    return slicing->mode != DT_SLICE_NAMES && spot->item + 1 < count &&
           is_large(slicing, spot->parent) &&
           (count > SMALL || is_declaration(spot) || starts_with(spot->field->name, "body") ||
            starts_with(kind_at(slicing, spot->parent)->name, "sequence"));
}

static const DtNode *value_for(const Slicing *slicing, size_t at) {
    const DtSpot *spot = &slicing->reduction->spots[at];
    DtRecord record = slicing->records ? slicing->records[at] : (DtRecord){0};
    bool folds = record.value && (record.runs == 1 || slicing->mode == DT_SLICE_FIRST_VALUES) &&
                 (slicing->mode != DT_SLICE_NAMES || spot->end == at + 1) &&
                 dt_fits(slicing->reduction->schema, spot, record.value) && is_spare(slicing, at);
    return folds ? record.value : NULL;
}

// The one child that ran, of several that could stand in a command's place; otherwise 0.
static size_t arm_taken(const Slicing *slicing, size_t at) {
    const DtSpot *spots = slicing->reduction->spots;
    if (slicing->mode != DT_SLICE_NAMES || !slicing->records || at < slicing->first ||
        spots[at].end > slicing->end || dt_has_value(slicing->reduction, at)) {
        return 0;
    }
    size_t arms[2] = {0}; // one that did not run, and one that did
    for (size_t child = at + 1; child < spots[at].end; child = spots[child].end) {
        if (spots[child].field->type == DT_FIELD_NODE &&
            dt_fits(slicing->reduction->schema, &spots[at], spots[child].node)) {
            arms[slicing->records[child].runs > 0] = child;
        }
    }
    return arms[0] ? arms[1] : 0;
}

static const DtNode *slice_at(const Slicing *slicing, size_t at);

// Last to first. What stays of a list gathers at its end.
static void slice_children(const Slicing *slicing, size_t at, DtNode *copy) {
    const DtSpot *spots = slicing->reduction->spots;
    uint32_t gone = 0;
    for (size_t child = spots[at].end - 1; child > at; child--) {
        while (spots[child].parent != at) {
            child = spots[child].parent;
        }
        DtSpot place = spots[child];
        if (!(place.field->flags & DT_NULL_ITEMS) && may_go(slicing, child) &&
            is_spare(slicing, child)) {
            gone++;
        } else {
            place.item += gone;
            dt_set_child(copy, &place, (DtNode *)slice_at(slicing, child));
        }
        if (gone && spots[child].item == 0) {
            DtList *list = dt_field(copy, place.field);
            *list = (DtList){list->items + gone, list->count - gone, true};
            gone = 0;
        }
    }
}

static const DtNode *slice_at(const Slicing *slicing, size_t at) {
    DtReduction *reduction = slicing->reduction;
    const DtSpot *spot = &reduction->spots[at];
    const DtNode *ready = spot->end <= slicing->first ? spot->node : value_for(slicing, at);
    if (ready) {
        return ready;
    }
    size_t arm = arm_taken(slicing, at);
    if (arm) {
        return slice_at(slicing, arm);
    }
    DtNode *copy = dt_clone(&reduction->scratch, reduction->schema, spot->node);
    const DtSimplifier *own = reduction->row->generator->simplifier;
    Slicing inside = *slicing;
    if (own && own->reads_clock && own->reads_clock(spot->node) && !is_large(slicing, at)) {
        inside.records = NULL; // a value takes less time than its expression
    }
    note_names(slicing, at);
    slice_children(&inside, at, copy);
    const DtKind *kind = kind_at(slicing, at);
    for (size_t f = 0; f < kind->field_count; f++) {
        if (is_imports(&kind->fields[f])) {
            note_imports(slicing, at, dt_field(copy, &kind->fields[f]));
        }
    }
    return copy;
}

const DtNode *dt_slice(DtReduction *reduction, const DtRecord *records, size_t first, size_t end,
                       DtSliceMode mode) {
    size_t count = 1;
    for (const DtSpot *spot = reduction->spots; spot < reduction->spots + reduction->spot_count;
         spot++) {
        const DtKind *kind = &reduction->schema->kinds[spot->node->kind];
        for (size_t f = 0; f < kind->field_count; f++) {
            count += 2 * (size_t)dt_field_names(spot->node, &kind->fields[f]).count;
        }
    }
    Use **uses = dt_alloc_zeroed(&reduction->scratch, count * sizeof(Use *));
    return slice_at(&(Slicing){reduction, records, first, end, mode, uses, count}, 0);
}
