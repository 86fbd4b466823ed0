#include "gen/newspeak/renaming.h"

#include "gen/core/rewriting.h"
#include "oracle/newspeak/outcome.h"
#include "oracle/newspeak/tree.h"

typedef const char *Rename(const char *name, DtArena *arena);

static bool is_flavour(const DtNode *node) {
    return node->kind == NS_FLAVOUR;
}

// Its names are those of variables, constants, types and procedures.
static bool is_no_flavour(const DtNode *node) {
    return !is_flavour(node);
}

bool nsg_rename_names(DtCase *subject, DtArena *arena) {
    return dt_rename_names(subject, is_no_flavour, arena);
}

// An outcome lists flavours in byte order. These sort on either side of Phi, and so keep it.
static const char below_phi[] = "0_";
static const char above_phi[] = "renamed_";

static const char *new_flavour(const char *name, DtArena *arena) {
    int order = strcmp(name, NS_PHI);
    return order == 0 ? name : dt_prefixed(order < 0 ? below_phi : above_phi, name, arena);
}

static const char *old_flavour(const char *name, DtArena *arena) {
    const char *prefix = strcmp(name, NS_PHI) < 0 ? below_phi : above_phi;
    if (strncmp(name, prefix, strlen(prefix)) == 0) {
        return name + strlen(prefix);
    }
    return strcmp(name, NS_PHI) == 0 ? name : dt_prefixed("not renamed: ", name, arena);
}

// In inputs and outcomes alike, the only string under the key "name" is a flavour's.
static DtData with_flavours_renamed(DtData data, Rename *rename, DtArena *arena) {
    if (data.kind != DT_ARRAY && data.kind != DT_OBJECT) {
        return data;
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, data.count);
    for (size_t i = 0; i < data.count; i++) {
        DtData item = data.items[i];
        bool is_name =
            data.kind == DT_OBJECT && item.kind == DT_STRING && strcmp(data.keys[i], "name") == 0;
        items[i] = is_name ? dt_string(rename(item.string, arena))
                           : with_flavours_renamed(item, rename, arena);
    }
    data.items = items;
    return data;
}

bool nsg_rename_flavours(DtCase *subject, DtArena *arena) {
    DtNameSlots names = dt_list_names(subject, is_flavour, arena);
    for (size_t i = 0; i < names.count; i++) {
        *names.items[i] = dt_text(new_flavour(names.items[i]->bytes, arena));
    }
    subject->inputs = with_flavours_renamed(subject->inputs, new_flavour, arena);
    return names.count > 0;
}

void nsg_restore_flavours(DtOutcome *outcome, DtArena *arena) {
    outcome->value = with_flavours_renamed(outcome->value, old_flavour, arena);
    outcome->store = with_flavours_renamed(outcome->store, old_flavour, arena);
}

// A prefix that some name does not have, it does not have when lengthened either.
const char *nsg_unused_prefix(const DtCase *subject, const char *stem, DtArena *arena) {
    DtNameSlots names = dt_list_names(subject, is_no_flavour, arena);
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i]->bytes;
        size_t length = strlen(stem);
        if (strncmp(name, stem, length) == 0) {
            stem = dt_prefixed(stem, name[length] == '_' ? "x" : "_", arena);
        }
    }
    return stem;
}
