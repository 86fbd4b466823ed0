// Statements, and the program.
#include "oracle/minimaple/syntax/parser.h"

static bool at_separator(const DtParser *p) {
    return dt_at(p, MM_TK_SEMICOLON) || dt_at(p, MM_TK_COLON);
}

void mm_skip_separators(DtParser *p) {
    while (at_separator(p)) {
        dt_advance(p);
    }
}

static bool at_block_end(const DtParser *p) {
    switch (p->token.kind) {
    case DT_TK_EOF:
    case MM_TK_END:
    case MM_TK_FI:
    case MM_TK_OD:
    case MM_TK_ELIF:
    case MM_TK_ELSE:
    case MM_TK_CATCH:
    case MM_TK_FINALLY:
    case MM_TK_QUIT:
        return true;
    default:
        return false;
    }
}

static bool at_statement_end(const DtParser *p) {
    return at_separator(p) || at_block_end(p);
}

// The last statement of a block needs no separator.
void mm_end_statement(DtParser *p) {
    if (!at_statement_end(p) || dt_at(p, MM_TK_QUIT)) {
        dt_expected(p, "\";\"");
    }
    mm_skip_separators(p);
}

// The opener's kind is the word that may follow "end".
void mm_close_with_end(DtParser *p, DtOpener opener) {
    if ((opener.kind == MM_TK_IF && dt_accept(p, MM_TK_FI)) ||
        (opener.kind == MM_TK_DO && dt_accept(p, MM_TK_OD))) {
        return;
    }
    mm_outside_if_at(p, MM_TK_QUIT, "quitting before the end of the program");
    bool ends = dt_accept(p, MM_TK_END);
    if (ends && dt_accept(p, opener.kind)) {
        return;
    }
    if (!ends || dt_at(p, MM_TK_IF) || dt_at(p, MM_TK_DO) || dt_at(p, MM_TK_TRY) ||
        dt_at(p, MM_TK_PROC) || dt_at(p, MM_TK_MODULE)) {
        dt_unclosed(p, dt_format(p->arena, "\"end %s\"", p->lexicon->spellings[opener.kind]),
                    opener);
    }
}

static DtList parse_optional_block(DtParser *p, unsigned keyword) {
    if (!dt_accept(p, keyword)) {
        return (DtList){0};
    }
    DtList block = mm_parse_block(p);
    block.present = true;
    return block;
}

// if = "if" condition "then" block {"elif" condition "then" block} ["else" block] end
static DtNode *parse_if(DtParser *p) {
    MmIf *choice = dt_node(p, MM_IF, p->token.place);
    DtOpener opener = dt_open(p, MM_TK_IF);
    do {
        MmArm *arm = dt_node(p, MM_ARM, p->previous.place);
        arm->cond = mm_parse_condition(p);
        dt_expect(p, MM_TK_THEN);
        arm->body = mm_parse_block(p);
        dt_append(p, &choice->arms, &arm->node);
    } while (dt_accept(p, MM_TK_ELIF));
    choice->otherwise = parse_optional_block(p, MM_TK_ELSE);
    mm_close_with_end(p, opener);
    return &choice->node;
}

// Where the clause at the token goes, or NULL if none starts there.
static DtNode **clause_at(const DtParser *p, MmLoop *loop, DtNode **over) {
    switch (p->token.kind) {
    case MM_TK_FROM:
        return &loop->from;
    case MM_TK_BY:
        return &loop->by;
    case MM_TK_TO:
        return &loop->to;
    case MM_TK_WHILE:
        return &loop->cond;
    case MM_TK_IN:
        return over;
    default:
        return NULL;
    }
}

// clause = ("from" | "by" | "to") expression | "in" sequence | "while" condition
static void parse_clauses(DtParser *p, MmLoop *loop, DtNode **over) {
    for (DtNode **slot; (slot = clause_at(p, loop, over)) != NULL;) {
        DtToken word = p->token;
        if (*slot) {
            dt_refuse(p, word.place, "this loop already has a \"%s\"", word.text.bytes);
        }
        dt_advance(p);
        *slot = slot == over          ? mm_parse_sequence(p)
                : slot == &loop->cond ? mm_parse_condition(p)
                                      : mm_parse_expression(p);
        if (*over && (loop->from || loop->by || loop->to)) {
            dt_refuse(p, word.place, "a loop has \"in\", or \"from\", \"by\" and \"to\", not both");
        }
    }
}

// loop = ["for" name] {clause} "do" block end
static DtNode *parse_loop(DtParser *p) {
    MmLoop *loop = dt_node(p, MM_LOOP, p->token.place);
    DtNode *over = NULL;
    if (dt_accept(p, MM_TK_FOR)) {
        mm_outside_if_at(p, MM_TK_LOCAL, "declaring a counter in its loop");
        loop->counter = dt_parse_name(p);
        mm_outside_if_at(p, MM_TK_COMMA, "a loop with two variables");
        mm_outside_if_at(p, MM_TK_OPEN_SQUARE, "an indexed name as a counter");
        if (dt_at(p, MM_TK_EQ) || dt_at(p, MM_TK_BECOMES)) {
            dt_refuse(p, p->token.place, "a loop counts as in: for i from 1 to n do");
        }
    }
    parse_clauses(p, loop, &over);
    if (over && !loop->counter.bytes) {
        mm_refuse_outside(p, dt_place_of(&loop->node), "a loop with \"in\" and no \"for\"");
    }
    DtOpener opener = dt_open(p, MM_TK_DO);
    loop->body = mm_parse_block(p);
    mm_close_with_end(p, opener);
    if (!over) {
        return &loop->node;
    }
    MmForIn *each = dt_node(p, MM_FOR_IN, dt_place_of(&loop->node));
    *each = (MmForIn){each->node, loop->counter, over, loop->cond, loop->body};
    return &each->node;
}

// catch = "catch" [string {"," string}] ":" block
static DtNode *parse_catch(DtParser *p) {
    MmCatch *handler = dt_node(p, MM_CATCH, p->previous.place);
    if (dt_at(p, DT_TK_STRING)) {
        handler->prefixes = dt_parse_list(p, mm_parse_string, MM_TK_COMMA);
    }
    if (!dt_accept(p, MM_TK_COLON)) {
        dt_expected(p, handler->prefixes.count ? "\":\"" : "a string or \":\"");
    }
    handler->body = mm_parse_block(p);
    return &handler->node;
}

// try = "try" block {catch} ["finally" block] end
static DtNode *parse_try(DtParser *p) {
    MmTry *attempt = dt_node(p, MM_TRY, p->token.place);
    DtOpener opener = dt_open(p, MM_TK_TRY);
    attempt->body = mm_parse_block(p);
    while (dt_accept(p, MM_TK_CATCH)) {
        dt_append(p, &attempt->catches, parse_catch(p));
    }
    attempt->finally = parse_optional_block(p, MM_TK_FINALLY);
    mm_close_with_end(p, opener);
    return &attempt->node;
}

// exit = ("return" | "error") [expressions]
static DtNode *parse_exit(DtParser *p, MmKind kind) {
    DtPlace place = p->token.place;
    dt_advance(p);
    return mm_items_node(p, kind, place,
                         at_statement_end(p) ? (DtList){0} : mm_parse_expressions(p));
}

// jump = "break" | "next"
static DtNode *parse_jump(DtParser *p, MmKind kind) {
    DtNode *jump = dt_take_node(p, kind);
    if (p->token.place.line == jump->line) {
        mm_outside_if_at(p, DT_TK_INTEGER, "a jump out of several loops");
        mm_outside_if_at(p, DT_TK_NAME, "a jump out of several loops");
        mm_outside_if_at(p, MM_TK_IF, "a jump with its own condition");
    }
    return jump;
}

static const char *name_or_null(const DtNode *node) {
    return node->kind == MM_NAME ? ((const MmName *)node)->name.bytes : NULL;
}

// The T of `type/T`, or of 'type/T' as the paper prints it. NULL for anything else.
static const char *type_to_define(const DtNode *left) {
    if (left->kind != MM_QUOTE) {
        return left->kind == MM_NAME ? mm_defined_type(((const MmName *)left)->name) : NULL;
    }
    const DtNode *quoted = ((const MmOperand *)left)->operand;
    if (quoted->kind != MM_BINARY || ((const MmBinary *)quoted)->op != MM_DIV) {
        return NULL;
    }
    const char *first = name_or_null(((const MmBinary *)quoted)->left);
    return first && strcmp(first, "type") == 0 ? name_or_null(((const MmBinary *)quoted)->right)
                                               : NULL;
}

static void check_target(DtParser *p, const DtNode *target) {
    if (target->kind == MM_CALL) {
        mm_refuse_outside(p, dt_place_of(target), "assignment to a call (a remember table)");
    }
    if (!(mm_schema.kinds[target->kind].sorts & MM_SORT_TARGET)) {
        dt_refuse(p, dt_place_of(target), "only a name, an element or a member can be assigned");
    }
}

// By default Maple does not check the T of x::T := e, so it is dropped.
static DtNode *parse_assignment(DtParser *p, DtNode *left, DtPlace place) {
    MmAssign *assign = dt_node(p, MM_ASSIGN, place);
    if (left->kind == MM_SEQUENCE && ((MmItems *)left)->items.count > 0) {
        assign->targets = ((MmItems *)left)->items;
    } else {
        dt_append(p, &assign->targets,
                  mm_place_test(p, left) ? ((MmTypeTest *)left)->operand : left);
    }
    for (size_t i = 0; i < assign->targets.count; i++) {
        check_target(p, assign->targets.items[i]);
    }
    assign->value = mm_parse_sequence(p);
    mm_outside_if_at(p, MM_TK_BECOMES, "an assignment within an expression");
    return &assign->node;
}

// simple = sequence | targets ":=" sequence | "`type/" name "`" ":=" type
static DtNode *parse_simple(DtParser *p) {
    DtPlace place = p->token.place;
    DtNode *left = mm_parse_sequence(p);
    bool is_bare = left != p->bracketed;
    if (!dt_accept(p, MM_TK_BECOMES)) {
        if (is_bare && name_or_null(left) && strcmp(name_or_null(left), "restart") == 0) {
            mm_refuse_outside(p, place, "\"restart\" after the first statement");
        }
        return left;
    }
    const char *type = is_bare ? type_to_define(left) : NULL;
    if (!type) {
        return parse_assignment(p, left, place);
    }
    MmTypedName *definition = dt_node(p, MM_DEFINE_TYPE, place);
    definition->name = dt_text(type);
    definition->type = mm_parse_type(p);
    return &definition->node;
}

static DtNode *parse_statement(DtParser *p) {
    switch (p->token.kind) {
    case MM_TK_IF:
        return parse_if(p);
    case MM_TK_FOR:
    case MM_TK_FROM:
    case MM_TK_BY:
    case MM_TK_TO:
    case MM_TK_IN:
    case MM_TK_WHILE:
    case MM_TK_DO:
        return parse_loop(p);
    case MM_TK_TRY:
        return parse_try(p);
    case MM_TK_RETURN:
        return parse_exit(p, MM_RETURN);
    case MM_TK_ERROR:
        return parse_exit(p, MM_ERROR);
    case MM_TK_BREAK:
        return parse_jump(p, MM_BREAK);
    case MM_TK_NEXT:
        return parse_jump(p, MM_NEXT);
    case MM_TK_LOCAL:
    case MM_TK_GLOBAL:
    case MM_TK_EXPORT:
    case MM_TK_OPTION:
    case MM_TK_DESCRIPTION:
        mm_refuse_outside(p, p->token.place,
                          dt_format(p->arena,
                                    "\"%s\" anywhere but at the start of a procedure or module",
                                    p->token.text.bytes));
    default:
        return parse_simple(p);
    }
}

// block = [statement] {(";" | ":") [statement]}
DtList mm_parse_block(DtParser *p) {
    DtList block = {0};
    dt_enter(p);
    mm_skip_separators(p);
    while (!at_block_end(p)) {
        dt_append(p, &block, parse_statement(p));
        mm_end_statement(p);
        mm_refuse_unplaced_test(p);
    }
    dt_leave(p);
    return block;
}

// Every run starts afresh, so a restart before anything else changes nothing.
static void skip_restart(DtParser *p) {
    mm_skip_separators(p);
    unsigned next = dt_at_word(p, "restart") ? dt_peek(p, 1) : DT_TK_NAME;
    dt_advance_if(p, next == MM_TK_SEMICOLON || next == MM_TK_COLON || next == DT_TK_EOF);
}

// program = ["restart"] block ["quit"]
DtNode *mm_parse_program(DtParser *p) {
    MmProgram *program = dt_node(p, MM_PROGRAM, p->token.place);
    skip_restart(p);
    program->body = mm_parse_block(p);
    if (dt_accept(p, MM_TK_QUIT)) {
        DtPlace place = p->previous.place;
        mm_skip_separators(p);
        if (!dt_at(p, DT_TK_EOF)) {
            mm_refuse_outside(p, place, "quitting before the end of the program");
        }
    }
    dt_expect_end(p, "a statement");
    return &program->node;
}
