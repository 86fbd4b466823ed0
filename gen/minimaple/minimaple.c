// A whole program: its inputs, and statements drawn from the grammar until it is large enough.
#include "gen/minimaple/minimaple.h"

#include "gen/core/pattern.h"
#include "gen/minimaple/expander.h"
#include "oracle/core/tree/integer.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/tree.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    USUAL_SIZE = 100,
    MOST_GROWING = 24, // statements; after them values are bounded, or they could double each time
    MOST_REFUSALS = 60,
};

bool mmg_parse(const char *text, DtArena *arena, DtList *statements, DtError *error) {
    const DtNode *piece = dt_parse_expansion(&mm_language, text, arena, error);
    *statements = piece ? ((const MmProgram *)piece)->body : (DtList){0};
    return piece != NULL;
}

typedef struct {
    MmgExpander g;
    const DtGenOptions *options;
    DtArena *arena;
    DtBuffer statements; // of DtNode *
    size_t nodes;
} Program;

// False, with nothing changed, if the statements have a kind of node that is left out.
static bool add(Program *p, const char *text, size_t size) {
    MmgState before = p->g.state;
    before.length = 0;
    mmg_restore(&p->g, before);
    DtList list = {0};
    DtError error;
    if (mmg_write(&p->g, text, size) &&
        !mmg_parse(dt_buffer_text(&p->g.text), p->arena, &list, &error)) {
        fprintf(stderr, "the grammar wrote %s\n%s\n", dt_buffer_text(&p->g.text), error.message);
        abort(); // a campaign records it as a crash of the generator
    }
    uint64_t counts[MM_KIND_COUNT] = {0};
    size_t nodes = 0;
    for (size_t i = 0; i < list.count; i++) {
        nodes += dt_tree_count_kinds(&mm_schema, list.items[i], counts);
    }
    if (list.count == 0 || dt_has_left_out(p->options, counts, MM_KIND_COUNT)) {
        mmg_restore(&p->g, before);
        return false;
    }
    dt_put_bytes(&p->statements, (const char *)list.items, list.count * sizeof *list.items);
    p->nodes += nodes;
    return true;
}

static void insist(Program *p, const char *text, size_t size) {
    for (int tries = 0; tries < MOST_REFUSALS && !add(p, text, size); tries++) {
    }
}

static DtData draw_integer(DtChoices *choices, DtArena *arena) {
    unsigned bits = dt_chance(choices, 70) ? 4 : 63;
    int64_t size = (int64_t)dt_choose_bits(choices, bits);
    return dt_integer_to_data(dt_integer_of(dt_chance(choices, 30) ? -size : size, arena));
}

static DtData draw_datum(DtChoices *choices, unsigned kind, DtArena *arena) {
    static const char *const strings[] = {"input", "12", "-", "09007199254740993", "1e30"};
    if (kind == 1) {
        return dt_bool(dt_chance(choices, 50));
    }
    if (kind == 2) {
        return dt_string(strings[dt_choose(choices, DT_COUNT(strings))]);
    }
    if (kind == 0) {
        return draw_integer(choices, arena);
    }
    DtData *items = DT_NEW_ARRAY(arena, DtData, 2);
    items[0] = draw_datum(choices, kind == 3 ? 0 : dt_choose(choices, 4), arena);
    items[1] = draw_integer(choices, arena);
    return dt_array(items, 2);
}

static DtData draw_inputs(Program *p, bool misses) {
    static const char *const goals[] = {"int", "truth", "string", "list", "data"};
    DtChoices *choices = p->g.choices;
    DtData inputs = {0};
    while (inputs.count < 4 && dt_chance(choices, 20)) {
        unsigned kind = dt_choose(choices, DT_COUNT(goals));
        const char *name = mmg_declare_input(&p->g, goals[kind], p->arena);
        inputs = dt_with_member(p->arena, inputs, name, draw_datum(choices, kind, p->arena));
    }
    if (misses && dt_chance(choices, 1)) {
        inputs =
            dt_with_member(p->arena, inputs, dt_chance(choices, 50) ? "Pi" : "op", dt_bool(true));
    }
    return inputs;
}

static void add_statements(Program *p, size_t size) {
    DtChoices *choices = p->g.choices;
    uint32_t most = size < 30 ? 2 + (uint32_t)size / 3 : dt_chance(choices, 30) ? 60 : 20;
    size_t refusals = 0;
    for (size_t count = 0; p->nodes < size && refusals < MOST_REFUSALS; count++) {
        if (count == MOST_GROWING) {
            p->g.contexts[0].place &= ~(unsigned)(MMG_ONCE | MMG_RARE);
        }
        const char *text = count < 2 && size >= 30 ? "$definition" : "$stmt";
        refusals = add(p, text, 2 + dt_choose(choices, most)) ? 0 : refusals + 1;
    }
}

static void generate(DtChoices *choices, const DtGenOptions *options, DtArena *arena,
                     DtCase *subject) {
    Program p = {.options = options, .arena = arena};
    mmg_start(&p.g, choices, subject->fixes);
    size_t mean = options->size ? options->size : USUAL_SIZE;
    size_t size = mean / 4 + dt_choose(choices, (uint32_t)mean);
    bool misses = dt_chance(choices, options->near_misses);
    p.g.state.owes_miss = misses;
    subject->inputs = draw_inputs(&p, misses);
    add(&p, "log := NULL", 0);
    add_statements(&p, misses ? size / 2 : size);
    if (p.g.state.owes_miss) {
        p.g.state.owes_miss = false;
        bool is_printed = dt_chance(choices, 3);
        insist(&p, is_printed ? "$term" : "$miss", 6);
    } else {
        insist(&p, "$ending", size < 30 ? 3 : 8);
    }
    MmProgram *program = dt_node_new(arena, &mm_schema, MM_PROGRAM);
    program->body = (DtList){dt_duplicate(arena, p.statements.bytes, p.statements.length),
                             (uint32_t)(p.statements.length / sizeof(DtNode *)), true};
    subject->program = &program->node;
    dt_buffer_free(&p.statements);
    dt_buffer_free(&p.g.text);
}

const DtGenerator mm_generator = {
    .generate = generate, .rewrites = mmg_rewrites, .simplifier = &mmg_simplifier};
