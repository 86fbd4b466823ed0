// The plain form: C's own variables and operators, with no checks. It is for a program whose run
// is known to have no fault, so that whatever would be undefined in C is never reached.
#include "oracle/core/tree/integer.h"
#include "oracle/while/translate/c_forms.h"

static const char *const operators[WH_BINARY_COUNT] = {
    [WH_ADD] = " + ", [WH_SUB] = " - ", [WH_MUL] = " * ",  [WH_DIV] = " / ",
    [WH_EQ] = " == ", [WH_NE] = " != ", [WH_GT] = " > ",   [WH_GE] = " >= ",
    [WH_LT] = " < ",  [WH_LE] = " <= ", [WH_AND] = " && ", [WH_OR] = " || "};

static const char *const type_names[] = {
    [WHC_NO_TYPE] = "UNSET", [WHC_INTEGER] = "INTEGER", [WHC_BOOLEAN] = "BOOLEAN"};

// The outcome shows a variable's type, and whether it is set. If only the run can tell, a second
// variable keeps track.
static bool is_tracked(const WhcVariable *variable) {
    return variable->types == WHC_EITHER || !variable->is_surely_set;
}

static void put_expression(WhcWriter *writer, const DtNode *node, const DtNode *parent);

static void put_operand(WhcWriter *writer, const DtNode *node, const DtNode *parent) {
    bool bracketed = node->kind == WH_BINARY || node->kind == WH_UNARY ||
                     (node->kind == WH_INT && parent->kind == WH_UNARY);
    whc_put(writer, bracketed ? "(" : "");
    put_expression(writer, node, parent);
    whc_put(writer, bracketed ? ")" : "");
}

static void put_unary(WhcWriter *writer, const WhUnary *unary) {
    const char *sign = unary->op == WH_NEG ? "-" : "+";
    whc_put(writer, whc_types(&writer->survey, &unary->node) == WHC_BOOLEAN ? "!" : sign);
    put_operand(writer, unary->operand, &unary->node);
}

static void put_expression(WhcWriter *writer, const DtNode *node, const DtNode *parent) {
    if (node->kind == WH_INT) {
        int64_t value = 0;
        dt_integer_to_int64(((const WhInt *)node)->value, &value);
        whc_put_literal(writer, value, parent);
    } else if (node->kind == WH_NAME) {
        whc_put_name(writer, 'v', whc_variable(&writer->survey, node));
    } else if (node->kind == WH_UNARY) {
        put_unary(writer, (const WhUnary *)node);
    } else {
        put_operand(writer, ((const WhBinary *)node)->left, node);
        whc_put(writer, operators[((const WhBinary *)node)->op]);
        put_operand(writer, ((const WhBinary *)node)->right, node);
    }
}

// In this form only a name can have either type.
static void put_type(WhcWriter *writer, const DtNode *expression) {
    WhcTypes types = whc_types(&writer->survey, expression);
    if (types == WHC_EITHER) {
        whc_put_name(writer, 't', whc_variable(&writer->survey, expression));
    } else {
        whc_put(writer, type_names[types]);
    }
}

static void put_assignment(WhcWriter *writer, const WhAssign *assign) {
    const WhcVariable *target = whc_variable(&writer->survey, assign->target);
    whc_line(writer, "");
    whc_put_name(writer, 'v', target);
    whc_put(writer, " = ");
    put_expression(writer, assign->value, &assign->node);
    if (is_tracked(target)) {
        whc_put(writer, ", ");
        whc_put_name(writer, 't', target);
        whc_put(writer, " = ");
        put_type(writer, assign->value);
    }
    whc_put(writer, ";");
}

static void put_write(WhcWriter *writer, const WhWrite *write) {
    whc_line(writer, "output(");
    put_type(writer, write->value);
    whc_put(writer, ", ");
    put_expression(writer, write->value, &write->node);
    whc_put(writer, ");");
}

static void put_declaration(WhcWriter *writer, const WhcVariable *variable) {
    whc_line(writer, variable->types == WHC_BOOLEAN ? "bool " : "long long ");
    whc_put_name(writer, 'v', variable);
    whc_put(writer, " = 0;");
    if (is_tracked(variable)) {
        whc_put(writer, " Tag ");
        whc_put_name(writer, 't', variable);
        whc_put(writer, " = UNSET;");
    }
}

static void put_last_value(WhcWriter *writer, const WhcVariable *variable, size_t offset) {
    whc_line(writer, "keep(first + ");
    dt_put_format(&writer->body, "%zu, ", offset);
    if (is_tracked(variable)) {
        whc_put_name(writer, 't', variable);
    } else {
        whc_put(writer, type_names[variable->types]);
    }
    whc_put(writer, ", ");
    whc_put_name(writer, 'v', variable);
    whc_put(writer, ");");
}

static void put_command(WhcWriter *writer, const DtNode *node);

static void put_block(WhcWriter *writer, const WhBlock *block) {
    WhcScope scope = whc_enter(&writer->survey, block);
    whc_open_block(writer, scope);
    for (size_t i = 0; i < scope.count; i++) {
        if (scope.variables[i].is_mentioned) {
            put_declaration(writer, &scope.variables[i]);
        }
    }
    put_command(writer, block->body);
    for (size_t i = 0; i < scope.count; i++) {
        if (scope.variables[i].is_mentioned) {
            put_last_value(writer, &scope.variables[i], i);
        }
    }
    whc_close_block(writer, scope);
}

// The time that a command takes whichever way its tests go.
static size_t least_time(const DtNode *node) {
    if (node->kind == WH_BLOCK) {
        return 1 + least_time(((const WhBlock *)node)->body);
    }
    if (node->kind != WH_SEQUENCE) {
        return node->kind != WH_SKIP;
    }
    size_t time = 0;
    for (size_t i = 0; i < ((const WhSequence *)node)->items.count; i++) {
        time += least_time(((const WhSequence *)node)->items.items[i]);
    }
    return time;
}

static void put_body(WhcWriter *writer, const DtNode *body, size_t tests) {
    size_t time = tests + least_time(body);
    writer->depth++;
    if (time) {
        whc_line(writer, "ticks += ");
        dt_put_format(&writer->body, "%zu;", time);
    }
    put_command(writer, body);
    writer->depth--;
    whc_line(writer, "}");
}

static void put_if(WhcWriter *writer, const WhIf *branch) {
    whc_line(writer, "if (");
    put_expression(writer, branch->cond, &branch->node);
    whc_put(writer, ") {");
    put_body(writer, branch->then, 0);
    if (branch->otherwise->kind != WH_SKIP) {
        whc_put(writer, " else {");
        put_body(writer, branch->otherwise, 0);
    }
}

static void put_while(WhcWriter *writer, const WhWhile *loop) {
    whc_line(writer, "while (");
    put_expression(writer, loop->cond, &loop->node);
    whc_put(writer, ") {");
    put_body(writer, loop->body, 1);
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
        put_write(writer, (const WhWrite *)node);
        break;
    case WH_IF:
        put_if(writer, (const WhIf *)node);
        break;
    case WH_WHILE:
        put_while(writer, (const WhWhile *)node);
        break;
    case WH_BLOCK:
        put_block(writer, (const WhBlock *)node);
        break;
    default:
        break;
    }
}

void whc_put_plain(WhcWriter *writer, const DtNode *program) {
    whc_line(writer, "long long ticks = ");
    dt_put_format(&writer->body, "%zu;", least_time(program));
    put_command(writer, program);
    whc_line(writer, "elapsed = ticks;");
}
