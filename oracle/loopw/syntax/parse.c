#include "oracle/loopw/syntax/parse.h"

static DtNode *parse_expression(DtParser *p, LwLevel level);
static DtNode *parse_type(DtParser *p);
static DtNode *parse_block(DtParser *p, DtOpener opener);
static DtNode *parse_phrase(DtParser *p);

// A node that starts at the token.
static void *node_here(DtParser *p, LwKind kind) {
    return dt_node(p, kind, p->token.place);
}

// list = "(" [item {separator item}] ")"
static DtList parse_list(DtParser *p, DtNode *(*parse_item)(DtParser *), unsigned separator) {
    DtList list = {.present = true};
    DtOpener opener = dt_open(p, LW_TK_OPEN);
    if (!dt_at(p, LW_TK_CLOSE)) {
        list = dt_parse_list(p, parse_item, separator);
    }
    if (!dt_accept(p, LW_TK_CLOSE)) {
        dt_unclosed(p, separator == LW_TK_COMMA ? "\",\" or \")\"" : "\";\" or \")\"", opener);
    }
    return list;
}

static DtList parse_optional_list(DtParser *p, DtNode *(*parse_item)(DtParser *),
                                  unsigned separator) {
    return dt_at(p, LW_TK_OPEN) ? parse_list(p, parse_item, separator) : (DtList){.present = true};
}

// mode = ["in"] ["out"]
LwMode lw_parse_mode(DtParser *p) {
    bool in = dt_accept(p, LW_TK_IN);
    bool out = dt_accept(p, LW_TK_OUT);
    return !out ? LW_IN : in ? LW_IN_OUT : LW_OUT;
}

// parameter = mode type
static DtNode *parse_parameter(DtParser *p) {
    LwFormal *parameter = node_here(p, LW_PARAMETER);
    parameter->mode = lw_parse_mode(p);
    parameter->type = parse_type(p);
    return &parameter->node;
}

// type = "int" | "bool" | "void" | "proc" [list of parameter]
static DtNode *parse_type(DtParser *p) {
    switch (p->token.kind) {
    case LW_TK_INT:
        return dt_take_node(p, LW_INT_TYPE);
    case LW_TK_BOOL:
        return dt_take_node(p, LW_BOOL_TYPE);
    case LW_TK_VOID:
        return dt_take_node(p, LW_VOID_TYPE);
    case LW_TK_PROC: {
        dt_enter(p);
        LwProcType *type = dt_take_node(p, LW_PROC_TYPE);
        type->params = parse_optional_list(p, parse_parameter, LW_TK_COMMA);
        dt_leave(p);
        return &type->node;
    }
    default:
        dt_expected(p, "a type: int, bool, void or proc(...)");
    }
}

// formal = name ":" mode type
static DtNode *parse_formal(DtParser *p) {
    LwFormal *formal = node_here(p, LW_FORMAL);
    formal->name = dt_parse_name(p);
    dt_expect(p, LW_TK_COLON);
    formal->mode = lw_parse_mode(p);
    formal->type = parse_type(p);
    return &formal->node;
}

// procedure = "procedure" name [list of formal] "is" block [name]
//           | "proc" [list of formal] "is" block
static DtNode *parse_procedure(DtParser *p, LwKind kind) {
    DtOpener opener = {p->token.kind, p->token.place};
    LwProcedure *procedure = dt_take_node(p, kind);
    if (kind == LW_PROCEDURE) {
        procedure->name = dt_parse_name(p);
    }
    procedure->formals = parse_optional_list(p, parse_formal, LW_TK_SEMICOLON);
    dt_expect(p, LW_TK_IS);
    procedure->body = parse_block(p, opener);
    dt_advance_if(p, kind == LW_PROCEDURE && dt_at_name(p) &&
                         dt_text_equal(p->token.text, procedure->name));
    return &procedure->node;
}

// integer = ["-"] digits
static DtNode *parse_integer(DtParser *p) {
    LwInt *literal = node_here(p, LW_INT);
    bool negative = dt_accept(p, LW_TK_MINUS);
    if (negative && !dt_at(p, DT_TK_INTEGER)) {
        dt_refuse(p, p->previous.place, "only a number can be negated; write 0 - ...");
    }
    literal->value = dt_parse_integer(p, negative);
    return &literal->node;
}

static DtNode *parse_bracketed(DtParser *p) {
    DtOpener opener = dt_open(p, LW_TK_OPEN);
    DtNode *inner = parse_expression(p, LW_LEVEL_OR);
    dt_close(p, opener);
    return inner;
}

// operand = name | integer | "true" | "false" | procedure | "not" comparison | "(" expression ")"
static DtNode *parse_operand(DtParser *p) {
    switch (p->token.kind) {
    case DT_TK_NAME:
    case DT_TK_QUOTED_NAME: {
        LwName *name = node_here(p, LW_NAME);
        name->name = dt_parse_name(p);
        return &name->node;
    }
    case DT_TK_INTEGER:
    case LW_TK_MINUS:
        return parse_integer(p);
    case LW_TK_TRUE:
    case LW_TK_FALSE: {
        LwBool *literal = dt_take_node(p, LW_BOOL);
        literal->value = p->previous.kind == LW_TK_TRUE;
        return &literal->node;
    }
    case LW_TK_PROC:
        return parse_procedure(p, LW_PROC_VALUE);
    case LW_TK_NOT: {
        LwNot *negation = dt_take_node(p, LW_NOT);
        negation->operand = parse_expression(p, LW_LEVEL_NOT);
        return &negation->node;
    }
    case LW_TK_OPEN:
        return parse_bracketed(p);
    default:
        dt_expected(p, "an expression");
    }
}

static bool at_operator(const DtParser *p, LwLevel level) {
    unsigned kind = p->token.kind;
    return kind >= LW_TK_PLUS && kind <= LW_TK_OR &&
           lw_level_of((LwOperator)(kind - LW_TK_PLUS)) >= level;
}

// expression = operand {operator operand}, where each operator is of `level` or tighter
static DtNode *parse_operators(DtParser *p, DtNode *left, LwLevel level) {
    for (unsigned links = 1; at_operator(p, level); links++) {
        dt_check_chain(p, links);
        LwBinary *binary = dt_take_node(p, LW_BINARY);
        binary->op = (LwOperator)(p->previous.kind - LW_TK_PLUS);
        binary->left = left;
        binary->right = parse_expression(p, (LwLevel)(lw_level_of(binary->op) + 1));
        left = &binary->node;
    }
    return left;
}

static DtNode *parse_expression(DtParser *p, LwLevel level) {
    dt_enter(p);
    DtNode *expression = parse_operators(p, parse_operand(p), level);
    dt_leave(p);
    return expression;
}

static DtNode *parse_any_expression(DtParser *p) {
    return parse_expression(p, LW_LEVEL_OR);
}

// object = name ":" type [":=" expression] | name ":" "constant" type ":=" expression
static DtNode *parse_object(DtParser *p) {
    DtPlace place = p->token.place;
    DtText name = dt_parse_name(p);
    if (!dt_accept(p, LW_TK_COLON)) {
        dt_expected(p, "\":\" in a declaration (commands come after \"begin\")");
    }
    bool is_constant = dt_accept(p, LW_TK_CONSTANT);
    LwObject *object = dt_node(p, is_constant ? LW_CONSTANT : LW_VARIABLE, place);
    object->name = name;
    object->type = parse_type(p);
    if (is_constant || dt_at(p, LW_TK_BECOMES)) {
        dt_expect(p, LW_TK_BECOMES);
        object->value = parse_any_expression(p);
    }
    return &object->node;
}

// block = {(procedure | object) ";"} "begin" [commands] "end"
static DtNode *parse_block(DtParser *p, DtOpener opener) {
    dt_enter(p);
    LwDeclare *block = dt_node(p, LW_DECLARE, opener.place);
    block->decls.present = true;
    while (dt_at(p, LW_TK_PROCEDURE) || dt_at_name(p)) {
        dt_append(p, &block->decls,
                  dt_at_name(p) ? parse_object(p) : parse_procedure(p, LW_PROCEDURE));
        dt_expect(p, LW_TK_SEMICOLON);
    }
    if (!dt_at(p, LW_TK_BEGIN)) {
        dt_unclosed(p, "a declaration or \"begin\"", opener);
    }
    DtOpener begin = dt_open(p, LW_TK_BEGIN);
    if (!dt_at(p, LW_TK_END)) {
        block->body = lw_parse_commands(p);
    }
    dt_close_with(p, begin, LW_TK_END);
    dt_leave(p);
    return &block->node;
}

static void parse_end(DtParser *p, DtOpener opener, unsigned word) {
    if (!dt_accept(p, LW_TK_END) || !dt_accept(p, word)) {
        dt_unclosed(p, word == LW_TK_IF ? "\"end if\"" : "\"end loop\"", opener);
    }
}

// if = "if" expression "then" commands ["else" commands] "end" "if"
static DtNode *parse_if(DtParser *p) {
    LwIf *command = node_here(p, LW_IF);
    DtOpener opener = dt_open(p, LW_TK_IF);
    command->cond = parse_any_expression(p);
    dt_expect(p, LW_TK_THEN);
    command->then = lw_parse_commands(p);
    command->otherwise = dt_accept(p, LW_TK_ELSE) ? lw_parse_commands(p) : node_here(p, LW_NULL);
    parse_end(p, opener, LW_TK_IF);
    return &command->node;
}

// loop = "loop" commands "end" "loop"
static DtNode *parse_loop(DtParser *p, DtOpener opener) {
    dt_expect(p, LW_TK_LOOP);
    DtNode *body = lw_parse_commands(p);
    parse_end(p, opener, LW_TK_LOOP);
    return body;
}

// while = "while" expression loop
static DtNode *parse_while(DtParser *p) {
    LwWhile *command = node_here(p, LW_WHILE);
    DtOpener opener = dt_open(p, LW_TK_WHILE);
    command->cond = parse_any_expression(p);
    command->body = parse_loop(p, opener);
    return &command->node;
}

// for = "for" name "in" expression ".." expression loop
static DtNode *parse_for(DtParser *p) {
    LwFor *command = node_here(p, LW_FOR);
    DtOpener opener = dt_open(p, LW_TK_FOR);
    command->counter = dt_parse_name(p);
    dt_expect(p, LW_TK_IN);
    command->from = parse_any_expression(p);
    dt_expect(p, LW_TK_DOTS);
    command->to = parse_any_expression(p);
    command->body = parse_loop(p, opener);
    return &command->node;
}

// assign = name ":=" expression
static DtNode *parse_assign(DtParser *p) {
    LwAssign *command = node_here(p, LW_ASSIGN);
    command->name = dt_parse_name(p);
    dt_expect(p, LW_TK_BECOMES);
    command->value = parse_any_expression(p);
    return &command->node;
}

// call = expression list of expression. Without the list, this gives the expression back.
static DtNode *parse_call(DtParser *p, DtPlace place, DtNode *callee) {
    if (!dt_at(p, LW_TK_OPEN)) {
        return callee;
    }
    LwCall *command = dt_node(p, LW_CALL, place);
    command->callee = callee;
    command->args = parse_list(p, parse_any_expression, LW_TK_COMMA);
    return &command->node;
}

static bool is_command(const DtNode *node) {
    return lw_schema.kinds[node->kind].sorts & LW_SORT_COMMAND;
}

static DtNode *require_command(DtParser *p, DtNode *phrase) {
    if (phrase->kind == LW_NAME) {
        dt_expected(p, "\":=\" or \"(\"");
    }
    if (!is_command(phrase)) {
        dt_refuse(p, dt_place_of(phrase),
                  "expected a command, found an expression; an assignment is written X := ...");
    }
    return phrase;
}

static bool at_end_of_commands(const DtParser *p) {
    return dt_at(p, LW_TK_END) || dt_at(p, LW_TK_ELSE) || dt_at(p, LW_TK_CLOSE) ||
           dt_at(p, DT_TK_EOF);
}

// commands = command {";" command} [";"]
static LwSequence *parse_sequence(DtParser *p, DtPlace place, DtNode *first) {
    LwSequence *sequence = dt_node(p, LW_SEQUENCE, place);
    dt_append(p, &sequence->items, first);
    while (!at_end_of_commands(p)) {
        dt_expect(p, LW_TK_SEMICOLON);
        if (!at_end_of_commands(p)) {
            dt_append(p, &sequence->items, require_command(p, parse_phrase(p)));
        }
    }
    return sequence;
}

// Only what follows a bracket tells whether it holds commands or a callee.
static DtNode *parse_bracketed_phrase(DtParser *p) {
    DtOpener opener = dt_open(p, LW_TK_OPEN);
    DtNode *inner = parse_phrase(p);
    if (is_command(inner)) {
        inner = &parse_sequence(p, opener.place, inner)->node;
    }
    dt_close(p, opener);
    return is_command(inner) ? inner
                             : parse_call(p, opener.place, parse_operators(p, inner, LW_LEVEL_OR));
}

static bool at_expression(const DtParser *p) {
    return dt_at_name(p) || dt_at(p, DT_TK_INTEGER) || dt_at(p, LW_TK_MINUS) ||
           dt_at(p, LW_TK_TRUE) || dt_at(p, LW_TK_FALSE) || dt_at(p, LW_TK_NOT) ||
           dt_at(p, LW_TK_PROC);
}

// command = "null" | if | while | for | "declare" block | "(" commands ")" | assign | call
static DtNode *choose_phrase(DtParser *p) {
    DtPlace place = p->token.place;
    switch (p->token.kind) {
    case LW_TK_NULL:
        return dt_take_node(p, LW_NULL);
    case LW_TK_IF:
        return parse_if(p);
    case LW_TK_WHILE:
        return parse_while(p);
    case LW_TK_FOR:
        return parse_for(p);
    case LW_TK_DECLARE:
        return parse_block(p, dt_open(p, LW_TK_DECLARE));
    case LW_TK_OPEN:
        return parse_bracketed_phrase(p);
    case LW_TK_BEGIN:
    case LW_TK_PROCEDURE:
        dt_expected(p, "a command (a block starts with \"declare\")");
    default:
        if (!at_expression(p)) {
            dt_expected(p, "a command");
        }
        return dt_at_name(p) && dt_peek(p, 1) == LW_TK_BECOMES
                   ? parse_assign(p)
                   : parse_call(p, place, parse_any_expression(p));
    }
}

// A command, or an expression that may yet turn out to be a callee.
static DtNode *parse_phrase(DtParser *p) {
    dt_enter(p);
    DtNode *phrase = choose_phrase(p);
    dt_leave(p);
    return phrase;
}

DtNode *lw_parse_commands(DtParser *p) {
    DtPlace place = p->token.place;
    LwSequence *sequence = parse_sequence(p, place, require_command(p, parse_phrase(p)));
    return sequence->items.count == 1 ? sequence->items.items[0] : &sequence->node;
}
