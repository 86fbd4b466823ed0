// While's printer.
#include "oracle/core/tree/integer.h"
#include "oracle/while/syntax/syntax.h"

static void print_expression(DtLayout *out, const DtNode *node, WhLevel least);

// `before_else`: an `else` follows, which an `if` at the end of this command must not take.
static void print_command(DtLayout *out, const DtNode *node, bool before_else);

static WhLevel level_of(const DtNode *node) {
    switch (node->kind) {
    case WH_UNARY:
        return wh_prefixes[((const WhUnary *)node)->op].level;
    case WH_BINARY:
        return wh_infixes[((const WhBinary *)node)->op].level;
    default:
        return node->kind == WH_INT ? WH_LEVEL_SIGN : WH_LEVEL_PRIMARY;
    }
}

// After a sign, brackets keep -(5) from being a literal, and -(-x) from being a comment.
static void print_unary(DtLayout *out, const WhUnary *unary) {
    dt_write(out, wh_lexicon.spellings[wh_prefixes[unary->op].token]);
    dt_write(out, unary->op == WH_NOT ? " " : "");
    print_expression(out, unary->operand, unary->op == WH_NOT ? WH_LEVEL_NOT : WH_LEVEL_PRIMARY);
}

static void print_binary(DtLayout *out, const WhBinary *binary) {
    WhOperator infix = wh_infixes[binary->op];
    dt_group_begin(out);
    print_expression(out, binary->left, infix.level + (infix.level == WH_LEVEL_COMPARE));
    dt_write(out, " ");
    dt_write(out, wh_lexicon.spellings[infix.token]);
    dt_break(out, DT_BREAK_FILL);
    print_expression(out, binary->right, infix.level + 1);
    dt_group_end(out);
}

static void print_expression(DtLayout *out, const DtNode *node, WhLevel least) {
    bool bracketed = level_of(node) < least;
    dt_write(out, bracketed ? "(" : "");
    if (node->kind == WH_INT) {
        dt_put_whole(&out->text, ((const WhInt *)node)->value);
    } else if (node->kind == WH_NAME) {
        dt_put_name(&out->text, &wh_lexicon, ((const WhName *)node)->name.bytes);
    } else if (node->kind == WH_UNARY) {
        print_unary(out, (const WhUnary *)node);
    } else {
        print_binary(out, (const WhBinary *)node);
    }
    dt_write(out, bracketed ? ")" : "");
}

static bool is_compound(const DtNode *node) {
    return node->kind == WH_SEQUENCE || node->kind == WH_BLOCK;
}

static bool is_simple(const DtNode *node) {
    return node->kind == WH_SKIP || node->kind == WH_ASSIGN || node->kind == WH_WRITE;
}

static void print_items(DtLayout *out, DtList items, DtBreak separator) {
    for (size_t i = 0; i < items.count; i++) {
        if (i > 0) {
            dt_write(out, ";");
            dt_break(out, separator);
        }
        print_command(out, items.items[i], false);
    }
}

// Where several commands need no `begin` of their own.
static void print_body(DtLayout *out, const DtNode *node, DtBreak separator) {
    if (node->kind == WH_SEQUENCE && ((const WhSequence *)node)->items.count > 1) {
        print_items(out, ((const WhSequence *)node)->items, separator);
    } else {
        print_command(out, node, false);
    }
}

static void print_declarations(DtLayout *out, DtNames names) {
    dt_group_begin(out);
    dt_write(out, "var ");
    for (size_t i = 0; i < names.count; i++) {
        dt_write_comma(out, i);
        dt_put_name(&out->text, &wh_lexicon, names.items[i].bytes);
    }
    dt_write(out, ";");
    dt_group_end(out);
}

// Its breaks belong to the open group, so that `end` lines up with an `if` or a `while`.
static void print_compound(DtLayout *out, const DtNode *node) {
    dt_group_force(out);
    dt_write(out, "begin");
    dt_break(out, DT_BREAK_INNER);
    if (node->kind == WH_BLOCK) {
        print_declarations(out, ((const WhBlock *)node)->names);
        dt_break(out, DT_BREAK_INNER);
        print_body(out, ((const WhBlock *)node)->body, DT_BREAK_INNER);
    } else {
        print_items(out, ((const WhSequence *)node)->items, DT_BREAK_INNER);
    }
    dt_break(out, DT_BREAK_OUTER);
    dt_write(out, "end");
}

// What follows `then`, `else` or `do`.
static void print_arm(DtLayout *out, const DtNode *node, bool before_else) {
    if (is_compound(node)) {
        dt_write(out, " ");
        print_compound(out, node);
        return;
    }
    if (!is_simple(node)) {
        dt_group_force(out);
    }
    dt_break(out, DT_BREAK_INNER);
    print_command(out, node, before_else);
}

static void print_if(DtLayout *out, const WhIf *branch, bool before_else) {
    bool has_else = before_else || branch->otherwise->kind != WH_SKIP;
    dt_write(out, "if ");
    print_expression(out, branch->cond, WH_LEVEL_OR);
    dt_write(out, " then");
    print_arm(out, branch->then, has_else);
    if (!has_else) {
        return;
    }
    if (is_compound(branch->then)) {
        dt_write(out, " ");
    } else {
        dt_break(out, DT_BREAK_OUTER);
    }
    dt_write(out, "else");
    if (branch->otherwise->kind == WH_IF) {
        dt_group_force(out);
        dt_write(out, " ");
        print_if(out, (const WhIf *)branch->otherwise, before_else);
    } else {
        print_arm(out, branch->otherwise, before_else);
    }
}

static void print_command(DtLayout *out, const DtNode *node, bool before_else) {
    dt_group_begin(out);
    switch (node->kind) {
    case WH_SKIP:
        dt_write(out, "skip");
        break;
    case WH_ASSIGN:
        print_expression(out, ((const WhAssign *)node)->target, WH_LEVEL_OR);
        dt_write(out, " := ");
        print_expression(out, ((const WhAssign *)node)->value, WH_LEVEL_OR);
        break;
    case WH_WRITE:
        dt_write(out, "write ");
        print_expression(out, ((const WhWrite *)node)->value, WH_LEVEL_OR);
        break;
    case WH_IF:
        print_if(out, (const WhIf *)node, before_else);
        break;
    case WH_WHILE:
        dt_write(out, "while ");
        print_expression(out, ((const WhWhile *)node)->cond, WH_LEVEL_OR);
        dt_write(out, " do");
        print_arm(out, ((const WhWhile *)node)->body, before_else);
        break;
    default:
        print_compound(out, node);
        break;
    }
    dt_group_end(out);
}

void wh_print(DtBuffer *out, const DtNode *tree) {
    DtLayout layout = {0};
    dt_group_begin(&layout);
    dt_group_force(&layout);
    if (wh_schema.kinds[tree->kind].sorts & WH_SORT_COMMAND) {
        print_body(&layout, tree, DT_BREAK_OUTER);
    } else {
        print_expression(&layout, tree, WH_LEVEL_OR);
    }
    dt_group_end(&layout);
    dt_layout_finish(&layout, out);
}
