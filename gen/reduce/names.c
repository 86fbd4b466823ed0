// Renames everything to a, b, c, ... in the order of first use.
#include "gen/reduce/reduction.h"

enum { MOST_NAMES = 26 };

typedef struct {
    DtText old[MOST_NAMES];
    size_t count;
    size_t only; // the one name to change; MOST_NAMES for all
    bool clashes;
} Renaming;

static const char *letter(size_t index) {
    return &"a\0b\0c\0d\0e\0f\0g\0h\0i\0j\0k\0l\0m\0n\0o\0p\0q\0r\0s\0t\0u\0v\0w\0x\0y\0z"[2 *
                                                                                           index];
}

static void rename_one(Renaming *renaming, DtText *name) {
    size_t index = 0;
    while (index < renaming->count && !dt_text_equal(renaming->old[index], *name)) {
        index++;
    }
    if (index == renaming->count && index < MOST_NAMES) {
        renaming->old[renaming->count++] = *name;
    }
    if (index < MOST_NAMES && (renaming->only == MOST_NAMES || renaming->only == index)) {
        *name = dt_text(letter(index));
    } else {
        renaming->clashes |=
            renaming->only == MOST_NAMES || strcmp(name->bytes, letter(renaming->only)) == 0;
    }
}

static void rename_in_node(Renaming *renaming, const DtKind *kind, const DtNode *node) {
    for (size_t f = 0; f < kind->field_count; f++) {
        DtNames names = dt_field_names(node, &kind->fields[f]);
        for (size_t i = 0; i < names.count; i++) {
            rename_one(renaming, &names.items[i]);
        }
    }
}

static bool try_renaming(DtReduction *reduction, Renaming *renaming) {
    DtArena *scratch = &reduction->scratch;
    DtCase subject = dt_case_copy(scratch, &reduction->best);
    size_t count = 0;
    const DtSpot *spots = dt_list_spots(scratch, reduction->schema, subject.program, &count);
    for (size_t at = 0; at < count; at++) {
        rename_in_node(renaming, &reduction->schema->kinds[spots[at].node->kind], spots[at].node);
    }
    const char **keys = DT_NEW_ARRAY(scratch, const char *, subject.inputs.count);
    for (size_t i = 0; i < subject.inputs.count; i++) {
        DtText key = dt_text(subject.inputs.keys[i]);
        rename_one(renaming, &key);
        keys[i] = key.bytes;
    }
    subject.inputs.keys = subject.inputs.count ? keys : NULL;
    return !renaming->clashes && dt_try_renamed(reduction, &subject);
}

// Where some name matters, such as a built-in's, the others are still renamed.
void dt_rename(DtReduction *reduction) {
    Renaming all = {.only = MOST_NAMES};
    if (!try_renaming(reduction, &all)) {
        for (size_t only = 0; only < all.count; only++) {
            try_renaming(reduction, &(Renaming){.only = only});
        }
    }
}
