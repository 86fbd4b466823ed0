#include "gen/loopw/renaming.h"

#include "gen/core/rewriting.h"
#include "oracle/loopw/fixes.h"
#include "oracle/loopw/tree.h"

DtText *lwg_name_in(const DtNode *node) {
    const DtKind *kind = &lw_schema.kinds[node->kind];
    bool has_name = kind->field_count && kind->fields[0].type == DT_FIELD_NAME;
    return has_name ? dt_field(node, &kind->fields[0]) : NULL;
}

bool lwg_rename_all(DtCase *subject, DtArena *arena) {
    dt_rename_names(subject, NULL, arena);
    return true;
}

// The outcome may be another implementation's, and of any shape.
void lwg_restore_locations(DtOutcome *outcome, DtArena *arena) {
    if (outcome->store.kind != DT_ARRAY) {
        return;
    }
    DtData *entries = DT_NEW_ARRAY(arena, DtData, outcome->store.count);
    for (size_t i = 0; i < outcome->store.count; i++) {
        entries[i] = outcome->store.items[i];
        DtData location = dt_member(entries[i], "location");
        if (location.kind == DT_STRING) {
            bool is_renamed = strncmp(location.string, DT_RENAMED, strlen(DT_RENAMED)) == 0;
            const char *old = is_renamed ? location.string + strlen(DT_RENAMED)
                                         : dt_format(arena, "not renamed: %s", location.string);
            entries[i] = dt_with_member(arena, entries[i], "location", dt_string(old));
        }
    }
    outcome->store.items = entries;
}

typedef struct Renamed {
    DtText old, new;
    const struct Renamed *outer;
} Renamed;

typedef struct {
    DtArena *arena;
    const char *stem; // no name of the case starts with it
    unsigned count;
} Renamer;

static const Renamed *declare(Renamer *renamer, DtText *name, const Renamed *outer) {
    Renamed *renamed = DT_NEW(renamer->arena, Renamed);
    const char *new = dt_format(renamer->arena, "%s%u", renamer->stem, renamer->count++);
    *renamed = (Renamed){*name, dt_text(new), outer};
    *name = renamed->new;
    return renamed;
}

static void resolve(DtText *name, const Renamed *scope) {
    while (scope && !dt_text_equal(scope->old, *name)) {
        scope = scope->outer;
    }
    *name = scope ? scope->new : *name;
}

// Returns the scope for what follows the node. A declaration's name is not in scope inside it.
static const Renamed *rename_in(Renamer *renamer, DtNode *node, const Renamed *scope) {
    const DtKind *kind = &lw_schema.kinds[node->kind];
    DtText *name = lwg_name_in(node);
    const Renamed *inside = scope;
    for (size_t f = 0; f < kind->field_count; f++) {
        if (node->kind == LW_FOR && kind->fields[f].sorts == LW_SORT_COMMAND) {
            inside = declare(renamer, &((LwFor *)node)->counter, inside);
        }
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (uint32_t i = 0; i < children.count; i++) {
            inside = children.items[i] ? rename_in(renamer, children.items[i], inside) : inside;
        }
    }
    if (node->kind == LW_NAME || node->kind == LW_ASSIGN) {
        resolve(name, scope);
    }
    return kind->sorts & (LW_SORT_DECLARATION | LW_SORT_FORMAL) ? declare(renamer, name, scope)
                                                                : scope;
}

// A stem that some name does not start with, it does not start with when lengthened either.
static void avoid(Renamer *renamer, const char *name) {
    size_t length = strlen(renamer->stem);
    if (strncmp(name, renamer->stem, length) == 0) {
        renamer->stem =
            dt_format(renamer->arena, "%s%c", renamer->stem, name[length] == 'x' ? 'y' : 'x');
    }
}

bool lwg_rename_apart(DtCase *subject, DtArena *arena) {
    if (!lw_has_fix(subject->fixes, LW_FIX_LEXICAL_SCOPE)) {
        return false;
    }
    Renamer renamer = {arena, "apart_", 0};
    DtNameSlots names = dt_list_names(subject, NULL, arena);
    for (size_t i = 0; i < names.count; i++) {
        avoid(&renamer, names.items[i]->bytes);
    }
    for (size_t i = 0; i < subject->inputs.count; i++) {
        avoid(&renamer, subject->inputs.keys[i]);
    }
    rename_in(&renamer, subject->program, NULL);
    return renamer.count > 0;
}
