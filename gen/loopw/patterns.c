#include "gen/loopw/patterns.h"

#include "gen/core/pattern.h"
#include "gen/loopw/expressions.h"
#include "gen/loopw/nodes.h"
#include "gen/loopw/productions.h"
#include "oracle/loopw/loopw.h"

#include <stdlib.h>

enum { COMMAND_FUEL = 8, COMMAND_ROOM = 8 };

typedef struct {
    LwgBuilder *b;
    DtExpander expander;
    DtBuffer text;
    DtText given;
    const char *const *types; // $T and $U
} Expansion;

static const char *const *draw_differing_types(LwgBuilder *b) {
    static const char *const pairs[][3] = {
        {"int", "bool", "int"},
        {"int", "bool", "int"},
        {"int", "void", "int"},
        {"bool", "void", "bool"},
        {"int", "proc(in int)", "int"},
        {"void", "proc()", "void"},
        {"bool", "proc()", "bool"},
        {"proc()", "proc(in int)", "proc()"},
        {"proc(in int)", "proc(out int)", "proc(in int)"},
        {"proc(in int)", "proc(in out int)", "proc(in int)"},
        {"proc(out bool)", "proc(in out bool)", "proc(out bool)"},
        {"proc(in int)", "proc(in bool)", "proc(in int)"},
        {"proc(in int, out int)", "proc(in int)", "proc(in int, out int)"},
        {"proc(in int, out int)", "proc(in int, out bool)", "proc(in int, out int)"},
        {"proc(in int, out int)", "proc(in int, in out int)", "proc(in int, out int)"},
        {"proc(in int, in bool)", "proc(in bool, in int)", "proc(in int, in bool)"},
        {"proc(in proc(out int))", "proc(in proc(in int))", "proc(in proc(out int))"},
        {"proc(in proc(), in int)", "proc(in proc(in int))", "proc(in proc(), in int)"},
    };
    const char *const *pair = LWG_PICK(b, pairs);
    return pair + lwg_choose(b, 2);
}

static void put_tree(Expansion *expansion, const DtNode *tree) {
    dt_put_char(&expansion->text, '(');
    lw_syntax.print(&expansion->text, tree);
    dt_put_char(&expansion->text, ')');
}

static DtNode *small_command(LwgBuilder *b) {
    int fuel = b->fuel;
    b->fuel = COMMAND_FUEL;
    int room = lwg_hold_back(&b->room, COMMAND_ROOM);
    DtNode *command = lwg_command(b);
    b->room += room;
    b->fuel = fuel;
    return command;
}

static DtNode *tree_for(LwgBuilder *b, char hole) {
    switch (hole) {
    case 'i':
        return lwg_int_expression(b, lwg_chance(b, 75) ? 1 : 3);
    case 'b':
        return lwg_bool_expression(b, 1);
    case 'c':
        return small_command(b);
    case 'K':
        return lwg_integer_node(b, lwg_draw_integer(b));
    default:
        return NULL;
    }
}

static const char *words_for(char hole) {
    static const char *const words[128] = {
        ['k'] = "${1|2|3}",
        ['a'] = "${+|-|*}",
        ['o'] = "${<|>}",
        ['l'] = "${and|or}",
        ['I'] = "${bool|bool|void|proc()|proc(in int)}",
        ['B'] = "${int|int|void|proc()|proc(in bool)}",
        ['P'] = "${int|bool|void}",
        ['m'] = "${in|out|in out}",
        ['r'] = "${in|in out}",
        ['w'] = "${out|in out}",
    };
    return words[hole & 127];
}

static bool fill(void *context, const char **text) {
    Expansion *expansion = context;
    char hole = *(*text)++;
    const char *words = words_for(hole);
    if (words) {
        dt_expand(&expansion->expander, words);
    } else if (hole == 'T' || hole == 'U') {
        dt_put(&expansion->text, expansion->types[hole == 'U']);
    } else if (hole == 'X') {
        lw_syntax.print(&expansion->text, lwg_name_node(expansion->b, expansion->given));
    } else {
        put_tree(expansion, tree_for(expansion->b, hole));
    }
    return true;
}

DtNode *lwg_expand(LwgBuilder *b, const char *pattern, DtText given) {
    Expansion expansion = {.b = b, .given = given, .types = draw_differing_types(b)};
    expansion.expander = (DtExpander){b->choices, &expansion.text, fill, &expansion};
    int room = b->room;
    dt_expand(&expansion.expander, pattern);
    DtError error;
    DtNode *command =
        dt_parse_expansion(&lw_language, dt_buffer_text(&expansion.text), b->arena, &error);
    if (!command) {
        abort(); // a mistake in a pattern; the unit test expands them all
    }
    dt_buffer_free(&expansion.text);
    b->room = room - (int)dt_tree_size(&lw_schema, command);
    return command;
}

DtNode *lwg_expand_with_result(LwgBuilder *b, const char *pattern) {
    LwgScope scope = lwg_open(b);
    LwgName result = {.text = dt_text("r"), .type = &lwg_int};
    lwg_append(b, &scope.decls, lwg_object_node(b, LW_VARIABLE, &result, lwg_int_expression(b, 1)));
    lwg_append(b, &scope.commands, lwg_expand(b, pattern, (DtText){0}));
    LwgBinding *sink = lwg_pick(b, (LwgWant){.uses = LWG_WRITE, .type = &lwg_int});
    if (sink) {
        lwg_append(b, &scope.commands, lwg_accumulate(b, sink, lwg_name_node(b, result.text)));
    }
    return lwg_close(b, &scope);
}
