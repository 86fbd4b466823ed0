#include "gen/loopw/names.h"

#include "gen/loopw/nodes.h"

// Only this many of the latest names are looked at, so that a large program costs no more a node.
enum { HORIZON = 48 };

// Odd spellings share a long start, or need quoting.
static DtText new_spelling(LwgBuilder *b, const LwgType *type) {
    static const char *const odd_stems[] = {"x", "_", "end ", "a_name_with_a_long_start_", "ω"};
    static const char *const stems[] = {"X", "N", "B", "V", "P"};
    const char *stem = b->style.odd_spellings ? LWG_PICK(b, odd_stems) : stems[type->sort];
    char digits[12] = {0};
    const char *number = dt_digits_before(digits + sizeof digits - 1, ++b->name_count);
    char text[48];
    char *end = stpcpy(stpcpy(text, stem), number);
    return dt_text_copy(b->arena, text, (size_t)(end - text));
}

static LwgName *add_name(LwgBuilder *b, DtText text, const LwgType *type, LwgRole role) {
    LwgName *name = DT_NEW(b->arena, LwgName);
    bool has_bit = role != LWG_LOCAL && b->bit_count < 64;
    *name = (LwgName){text, type, role, has_bit ? UINT64_C(1) << b->bit_count++ : 0, 0, b->newest};
    b->newest = name;
    return name;
}

static bool may_declare(LwgBinder binder, LwgRole role) {
    switch (role) {
    case LWG_ANY_BINDER:
        return true;
    case LWG_STORED:
        return binder == LWG_VARIABLE || binder == LWG_ALIAS;
    case LWG_LOCAL:
        return binder == LWG_VARIABLE || binder == LWG_CONSTANT;
    default:
        return false;
    }
}

LwgName *lwg_fresh_name(LwgBuilder *b, LwgBinder binder, const LwgType *type) {
    static const LwgRole roles[] = {LWG_ANY_BINDER, LWG_ANY_BINDER, LWG_ANY_BINDER, LWG_ANY_BINDER,
                                    LWG_STORED,     LWG_STORED,     LWG_STORED,     LWG_LOCAL};
    LwgRole role = b->style.plain ? LWG_ANY_BINDER : LWG_PICK(b, roles);
    DtText text = new_spelling(b, type);
    return add_name(b, text, type, may_declare(binder, role) ? role : LWG_ANY_BINDER);
}

LwgName *lwg_passable_name(LwgBuilder *b, const LwgType *type) {
    return add_name(b, new_spelling(b, type), type, LWG_STORED);
}

LwgName *lwg_private_name(LwgBuilder *b, const LwgType *type) {
    return add_name(b, new_spelling(b, type), type, LWG_PRIVATE);
}

// Only an alias may hide the first input, so that results always have somewhere to go.
static bool may_reuse(const LwgBuilder *b, const LwgName *name, LwgBinder binder) {
    if (name->text.bytes == b->first_input.bytes && binder != LWG_ALIAS) {
        return false;
    }
    bool is_free = b->style.lexical && name->role != LWG_PRIVATE;
    return name->text.bytes != b->pinned && (is_free || may_declare(binder, name->role));
}

static bool has_type(const LwgName *name, LwgBinder binder, const LwgType *type) {
    if (binder == LWG_PROCEDURE) {
        return name->type->sort == LWG_PROC && (!type || lwg_fits(name->type, type));
    }
    return !type || name->type == type;
}

typedef struct {
    void *items[HORIZON];
    uint32_t weights[HORIZON];
    size_t count;
} Candidates;

static void add_candidate(Candidates *candidates, void *item, uint32_t weight) {
    candidates->items[candidates->count] = item;
    candidates->weights[candidates->count++] = weight;
}

static void *draw(LwgBuilder *b, const Candidates *from) {
    if (from->count < 2) {
        return from->count ? from->items[0] : NULL;
    }
    return from->items[dt_choose_weighted(b->choices, from->weights, from->count)];
}

LwgName *lwg_old_name(LwgBuilder *b, LwgBinder binder, const LwgType *type) {
    if (!lwg_chance(b, b->style.reuse_rate)) {
        return NULL;
    }
    Candidates candidates;
    candidates.count = 0;
    LwgName *name = b->newest;
    for (int seen = 0; name && seen < HORIZON; seen++, name = name->older) {
        if (may_reuse(b, name, binder) && has_type(name, binder, type)) {
            add_candidate(&candidates, name, name->bit & b->looked_up ? 8 : 1);
        }
    }
    return draw(b, &candidates);
}

LwgName *lwg_needed_name(LwgBuilder *b, LwgBinder binder, uint64_t needs) {
    Candidates candidates;
    candidates.count = 0;
    LwgName *name = b->newest;
    for (int seen = 0; name && seen < HORIZON; seen++, name = name->older) {
        if ((name->bit & needs & b->looked_up) && may_reuse(b, name, binder)) {
            add_candidate(&candidates, name, 1);
        }
    }
    return draw(b, &candidates);
}

// A loop's bound is left alone, in case the name is captured after all.
static LwgName *homonym(LwgBuilder *b, LwgBinder binder, const LwgType *type) {
    LwgName *name = b->newest;
    for (uint32_t skipped = lwg_choose(b, 6); name && skipped; skipped--) {
        name = name->older;
    }
    if (!name || !may_reuse(b, name, binder) || (name->role != LWG_LOCAL && !b->style.lexical) ||
        name->type->sort == LWG_SMALL || type->sort == LWG_SMALL) {
        return NULL;
    }
    return add_name(b, name->text, type, name->role);
}

LwgName *lwg_draw_name(LwgBuilder *b, LwgBinder binder, const LwgType *type) {
    LwgName *name = lwg_old_name(b, binder, type);
    if (!name && lwg_chance(b, b->style.reuse_rate)) {
        name = homonym(b, binder, type);
    }
    return name ? name : lwg_fresh_name(b, binder, type);
}

// Whatever looks the name up now finds something else, and is worth calling again.
static void note_capture(LwgBuilder *b, const LwgName *name) {
    LwgBinding *binding = b->innermost;
    for (int seen = 0; binding && seen < HORIZON; seen++, binding = binding->outer) {
        binding->unread |= (binding->name->type->needs & name->bit) != 0;
    }
}

LwgBinding *lwg_bind(LwgBuilder *b, LwgBinder binder, LwgName *name) {
    LwgBinding *hides = b->innermost;
    while (hides && hides->name->text.bytes != name->text.bytes) {
        hides = hides->outer;
    }
    if (hides) {
        hides->hidden = true;
    }
    if (name->bit & b->looked_up) {
        note_capture(b, name);
    }
    bool stored = binder == LWG_VARIABLE || binder == LWG_ALIAS;
    LwgBinding *binding = DT_NEW(b->arena, LwgBinding);
    *binding = (LwgBinding){.name = name,
                            .mode = stored && name->role != LWG_PRIVATE ? LW_IN_OUT : LW_IN,
                            .level = b->frame->level,
                            .position = b->innermost ? b->innermost->position + 1 : 0,
                            .stored = stored,
                            .outlives = binder == LWG_ALIAS,
                            .unread = true,
                            .outer = b->innermost,
                            .hides = hides};
    b->frame->own |= stored ? name->bit : 0;
    b->innermost = binding;
    return binding;
}

LwgScope lwg_open(const LwgBuilder *b) {
    return (LwgScope){.outside = b->innermost, .own = b->frame->own};
}

void lwg_unbind(LwgBuilder *b, const LwgScope *scope) {
    for (; b->innermost != scope->outside; b->innermost = b->innermost->outer) {
        if (b->innermost->hides) {
            b->innermost->hides->hidden = false;
        }
    }
    b->frame->own = scope->own;
}

static bool is_in_reach(const LwgBuilder *b, const LwgBinding *binding) {
    const LwgName *name = binding->name;
    for (const LwgFrame *frame = b->frame; frame->level > binding->level; frame = frame->outer) {
        if (name->type->cost >= frame->most_cost) {
            return false;
        }
    }
    return binding->level == b->frame->level || !binding->stored || b->style.lexical ||
           (name->bit & b->frame->allowed);
}

static bool may_call(const LwgBuilder *b, const LwgType *type) {
    return type->sort == LWG_PROC && type->cost < b->fuel &&
           (b->style.lexical || (type->needs & ~lwg_in_store(b)) == 0);
}

static bool may_pass(const LwgBuilder *b, const LwgBinding *binding, const LwgWant *want) {
    if (b->style.plain) {
        return binding->name->bit != 0;
    }
    return b->style.lexical || binding->name->role != LWG_ANY_BINDER ||
           (binding->level == b->frame->level && !want->after_in_formal);
}

static bool outlives(const LwgBinding *binding, const LwgScope *scope) {
    return binding->outlives || (scope->outside && binding->position <= scope->outside->position);
}

bool lwg_serves(const LwgBuilder *b, const LwgBinding *binding, const LwgWant *want) {
    const LwgType *type = binding->name->type;
    unsigned uses = want->uses;
    bool writes = uses & (LWG_WRITE | LWG_OVERWRITE);
    if (writes && type->sort == LWG_PROC && b->style.downward) {
        return false;
    }
    if (want->type && !(writes ? type == want->type : lwg_fits(type, want->type))) {
        return false;
    }
    return !binding->hidden && !(binding->name->bit & want->barred) &&
           !((uses & (LWG_READ | LWG_CALL)) && binding->mode == LW_OUT) &&
           !(writes && binding->mode == LW_IN) && !((uses & LWG_OVERWRITE) && binding->precious) &&
           (!(uses & LWG_PROCEDURAL) || type->sort == LWG_PROC) &&
           (!(uses & LWG_CALL) || may_call(b, type)) &&
           (!(uses & LWG_PASS) || may_pass(b, binding, want)) &&
           (!want->outlive || outlives(binding, want->outlive)) && is_in_reach(b, binding);
}

// An `out` formal waits to be written, as other names wait to be read.
static uint32_t weight_of(const LwgBinding *binding, const LwgWant *want) {
    bool waits = want->uses & (LWG_WRITE | LWG_OVERWRITE) ? binding->outlives && !binding->written
                                                          : binding->unread;
    return (waits ? 4U : 1U) * (binding->name->bit & want->favoured ? 24 : 1);
}

LwgBinding *lwg_pick(LwgBuilder *b, LwgWant want) {
    Candidates candidates;
    candidates.count = 0;
    LwgBinding *binding = b->innermost;
    for (int seen = 0; binding && seen < HORIZON; seen++, binding = binding->outer) {
        if (lwg_serves(b, binding, &want)) {
            add_candidate(&candidates, binding, weight_of(binding, &want));
        }
    }
    return draw(b, &candidates);
}

bool lwg_has(const LwgBuilder *b, LwgWant want) {
    const LwgBinding *binding = b->innermost;
    for (int seen = 0; binding && seen < HORIZON; seen++, binding = binding->outer) {
        if (lwg_serves(b, binding, &want)) {
            return true;
        }
    }
    return false;
}

static DtText mention(LwgBuilder *b, const LwgBinding *binding) {
    const LwgName *name = binding->name;
    for (LwgFrame *frame = b->frame; frame->level > binding->level; frame = frame->outer) {
        frame->least_cost = lwg_max(frame->least_cost, name->type->cost + 1);
    }
    if (binding->stored && binding->level < b->frame->level) {
        b->frame->needs |= name->bit;
        b->looked_up |= name->bit;
    }
    return name->text;
}

DtNode *lwg_read(LwgBuilder *b, LwgBinding *binding) {
    binding->unread = false;
    return lwg_name_node(b, mention(b, binding));
}

DtText lwg_write(LwgBuilder *b, LwgBinding *binding) {
    binding->unread = binding->written = true;
    return mention(b, binding);
}
