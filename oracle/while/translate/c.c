// While as C. A variable becomes a C variable that holds its location, so that C's rules of scope
// decide what each name means; `if` and `while` are C's own. c_runtime.c has the rest.
#include "oracle/while/translate/c.h"

#include "oracle/core/tree/integer.h"
#include "oracle/while/fixes.h"
#include "oracle/while/syntax/syntax.h"

#include <stdlib.h>

enum { MOST_INDENT = 12 };

typedef struct {
    DtText name;
    size_t position;
} Mention;

typedef struct {
    Mention *items;
    size_t count, capacity;
} Mentions;

static void mention(Mentions *mentions, DtText name) {
    if (mentions->count == mentions->capacity) {
        mentions->capacity = 2 * mentions->capacity + 16;
        mentions->items = dt_reallocate(mentions->items, mentions->capacity * sizeof(Mention));
    }
    mentions->items[mentions->count] = (Mention){name, mentions->count};
    mentions->count++;
}

static int by_name_then_position(const void *left, const void *right) {
    const Mention *a = left;
    const Mention *b = right;
    int order = dt_text_order(a->name, b->name);
    return order ? order : (a->position > b->position) - (a->position < b->position);
}

static void sort_mentions(Mentions *mentions) {
    if (mentions->count > 1) {
        qsort(mentions->items, mentions->count, sizeof(Mention), by_name_then_position);
    }
}

// Of mentions that are sorted.
static bool is_last_of_its_name(const Mentions *mentions, size_t i) {
    return i + 1 == mentions->count ||
           !dt_text_equal(mentions->items[i].name, mentions->items[i + 1].name);
}

// Different names stay different, and none is a word of C or of the runtime.
static void put_name(DtBuffer *out, DtText name) {
    dt_put(out, "v_");
    for (const char *at = name.bytes; *at; at++) {
        if (dt_is_digit(*at) || ((*at | 0x20) >= 'a' && (*at | 0x20) <= 'z')) {
            dt_put_char(out, *at);
        } else {
            dt_put_format(out, "_%02x", (unsigned char)*at);
        }
    }
}

static void put_literal(DtBuffer *out, DtInteger literal) {
    int64_t number = 0;
    if (!dt_integer_to_int64(literal, &number)) {
        dt_put(out, "fault(LIMIT)");
    } else if (number == INT64_MIN) {
        dt_put(out, "integer(INT64_MIN)");
    } else {
        dt_put_format(out, "integer(%lld)", (long long)number);
    }
}

static void put_expression(DtBuffer *out, const DtNode *node) {
    if (node->kind == WH_INT) {
        put_literal(out, ((const WhInt *)node)->value);
        return;
    }
    if (node->kind == WH_NAME) {
        dt_put(out, "load(");
        put_name(out, ((const WhName *)node)->name);
    } else if (node->kind == WH_UNARY) {
        dt_put_format(out, "op_%s(", wh_unary_names[((const WhUnary *)node)->op]);
        put_expression(out, ((const WhUnary *)node)->operand);
    } else {
        const WhBinary *binary = (const WhBinary *)node;
        dt_put_format(out, "op_%s(", wh_binary_names[binary->op]);
        put_expression(out, binary->left);
        dt_put(out, ", ");
        put_expression(out, binary->right);
    }
    dt_put_char(out, ')');
}

static void start_line(DtBuffer *out, unsigned depth, const char *text) {
    dt_put_format(out, "%*s%s", 4 * (int)(depth < MOST_INDENT ? depth : MOST_INDENT), "", text);
}

static void put_line(DtBuffer *out, unsigned depth, const char *before, const DtNode *expression,
                     const char *after) {
    start_line(out, depth, before);
    put_expression(out, expression);
    dt_put(out, after);
}

static void put_assignment(DtBuffer *out, const WhAssign *assign, unsigned depth) {
    if (assign->target->kind != WH_NAME) {
        put_line(out, depth, "assign_to_value(", assign->target, ");\n");
        return;
    }
    start_line(out, depth, "assign(");
    put_name(out, ((const WhName *)assign->target)->name);
    put_line(out, 0, ", ", assign->value, ");\n");
}

// C forbids a name twice in one scope. All but the last are out of reach, and only take a location.
static void put_declarations(DtBuffer *out, DtNames names, unsigned depth) {
    Mentions mentions = {0};
    for (size_t i = 0; i < names.count; i++) {
        mention(&mentions, names.items[i]);
    }
    sort_mentions(&mentions);
    bool *is_reachable = dt_reallocate(NULL, names.count * sizeof(bool));
    for (size_t i = 0; i < mentions.count; i++) {
        is_reachable[mentions.items[i].position] = is_last_of_its_name(&mentions, i);
    }
    for (size_t i = 0; i < names.count; i++) {
        start_line(out, depth, is_reachable[i] ? "const Location " : "");
        if (is_reachable[i]) {
            put_name(out, names.items[i]);
            dt_put(out, " = ");
        }
        dt_put(out, "declare();\n");
    }
    free(is_reachable);
    free(mentions.items);
}

static void put_command(DtBuffer *out, const DtNode *node, unsigned depth) {
    switch (node->kind) {
    case WH_SEQUENCE:
        for (size_t i = 0; i < ((const WhSequence *)node)->items.count; i++) {
            put_command(out, ((const WhSequence *)node)->items.items[i], depth);
        }
        return;
    case WH_ASSIGN:
        put_assignment(out, (const WhAssign *)node, depth);
        return;
    case WH_WRITE:
        put_line(out, depth, "output(", ((const WhWrite *)node)->value, ");\n");
        return;
    case WH_IF:
        put_line(out, depth, "if (test(", ((const WhIf *)node)->cond, ")) {\n");
        put_command(out, ((const WhIf *)node)->then, depth + 1);
        if (((const WhIf *)node)->otherwise->kind != WH_SKIP) {
            start_line(out, depth, "} else {\n");
            put_command(out, ((const WhIf *)node)->otherwise, depth + 1);
        }
        break;
    case WH_WHILE:
        put_line(out, depth, "while (test(", ((const WhWhile *)node)->cond, ")) {\n");
        put_command(out, ((const WhWhile *)node)->body, depth + 1);
        break;
    case WH_BLOCK:
        start_line(out, depth, "{\n");
        start_line(out, depth + 1, "tick();\n");
        put_declarations(out, ((const WhBlock *)node)->names, depth + 1);
        put_command(out, ((const WhBlock *)node)->body, depth + 1);
        break;
    default:
        return;
    }
    start_line(out, depth, "}\n");
}

static void gather_names(Mentions *mentions, const DtNode *node) {
    if (node->kind == WH_NAME) {
        mention(mentions, ((const WhName *)node)->name);
    }
    const DtKind *kind = &wh_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        DtList children = dt_field_children(node, &kind->fields[f]);
        for (size_t i = 0; i < children.count; i++) {
            gather_names(mentions, children.items[i]);
        }
    }
}

static void put_outermost_names(DtBuffer *out, const DtNode *program) {
    Mentions mentions = {0};
    gather_names(&mentions, program);
    sort_mentions(&mentions);
    dt_put(out, mentions.count ? "\n// What each name means where no block declares it.\n" : "");
    for (size_t i = 0; i < mentions.count; i++) {
        if (is_last_of_its_name(&mentions, i)) {
            dt_put(out, "const Location ");
            put_name(out, mentions.items[i].name);
            dt_put(out, " = UNDECLARED;\n");
        }
    }
    free(mentions.items);
}

void wh_print_c(DtBuffer *out, const DtCase *subject) {
    dt_put(out, "// A While program. It prints its outcome as JSON.\n");
    for (unsigned fix = 0; fix < WH_FIX_COUNT; fix++) {
        dt_put_format(out, "enum { fix_%s = %d };\n", wh_fixes[fix].name,
                      wh_has_fix(subject->fixes, (WhFix)fix));
    }
    for (const char *const *line = wh_c_runtime; *line; line++) {
        dt_put(out, *line);
        dt_put_char(out, '\n');
    }
    put_outermost_names(out, subject->program);
    dt_put(out, "\nint main(void) {\n");
    put_command(out, subject->program, 1);
    dt_put(out, "    finish();\n    return 0;\n}\n");
}
