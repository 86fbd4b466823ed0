// The tagged form, for any program: a name holds a location, and each operator is a function of
// the runtime that checks its operands.
#include "oracle/core/tree/integer.h"
#include "oracle/while/fixes.h"
#include "oracle/while/translate/c_forms.h"

static void put_location(WhcWriter *writer, const DtNode *name) {
    const WhcVariable *variable = whc_variable(&writer->survey, name);
    if (variable) {
        whc_put_name(writer, 'v', variable);
    } else {
        whc_put(writer, "UNDECLARED");
    }
}

static void put_integer(WhcWriter *writer, DtInteger literal, const DtNode *parent) {
    int64_t value = 0;
    if (dt_integer_to_int64(literal, &value)) {
        whc_put(writer, "integer(");
        whc_put_literal(writer, value, parent);
    } else {
        whc_put(writer, "fault(LIMIT");
    }
}

static void put_expression(WhcWriter *writer, const DtNode *node, const DtNode *parent) {
    if (node->kind == WH_INT) {
        put_integer(writer, ((const WhInt *)node)->value, parent);
    } else if (node->kind == WH_NAME) {
        whc_put(writer, "load(");
        put_location(writer, node);
    } else if (node->kind == WH_UNARY) {
        dt_put_format(&writer->body, "op_%s(", wh_unary_names[((const WhUnary *)node)->op]);
        put_expression(writer, ((const WhUnary *)node)->operand, node);
    } else {
        const WhBinary *binary = (const WhBinary *)node;
        dt_put_format(&writer->body, "op_%s(", wh_binary_names[binary->op]);
        put_expression(writer, binary->left, node);
        whc_put(writer, ", ");
        put_expression(writer, binary->right, node);
    }
    whc_put(writer, ")");
}

static void put_use(WhcWriter *writer, const char *before, const DtNode *expression,
                    const DtNode *parent, const char *after) {
    whc_line(writer, before);
    put_expression(writer, expression, parent);
    whc_put(writer, after);
}

static void put_assignment(WhcWriter *writer, const WhAssign *assign) {
    if (assign->target->kind != WH_NAME) {
        put_use(writer, "assign_to_value(", assign->target, &assign->node, ");");
        return;
    }
    whc_line(writer, "assign(");
    put_location(writer, assign->target);
    whc_put(writer, ", ");
    put_expression(writer, assign->value, &assign->node);
    whc_put(writer, ");");
}

static void put_command(WhcWriter *writer, const DtNode *node);

static void put_block(WhcWriter *writer, const WhBlock *block) {
    WhcScope scope = whc_enter(&writer->survey, block);
    whc_line(writer, "tick();");
    whc_open_block(writer, scope);
    for (size_t i = 0; i < scope.count; i++) {
        if (scope.variables[i].is_mentioned) {
            whc_line(writer, "const Location ");
            whc_put_name(writer, 'v', &scope.variables[i]);
            dt_put_format(&writer->body, " = first + %zu;", i);
        }
    }
    put_command(writer, block->body);
    whc_close_block(writer, scope);
}

static void put_body(WhcWriter *writer, const DtNode *body) {
    writer->depth++;
    put_command(writer, body);
    writer->depth--;
    whc_line(writer, "}");
}

static void put_if(WhcWriter *writer, const WhIf *branch) {
    put_use(writer, "if (test(", branch->cond, &branch->node, ")) {");
    put_body(writer, branch->then);
    if (branch->otherwise->kind != WH_SKIP) {
        whc_put(writer, " else {");
        put_body(writer, branch->otherwise);
    }
}

static void put_command(WhcWriter *writer, const DtNode *node) {
    switch (node->kind) {
    case WH_SEQUENCE:
        for (size_t i = 0; i < ((const WhSequence *)node)->items.count; i++) {
            put_command(writer, ((const WhSequence *)node)->items.items[i]);
        }
        break;
    case WH_ASSIGN:
        put_assignment(writer, (const WhAssign *)node);
        break;
    case WH_WRITE:
        put_use(writer, "write_value(", ((const WhWrite *)node)->value, node, ");");
        break;
    case WH_IF:
        put_if(writer, (const WhIf *)node);
        break;
    case WH_WHILE:
        put_use(writer, "while (test(", ((const WhWhile *)node)->cond, node, ")) {");
        put_body(writer, ((const WhWhile *)node)->body);
        break;
    case WH_BLOCK:
        put_block(writer, (const WhBlock *)node);
        break;
    default:
        break;
    }
}

void whc_put_tagged(WhcWriter *writer, const DtNode *program) {
    for (unsigned fix = 0; fix < WH_FIX_COUNT; fix++) {
        whc_line(writer, "fix_");
        dt_put_format(&writer->body, "%s = %s;", wh_fixes[fix].name,
                      wh_has_fix(writer->survey.fixes, (WhFix)fix) ? "true" : "false");
    }
    put_command(writer, program);
}
