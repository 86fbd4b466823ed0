#include "oracle/loopw/syntax/print.h"

#include "oracle/core/syntax/layout.h"
#include "oracle/core/tree/integer.h"
#include "oracle/loopw/syntax/words.h"

static void print_expression(DtLayout *out, const DtNode *node, LwLevel context);
static void print_type(DtLayout *out, const DtNode *node);
static void print_block(DtLayout *out, const LwDeclare *block);
static void print_command(DtLayout *out, const DtNode *node);

static void print_list(DtLayout *out, DtList list, void (*print_item)(DtLayout *, const DtNode *),
                       const char *separator) {
    dt_group_begin(out);
    dt_write(out, "(");
    for (size_t i = 0; i < list.count; i++) {
        if (i > 0) {
            dt_write(out, separator);
            dt_break(out, DT_BREAK_FILL);
        }
        print_item(out, list.items[i]);
    }
    dt_write(out, ")");
    dt_group_end(out);
}

// Or a parameter.
static void print_formal(DtLayout *out, const DtNode *node) {
    const LwFormal *formal = (const LwFormal *)node;
    if (node->kind == LW_FORMAL) {
        lw_put_name(&out->text, formal->name);
        dt_write(out, " : ");
    }
    dt_write(out, lw_mode_names[formal->mode]);
    dt_write(out, " ");
    print_type(out, formal->type);
}

static void print_type(DtLayout *out, const DtNode *node) {
    if (node->kind == LW_PROC_TYPE) {
        dt_write(out, "proc");
        print_list(out, ((const LwProcType *)node)->params, print_formal, ",");
    } else {
        dt_write(out, node->kind == LW_INT_TYPE    ? "int"
                      : node->kind == LW_BOOL_TYPE ? "bool"
                                                   : "void");
    }
}

static void begin_lines(DtLayout *out) {
    dt_group_begin(out);
    dt_group_force(out);
}

static void print_procedure(DtLayout *out, const LwProcedure *procedure) {
    begin_lines(out);
    if (procedure->node.kind == LW_PROCEDURE) {
        dt_write(out, "procedure ");
        lw_put_name(&out->text, procedure->name);
    } else {
        dt_write(out, "proc");
    }
    print_list(out, procedure->formals, print_formal, ";");
    dt_write(out, " is");
    print_block(out, (const LwDeclare *)procedure->body);
    dt_group_end(out);
}

static LwLevel level_of(const DtNode *node) {
    return node->kind == LW_BINARY ? lw_level_of(((const LwBinary *)node)->op)
           : node->kind == LW_NOT  ? LW_LEVEL_NOT
                                   : LW_LEVEL_OPERAND;
}

// A comparison of comparisons gets brackets for the reader's sake.
static void print_binary(DtLayout *out, const LwBinary *binary) {
    LwLevel level = lw_level_of(binary->op);
    LwLevel tighter = (LwLevel)(level + 1);
    dt_group_begin(out);
    print_expression(out, binary->left, level == LW_LEVEL_COMPARISON ? tighter : level);
    dt_write(out, " ");
    dt_write(out, lw_sign_of(binary->op));
    dt_break(out, DT_BREAK_FILL);
    print_expression(out, binary->right, tighter);
    dt_group_end(out);
}

static void print_expression(DtLayout *out, const DtNode *node, LwLevel context) {
    bool bracketed = level_of(node) < context;
    dt_write(out, bracketed ? "(" : "");
    switch (node->kind) {
    case LW_INT:
        dt_put_whole(&out->text, ((const LwInt *)node)->value);
        break;
    case LW_BOOL:
        dt_write(out, ((const LwBool *)node)->value ? "true" : "false");
        break;
    case LW_NAME:
        lw_put_name(&out->text, ((const LwName *)node)->name);
        break;
    case LW_BINARY:
        print_binary(out, (const LwBinary *)node);
        break;
    case LW_NOT: // in Ada it binds tightest, so this is written to read alike in both
        dt_write(out, "not ");
        print_expression(out, ((const LwNot *)node)->operand, LW_LEVEL_OPERAND);
        break;
    default:
        print_procedure(out, (const LwProcedure *)node);
    }
    dt_write(out, bracketed ? ")" : "");
}

static void print_any_expression(DtLayout *out, const DtNode *node) {
    print_expression(out, node, LW_LEVEL_OR);
}

static void print_declaration(DtLayout *out, const DtNode *node) {
    if (node->kind == LW_PROCEDURE) {
        print_procedure(out, (const LwProcedure *)node);
        return;
    }
    const LwObject *object = (const LwObject *)node;
    lw_put_name(&out->text, object->name);
    dt_write(out, node->kind == LW_CONSTANT ? " : constant " : " : ");
    print_type(out, object->type);
    if (object->value) {
        dt_write(out, " := ");
        print_any_expression(out, object->value);
    }
}

static void print_items(DtLayout *out, DtList items, DtBreak kind) {
    for (size_t i = 0; i < items.count; i++) {
        if (i > 0) {
            dt_write(out, ";");
            dt_break(out, kind);
        }
        print_command(out, items.items[i]);
    }
}

// Where a list of commands stands, a sequence needs brackets only if it has one item.
static void print_commands(DtLayout *out, const DtNode *node, DtBreak kind) {
    if (node->kind == LW_SEQUENCE && ((const LwSequence *)node)->items.count > 1) {
        print_items(out, ((const LwSequence *)node)->items, kind);
    } else {
        print_command(out, node);
    }
}

static void print_body(DtLayout *out, const DtNode *body, const char *closer) {
    dt_break(out, DT_BREAK_INNER);
    print_commands(out, body, DT_BREAK_INNER);
    dt_write(out, ";");
    dt_break(out, DT_BREAK_OUTER);
    dt_write(out, closer);
}

static void print_block(DtLayout *out, const LwDeclare *block) {
    for (size_t i = 0; i < block->decls.count; i++) {
        dt_break(out, DT_BREAK_INNER);
        print_declaration(out, block->decls.items[i]);
        dt_write(out, ";");
    }
    dt_break(out, DT_BREAK_OUTER);
    dt_write(out, block->body ? "begin" : "begin end");
    if (block->body) {
        print_body(out, block->body, "end");
    }
}

static void print_sequence(DtLayout *out, const LwSequence *sequence) {
    dt_write(out, "(");
    dt_tight_break(out, DT_BREAK_INNER);
    print_items(out, sequence->items, DT_BREAK_INNER);
    dt_tight_break(out, DT_BREAK_OUTER);
    dt_write(out, ")");
}

static void print_if(DtLayout *out, const LwIf *command) {
    dt_write(out, "if ");
    print_any_expression(out, command->cond);
    dt_write(out, " then");
    print_body(out, command->then, "else");
    print_body(out, command->otherwise, "end if");
}

static void print_while(DtLayout *out, const LwWhile *command) {
    dt_write(out, "while ");
    print_any_expression(out, command->cond);
    dt_write(out, " loop");
    print_body(out, command->body, "end loop");
}

static void print_for(DtLayout *out, const LwFor *command) {
    dt_write(out, "for ");
    lw_put_name(&out->text, command->counter);
    dt_write(out, " in ");
    print_any_expression(out, command->from);
    dt_write(out, " .. ");
    print_any_expression(out, command->to);
    dt_write(out, " loop");
    print_body(out, command->body, "end loop");
}

static void print_command(DtLayout *out, const DtNode *node) {
    begin_lines(out);
    switch (node->kind) {
    case LW_NULL:
        dt_write(out, "null");
        break;
    case LW_ASSIGN:
        lw_put_name(&out->text, ((const LwAssign *)node)->name);
        dt_write(out, " := ");
        print_any_expression(out, ((const LwAssign *)node)->value);
        break;
    case LW_SEQUENCE:
        print_sequence(out, (const LwSequence *)node);
        break;
    case LW_IF:
        print_if(out, (const LwIf *)node);
        break;
    case LW_WHILE:
        print_while(out, (const LwWhile *)node);
        break;
    case LW_FOR:
        print_for(out, (const LwFor *)node);
        break;
    case LW_DECLARE:
        dt_write(out, "declare");
        print_block(out, (const LwDeclare *)node);
        break;
    default:
        print_expression(out, ((const LwCall *)node)->callee, LW_LEVEL_OPERAND);
        print_list(out, ((const LwCall *)node)->args, print_any_expression, ",");
    }
    dt_group_end(out);
}

void lw_print(DtBuffer *out, const DtNode *tree) {
    DtSorts sorts = lw_schema.kinds[tree->kind].sorts;
    DtLayout layout = {0};
    begin_lines(&layout);
    if (sorts & LW_SORT_COMMAND) {
        print_commands(&layout, tree, DT_BREAK_OUTER);
    } else if (sorts & LW_SORT_EXPRESSION) {
        print_any_expression(&layout, tree);
    } else if (sorts & LW_SORT_DECLARATION) {
        print_declaration(&layout, tree);
    } else {
        print_type(&layout, tree);
    }
    dt_group_end(&layout);
    dt_layout_finish(&layout, out);
}
