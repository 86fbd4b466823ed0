#include "gen/minimaple/expander.h"

#include "gen/minimaple/scope.h"

#include <assert.h>

enum { MOST_TRIES = 6, BODY_SHARES = 3, MOST_PRODUCTIONS = 128 };

static const char goal_letters[] = "abcdefghijklmnopqrstuvwxyz_";

static size_t slot_of(const char *name, size_t length) {
    size_t hash = 0;
    for (size_t i = 0; i < length; i++) {
        hash = hash * 31 + (unsigned char)name[i];
    }
    return hash % MMG_GOAL_SLOTS;
}

void mmg_start(MmgExpander *g, DtChoices *choices, DtFixes fixes) {
    static const MmgGoal *const tables[] = {mmg_literals,   mmg_numbers,    mmg_values,
                                            mmg_symbolic,   mmg_statements, mmg_definitions,
                                            mmg_exceptions, mmg_near_misses};
    *g = (MmgExpander){.choices = choices};
    for (size_t i = 0; i < DT_COUNT(tables); i++) {
        for (const MmgGoal *goal = tables[i]; goal->name; goal++) {
            size_t slot = slot_of(goal->name, strlen(goal->name));
            while (g->goals[slot]) {
                slot = (slot + 1) % MMG_GOAL_SLOTS;
            }
            g->goals[slot] = goal;
        }
    }
    unsigned on = (unsigned)fixes;
    unsigned off = ~on & ((1U << MM_FIX_COUNT) - 1);
    unsigned rare = dt_chance(choices, 4) ? MMG_RARE : 0;
    g->contexts[0] = (MmgContext){.place = MMG_TOP | MMG_ONCE | rare |
                                           (on | off << MM_FIX_COUNT) << MMG_FIRST_FIX,
                                  .repeats = 1};
    g->swarm = dt_choose(choices, 1 << 16);
    g->hiding = 25 * dt_choose(choices, 3);
}

// Reads a goal's name.
static const MmgGoal *read_goal(const MmgExpander *g, const char **text) {
    const char *name = *text;
    size_t length = 0;
    while ((name[length] >= 'a' && name[length] <= 'z') || name[length] == '_') {
        length++;
    }
    *text += length;
    for (size_t slot = slot_of(name, length);; slot = (slot + 1) % MMG_GOAL_SLOTS) {
        const MmgGoal *goal = g->goals[slot];
        assert(goal && "a production names a goal that does not exist");
        if (strncmp(goal->name, name, length) == 0 && !goal->name[length]) {
            return goal;
        }
    }
}

void mmg_restore(MmgExpander *g, MmgState state) {
    g->state = state;
    dt_buffer_truncate(&g->text, state.length);
}

// Swarm testing: each case has a quarter of the productions far more often, and a quarter far less.
static unsigned weight_of(MmgExpander *g, const MmgProduction *production, size_t index) {
    static const unsigned factors[] = {1, 6, 6, 18};
    if (production->needs & ~mmg_context(g)->place) {
        return 0;
    }
    uint32_t mixed = (g->swarm + (uint32_t)index * 40503U + production->weight) * 2654435761U;
    return production->weight * factors[(mixed ^ mixed >> 13) * 2246822519U >> 30];
}

static bool skip(const char **text, const char *word) {
    size_t length = strlen(word);
    bool is_there = strncmp(*text, word, length) == 0;
    *text += is_there ? length : 0;
    return is_there;
}

// The shares into which a production divides its size. Literals take none.
static size_t count_holes(const MmgExpander *g, const char *text) {
    size_t holes = 0;
    while ((text = strchr(text, '$'))) {
        text++;
        if (skip(&text, "body")) {
            holes += BODY_SHARES;
        } else if (*text >= 'a' && !skip(&text, "word:")) {
            holes += !read_goal(g, &text)->draw;
        }
    }
    return holes;
}

static bool apply_some(MmgExpander *g, const MmgGoal *goal, size_t size) {
    uint32_t weights[MOST_PRODUCTIONS];
    assert(goal->count <= MOST_PRODUCTIONS);
    for (size_t i = 0; i < goal->count; i++) {
        weights[i] = weight_of(g, &goal->productions[i], i);
    }
    for (int tries = 0; tries < MOST_TRIES; tries++) {
        size_t index = dt_choose_weighted(g->choices, weights, goal->count);
        const char *text = goal->productions[index].text;
        if ((size > 1 || count_holes(g, text) <= size) && mmg_write(g, text, size)) {
            return true;
        }
    }
    return mmg_write(g, goal->productions[0].text, size);
}

static bool expand(MmgExpander *g, const MmgGoal *goal, size_t size) {
    g->state.work += mmg_context(g)->repeats;
    if (goal->draw) {
        goal->draw(g->choices, &g->text);
        return true;
    }
    dt_put(&g->text, goal->is_bare ? "" : "(");
    bool filled = apply_some(g, goal, size);
    dt_put(&g->text, goal->is_bare ? "" : ")");
    return filled;
}

static bool write_body(MmgExpander *g, size_t size) {
    size_t count = size < 2 ? dt_choose(g->choices, 2) : 1 + dt_choose(g->choices, 3);
    bool filled = true;
    for (size_t i = 0; filled && i < count; i++) {
        bool misses = g->state.owes_miss && dt_chance(g->choices, 10);
        g->state.owes_miss &= !misses;
        filled = mmg_write(g, misses ? "$miss; " : "$stmt; ", size / count);
    }
    return filled;
}

// One of the words between bars, which end at a space.
static void write_word(MmgExpander *g, const char **text) {
    const char *word = *text;
    *text += strcspn(word, " ");
    uint32_t count = 1;
    for (const char *at = word; at < *text; at++) {
        count += *at == '|';
    }
    for (uint32_t skipped = dt_choose(g->choices, count); skipped > 0; skipped--) {
        word += strcspn(word, "|") + 1;
    }
    dt_put_bytes(&g->text, word, strcspn(word, "| "));
}

// What follows a dollar sign.
static bool write_hole(MmgExpander *g, const char **text, size_t size) {
    if (skip(text, "(")) {
        const char *kind = *text;
        *text += strspn(kind, goal_letters);
        return mmg_open(g, kind);
    }
    if (skip(text, ")")) {
        mmg_close(g);
        return true;
    }
    if (skip(text, "word:")) {
        write_word(g, text);
        return true;
    }
    return skip(text, "body") ? write_body(g, BODY_SHARES * size)
                              : expand(g, read_goal(g, text), size);
}

static bool write_variable(MmgExpander *g, char sign, const char **text, unsigned *names) {
    unsigned name = mmg_pick(g, read_goal(g, text), sign != '@');
    names[0] = sign == '@' ? names[0] : name;
    if (name && sign != '?') {
        mmg_put_name(&g->text, name);
    }
    return name != 0;
}

static bool write_name(MmgExpander *g, char sign, const char **text, unsigned *names) {
    unsigned *name = &names[*(*text)++ - '0'];
    if (!*name) {
        *name = sign == '^' ? mmg_hiding_name(g, names) : ++g->names;
    }
    if (sign == '~') {
        bool is_constant = *(*text)++ == '=';
        return mmg_declare(g, *name, read_goal(g, text), is_constant);
    }
    mmg_put_name(&g->text, *name);
    return sign != '^' || mmg_declare(g, *name, NULL, true);
}

static bool write_part(MmgExpander *g, const char **text, size_t size, unsigned *names) {
    char sign = *(*text)++;
    if (sign == '$') {
        return write_hole(g, text, size);
    }
    if (sign == '@' || sign == '!' || sign == '?') {
        return write_variable(g, sign, text, names);
    }
    if (sign == '^' && !skip(text, "^")) {
        dt_put_char(&g->text, sign);
        return true;
    }
    return write_name(g, sign, text, names);
}

// Rounds at random, so that a small remainder is not always lost.
static size_t share_of(MmgExpander *g, size_t size, size_t holes) {
    return holes < 2 ? size : (size + dt_choose(g->choices, (uint32_t)holes)) / holes;
}

bool mmg_write(MmgExpander *g, const char *text, size_t size) {
    g->state.length = g->text.length;
    MmgState before = g->state;
    size_t holes = count_holes(g, text);
    // A production that only names another goal costs nothing.
    bool is_alias = *text == '$' && !text[1 + strspn(text + 1, goal_letters)];
    size_t share = is_alias || size == 0 ? size : share_of(g, size - 1, holes);
    unsigned names[MMG_SLOTS] = {0};
    bool filled = true;
    while (filled && *text) {
        size_t plain = strcspn(text, "$@!?#^~");
        dt_put_bytes(&g->text, text, plain);
        text += plain;
        filled = !*text || write_part(g, &text, share, names);
    }
    if (!filled) {
        mmg_restore(g, before);
    }
    return filled;
}

const char *mmg_declare_input(MmgExpander *g, const char *goal, DtArena *arena) {
    DtBuffer name = {0};
    mmg_put_name(&name, ++g->names);
    mmg_declare(g, g->names, read_goal(g, &goal), false);
    const char *kept = dt_format(arena, "%s", dt_buffer_text(&name));
    dt_buffer_free(&name);
    return kept;
}
