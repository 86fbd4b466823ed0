// While's recursive-descent parser.
#include "oracle/while/syntax/syntax.h"

static DtNode *parse_expression(DtParser *p, WhLevel least);
static DtNode *parse_command(DtParser *p);

// The index of the operator at the token, if it binds at least that tightly; otherwise `count`.
static unsigned operator_at(const DtParser *p, const WhOperator *table, unsigned count,
                            WhLevel least) {
    unsigned op = 0;
    while (op < count && !(dt_at(p, table[op].token) && table[op].level >= least)) {
        op++;
    }
    return op;
}

// primary = ["-"] integer | name | "(" expression ")"
static DtNode *parse_primary(DtParser *p) {
    if (dt_at(p, TK_MINUS) || dt_at(p, DT_TK_INTEGER)) {
        WhInt *literal = dt_node(p, WH_INT, p->token.place);
        literal->value = dt_parse_integer(p, dt_accept(p, TK_MINUS));
        return &literal->node;
    }
    if (dt_at_name(p)) {
        WhName *name = dt_node(p, WH_NAME, p->token.place);
        name->name = dt_parse_name(p);
        return &name->node;
    }
    if (dt_at(p, TK_NOT)) {
        dt_refuse(p, p->token.place, "\"not\" binds loosely, so here it needs brackets: (not ...)");
    }
    if (!dt_at(p, TK_OPEN)) {
        dt_expected(p, "an expression");
    }
    DtOpener opener = dt_open(p, TK_OPEN);
    DtNode *inner = parse_expression(p, WH_LEVEL_OR);
    dt_close(p, opener);
    return inner;
}

// operand = prefix expression | primary
static DtNode *parse_operand(DtParser *p, WhLevel least) {
    unsigned op = operator_at(p, wh_prefixes, WH_UNARY_COUNT, least);
    if (op == WH_UNARY_COUNT || (op == WH_NEG && dt_peek(p, 1) == DT_TK_INTEGER)) {
        return parse_primary(p);
    }
    WhUnary *unary = dt_take_node(p, WH_UNARY);
    unary->op = (WhUnaryOp)op;
    unary->operand = parse_expression(p, wh_prefixes[op].level);
    return &unary->node;
}

// expression = operand {infix expression}
static DtNode *parse_expression(DtParser *p, WhLevel least) {
    dt_enter(p);
    DtNode *left = parse_operand(p, least);
    bool compared = false;
    unsigned op = 0;
    for (unsigned links = 1;
         (op = operator_at(p, wh_infixes, WH_BINARY_COUNT, least)) < WH_BINARY_COUNT; links++) {
        WhLevel level = wh_infixes[op].level;
        if (compared && level == WH_LEVEL_COMPARE) {
            dt_refuse(p, p->token.place, "comparisons do not chain; use \"and\", or brackets");
        }
        compared = level == WH_LEVEL_COMPARE;
        dt_check_chain(p, links);
        WhBinary *binary = dt_take_node(p, WH_BINARY);
        *binary = (WhBinary){binary->node, (WhBinaryOp)op, left, parse_expression(p, level + 1)};
        left = &binary->node;
    }
    dt_leave(p);
    return left;
}

static bool at_end_of_body(const DtParser *p) {
    return dt_at(p, TK_END) || dt_at(p, TK_DOT) || dt_at(p, DT_TK_EOF);
}

// commands = command {";" command} [";"]
static WhSequence *parse_commands(DtParser *p, DtPlace place) {
    WhSequence *sequence = dt_node(p, WH_SEQUENCE, place);
    do {
        dt_append(p, &sequence->items, parse_command(p));
    } while (dt_accept(p, TK_SEMICOLON) && !at_end_of_body(p));
    return sequence;
}

static DtNode *alone_if_one(WhSequence *sequence) {
    return sequence->items.count == 1 ? sequence->items.items[0] : &sequence->node;
}

// block = "var" name {"," name} ";" {the same} commands
static DtNode *parse_block(DtParser *p, DtPlace place) {
    WhBlock *block = dt_node(p, WH_BLOCK, place);
    while (dt_accept(p, TK_VAR)) {
        do {
            dt_append_name(p, &block->names, dt_parse_name(p));
        } while (dt_accept(p, TK_COMMA));
        dt_expect(p, TK_SEMICOLON);
    }
    block->body = alone_if_one(parse_commands(p, p->token.place));
    return &block->node;
}

// compound = "begin" (block | commands) "end"
static DtNode *parse_compound(DtParser *p) {
    DtOpener opener = dt_open(p, TK_BEGIN);
    DtNode *node =
        dt_at(p, TK_VAR) ? parse_block(p, opener.place) : &parse_commands(p, opener.place)->node;
    if (!dt_accept(p, TK_END)) {
        dt_unclosed(p, "\";\", or the \"end\"", opener);
    }
    return node;
}

static DtNode *parse_skip(DtParser *p) {
    return dt_take_node(p, WH_SKIP);
}

// if = "if" expression "then" command ["else" command]
static DtNode *parse_if(DtParser *p) {
    WhIf *branch = dt_take_node(p, WH_IF);
    branch->cond = parse_expression(p, WH_LEVEL_OR);
    dt_expect(p, TK_THEN);
    branch->then = parse_command(p);
    branch->otherwise =
        dt_accept(p, TK_ELSE) ? parse_command(p) : dt_node(p, WH_SKIP, dt_place_of(&branch->node));
    return &branch->node;
}

// while = "while" expression "do" command
static DtNode *parse_while(DtParser *p) {
    WhWhile *loop = dt_take_node(p, WH_WHILE);
    loop->cond = parse_expression(p, WH_LEVEL_OR);
    dt_expect(p, TK_DO);
    loop->body = parse_command(p);
    return &loop->node;
}

// write = "write" expression
static DtNode *parse_write(DtParser *p) {
    WhWrite *write = dt_take_node(p, WH_WRITE);
    write->value = parse_expression(p, WH_LEVEL_OR);
    return &write->node;
}

static void require_command(DtParser *p) {
    if (dt_at(p, TK_VAR)) {
        dt_refuse(p, p->token.place, "declarations stand right after a \"begin\"");
    }
    if (dt_at(p, TK_ELSE) && p->previous.kind == TK_SEMICOLON) {
        dt_refuse(p, p->previous.place, "there is no \";\" before \"else\"");
    }
    if (!dt_at_name(p) && !dt_at(p, DT_TK_INTEGER) && !dt_at(p, TK_OPEN) &&
        operator_at(p, wh_prefixes, WH_UNARY_COUNT, WH_LEVEL_OR) == WH_UNARY_COUNT) {
        dt_expected(p, "a command");
    }
}

// assignment = expression ":=" expression
static DtNode *parse_assignment(DtParser *p) {
    require_command(p);
    WhAssign *assign = dt_node(p, WH_ASSIGN, p->token.place);
    assign->target = parse_expression(p, WH_LEVEL_OR);
    const WhBinary *slip = (const WhBinary *)assign->target;
    if (!dt_at(p, TK_BECOMES) && slip->node.kind == WH_BINARY && slip->op == WH_EQ) {
        dt_refuse(p, dt_place_of(&slip->node), "= compares; assign with :=");
    }
    dt_expect(p, TK_BECOMES);
    assign->value = parse_expression(p, WH_LEVEL_OR);
    return &assign->node;
}

static DtNode *parse_command(DtParser *p) {
    static DtNode *(*const productions[TK_COUNT])(DtParser *) = {[TK_BEGIN] = parse_compound,
                                                                 [TK_SKIP] = parse_skip,
                                                                 [TK_IF] = parse_if,
                                                                 [TK_WHILE] = parse_while,
                                                                 [TK_WRITE] = parse_write};
    dt_enter(p);
    DtNode *command =
        productions[p->token.kind] ? productions[p->token.kind](p) : parse_assignment(p);
    dt_leave(p);
    return command;
}

// program = (block | commands) ["."]
DtNode *wh_parse_program(DtParser *p) {
    DtPlace place = p->token.place;
    DtNode *program =
        dt_at(p, TK_VAR) ? parse_block(p, place) : alone_if_one(parse_commands(p, place));
    dt_expect_end(p, dt_accept(p, TK_DOT) ? "the end of the program"
                                          : "\";\" or the end of the program");
    return program;
}
