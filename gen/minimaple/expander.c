#include "gen/minimaple/expander.h"

#include "gen/core/pattern.h"
#include "gen/minimaple/scope.h"

#include <assert.h>

enum { MOST_TRIES = 6, BODY_SHARES = 3, MOST_PRODUCTIONS = 128 };

static bool is_letter(char byte) {
    return (byte >= 'a' && byte <= 'z') || byte == '_';
}

static const char *end_of_name(const char *name) {
    while (is_letter(*name)) {
        name++;
    }
    return name;
}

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
    *text = end_of_name(name);
    size_t length = (size_t)(*text - name);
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

static bool skip_body(const char **text) {
    bool is_there = **text == 'b' && strncmp(*text, "body", 4) == 0;
    *text += is_there ? 4 : 0;
    return is_there;
}

// The shares into which a production divides its size. Literals take none.
static size_t count_holes(const MmgExpander *g, const char *text) {
    size_t holes = 0;
    while ((text = strchr(text, '$'))) {
        if (is_letter(*++text)) {
            holes += skip_body(&text) ? BODY_SHARES : !read_goal(g, &text)->draw;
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

static bool write_variable(MmgExpander *g, const char **text, unsigned *names) {
    char sign = *(*text)++;
    unsigned name = mmg_pick(g, read_goal(g, text), sign != '@');
    names[0] = sign == '@' ? names[0] : name;
    if (name && sign != '?') {
        mmg_put_name(&g->text, name);
    }
    return name != 0;
}

static bool write_name(MmgExpander *g, const char **text, unsigned *names) {
    char sign = **text;
    *text += sign == '^' || sign == '~';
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

typedef struct {
    MmgExpander *g;
    size_t share; // of the size, for each hole
    unsigned names[MMG_SLOTS];
} Expansion;

static bool fill(void *context, const char **hole) {
    Expansion *expansion = context;
    MmgExpander *g = expansion->g;
    const char *sign = *hole;
    if (is_letter(*sign)) {
        return skip_body(hole) ? write_body(g, BODY_SHARES * expansion->share)
                               : expand(g, read_goal(g, hole), expansion->share);
    }
    if (*sign == '(') {
        *hole = end_of_name(sign + 1);
        return mmg_open(g, sign + 1);
    }
    if (*sign == ')') {
        ++*hole;
        mmg_close(g);
        return true;
    }
    bool is_variable = *sign == '@' || *sign == '!' || *sign == '?';
    return (is_variable ? write_variable : write_name)(g, hole, expansion->names);
}

// Rounds at random, so that a small remainder is not always lost.
static size_t share_of(MmgExpander *g, size_t size, size_t holes) {
    return holes < 2 ? size : (size + dt_choose(g->choices, (uint32_t)holes)) / holes;
}

bool mmg_write(MmgExpander *g, const char *text, size_t size) {
    g->state.length = g->text.length;
    MmgState before = g->state;
    // A production that only names another goal costs nothing.
    bool is_alias = *text == '$' && !*end_of_name(text + 1);
    size_t share = is_alias || size == 0 ? size : share_of(g, size - 1, count_holes(g, text));
    Expansion expansion = {.g = g, .share = share};
    bool filled = dt_expand(&(DtExpander){g->choices, &g->text, fill, &expansion}, text);
    if (!filled) {
        mmg_restore(g, before);
    }
    return filled;
}

const char *mmg_declare_input(MmgExpander *g, const char *goal, DtArena *arena) {
    DtBuffer name = {0};
    mmg_put_name(&name, ++g->names);
    mmg_declare(g, g->names, read_goal(g, &goal), false);
    return dt_keep_text(arena, &name);
}
