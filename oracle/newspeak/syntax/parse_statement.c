// Blocks, assignments, and the constructs that close with `end`.
#include "oracle/newspeak/syntax/parser.h"

static bool at_block_end(const DtParser *p) {
    NsTokenKind kind = p->token.kind;
    return kind == TK_EOF || kind == TK_END || kind == TK_ELSE || kind == TK_ELSIF ||
           kind == TK_WHEN || kind == TK_CLOSE;
}

// scope = declaration ";" {declaration ";"} block
static DtNode *parse_scope(DtParser *p) {
    NsScope *scope = dt_node(p, NS_SCOPE, p->token.place);
    dt_enter(p);
    while (ns_at_declaration(p)) {
        dt_append(p, &scope->decls, ns_parse_declaration(p));
        if (!at_block_end(p)) {
            dt_expect(p, TK_SEMICOLON);
        }
    }
    if (at_block_end(p)) {
        dt_expected(p, "a value or a statement after the declarations");
    }
    scope->body = ns_parse_block(p, NULL);
    dt_leave(p);
    return &scope->node;
}

// Reads the semicolon after a statement, and says whether the block goes on.
static bool parse_separator(DtParser *p, const DtNode *statement) {
    if (!dt_accept(p, TK_SEMICOLON)) {
        if (p->token.kind >= TK_FIRST_KEYWORD ? !at_block_end(p) : ns_at_bound(p)) {
            dt_expected(p, "\";\"");
        }
        return false;
    }
    // A comparison is never void, so no program that runs has one here. The tree is still valid,
    // and prints with brackets round it.
    const NsBinary *binary = (const NsBinary *)statement;
    if (!at_block_end(p) && statement->kind == NS_BINARY && binary->op == NS_EQ &&
        binary->left->kind == NS_NAME && p->bracketed != statement) {
        dt_refuse(p, dt_place_of(statement), "= compares; to assign, write :=");
    }
    return !at_block_end(p);
}

// block = {statement ";"} (statement [";"] | scope)
// `first` is its first statement if that has been read.
DtNode *ns_parse_block(DtParser *p, DtNode *first) {
    DtPlace place = first ? dt_place_of(first) : p->token.place;
    DtList items = {0};
    for (bool more = true; more; first = NULL) {
        bool is_scope = !first && ns_at_declaration(p);
        if (!first) {
            first = is_scope ? parse_scope(p) : ns_parse_statement(p);
        }
        dt_append(p, &items, first);
        more = !is_scope && parse_separator(p, first);
    }
    if (items.count == 1) {
        return items.items[0];
    }
    NsItems *sequence = dt_node(p, NS_SEQUENCE, place);
    sequence->items = items;
    return &sequence->node;
}

static DtNames target_names(DtParser *p, const DtNode *target) {
    DtList items = target->kind == NS_STRUCTURE ? ((const NsItems *)target)->items : (DtList){0};
    DtNames names = {DT_NEW_ARRAY(p->arena, DtText, items.count), 0};
    while (names.count < items.count && items.items[names.count]->kind == NS_NAME) {
        names.items[names.count] = ((const NsName *)items.items[names.count])->name;
        names.count++;
    }
    if (names.count == 0 || names.count < items.count) {
        dt_refuse(p, p->previous.place, "%s",
                  target->kind == NS_INDEX
                      ? "an element is assigned as a slice, as in v[2..2] := [x]"
                      : "only a name, a slice or names in brackets can be assigned");
    }
    return names;
}

// assignment = (name | name "[" slice "]" | "(" names ")") ":=" statement
static DtNode *parse_assignment(DtParser *p, DtNode *target) {
    if (target->kind == NS_NAME) {
        NsDefinition *assign = dt_node(p, NS_ASSIGN, dt_place_of(target));
        assign->name = ((NsName *)target)->name;
        assign->value = ns_parse_statement(p);
        return &assign->node;
    }
    if (target->kind == NS_ASSIGN_SLICE && !((NsAssignSlice *)target)->value) {
        ((NsAssignSlice *)target)->value = ns_parse_statement(p);
        return target;
    }
    NsUnpack *unpack = dt_node(p, NS_ASSIGN_COMPONENTS, dt_place_of(target));
    unpack->names = target_names(p, target);
    unpack->value = ns_parse_statement(p);
    return &unpack->node;
}

// assertion = "assert" statement "is" skeleton
static DtNode *parse_assertion(DtParser *p) {
    DtOpener opener = dt_open(p, TK_ASSERT);
    NsAssert *assertion = dt_node(p, NS_ASSERT, opener.place);
    assertion->operand = ns_parse_statement(p);
    if (!dt_accept(p, TK_IS)) {
        dt_unclosed(p, "\"is\" and a skeleton", opener);
    }
    assertion->skeleton = ns_parse_form(p, NS_SORT_SKELETON);
    return &assertion->node;
}

// statement = assertion | assignment | expression
DtNode *ns_parse_statement(DtParser *p) {
    dt_enter(p);
    DtNode *node = dt_at(p, TK_ASSERT) ? parse_assertion(p) : ns_parse_expression(p);
    if (dt_accept(p, TK_BECOMES)) {
        node = parse_assignment(p, node);
    }
    dt_leave(p);
    return node;
}

// arms = statement "then" block ["elsif" arms | "else" block]
static DtNode *parse_arms(DtParser *p) {
    NsIf *node = dt_node(p, NS_IF, p->previous.place);
    dt_enter(p);
    node->cond = ns_parse_statement(p);
    dt_expect(p, TK_THEN);
    node->then = ns_parse_block(p, NULL);
    if (dt_accept(p, TK_ELSIF)) {
        node->otherwise = parse_arms(p);
    } else if (dt_accept(p, TK_ELSE)) {
        node->otherwise = ns_parse_block(p, NULL);
    }
    dt_leave(p);
    return &node->node;
}

// case = statement "is" limb {limb} [("else" | "when" "others" "=>") block]
// limb = "when" test "=>" block
static DtNode *parse_case(DtParser *p) {
    NsCase *node = dt_node(p, NS_CASE, p->previous.place);
    node->subject = ns_parse_statement(p);
    dt_expect(p, TK_IS);
    do {
        NsLimb *limb = dt_node(p, NS_LIMB, dt_open(p, TK_WHEN).place);
        limb->test = ns_parse_test(p);
        dt_expect(p, TK_ARROW);
        limb->body = ns_parse_block(p, NULL);
        dt_append(p, &node->limbs, &limb->node);
    } while (dt_at(p, TK_WHEN) && dt_peek(p, 1) != TK_OTHERS);
    if (dt_accept(p, TK_WHEN)) {
        dt_expect(p, TK_OTHERS);
        dt_expect(p, TK_ARROW);
        node->otherwise = ns_parse_block(p, NULL);
    } else if (dt_accept(p, TK_ELSE)) {
        node->otherwise = ns_parse_block(p, NULL);
    }
    return &node->node;
}

// body = ("loop" | "collect") block. If it collects, the node becomes of that kind.
static DtNode *parse_loop_body(DtParser *p, DtNode *loop, NsKind collecting) {
    if (dt_accept(p, TK_COLLECT)) {
        loop->kind = (uint16_t)collecting;
    } else if (!dt_accept(p, TK_LOOP)) {
        dt_expected(p, "\"loop\" or \"collect\"");
    }
    return ns_parse_block(p, NULL);
}

// vector loop = name "of" statement {"," name "of" statement} ["at" name] body
static DtNode *parse_vector_loop(DtParser *p, DtPlace place) {
    NsVectorLoop *loop = dt_node(p, NS_FOR_VECTORS, place);
    do {
        NsOver *over = dt_node(p, NS_OVER, p->token.place);
        over->name = dt_parse_name(p);
        dt_expect(p, TK_OF);
        over->vector = ns_parse_statement(p);
        dt_append(p, &loop->over, &over->node);
    } while (dt_accept(p, TK_COMMA));
    if (dt_accept_word(p, "at")) {
        loop->counter = dt_parse_name(p);
    }
    loop->body = parse_loop_body(p, &loop->node, NS_COLLECT_VECTORS);
    return &loop->node;
}

// stepped loop = name "from" statement "to" statement ["by" statement] "loop" block
static DtNode *parse_stepped_loop(DtParser *p, DtText counter, DtPlace place) {
    NsStepLoop *loop = dt_node(p, NS_FOR_STEP, place);
    loop->counter = counter;
    loop->from = ns_parse_statement(p);
    if (!dt_accept_word(p, "to")) {
        dt_expected(p, "\"to\"");
    }
    loop->to = ns_parse_statement(p);
    loop->step = dt_accept_word(p, "by") ? ns_parse_statement(p) : NULL;
    dt_expect(p, TK_LOOP);
    loop->body = ns_parse_block(p, NULL);
    return &loop->node;
}

// for = name "in" range body | vector loop | stepped loop
static DtNode *parse_for(DtParser *p) {
    DtPlace place = p->previous.place;
    if (dt_peek(p, 1) == TK_OF) {
        return parse_vector_loop(p, place);
    }
    DtText counter = dt_parse_name(p);
    if (dt_accept_word(p, "from")) {
        return parse_stepped_loop(p, counter, place);
    }
    if (!dt_accept(p, TK_IN)) {
        dt_expected(p, "\"in\", \"of\" or \"from\"");
    }
    if (dt_at_name(p) && (dt_peek(p, 1) == TK_LOOP || dt_peek(p, 1) == TK_COLLECT)) {
        dt_refuse(p, p->previous.place,
                  "\"in\" takes a range; for a vector's elements write \"of\"");
    }
    NsRangeLoop *loop = dt_node(p, NS_FOR_RANGE, place);
    loop->counter = counter;
    loop->range = ns_parse_range(p);
    loop->body = parse_loop_body(p, &loop->node, NS_COLLECT_RANGE);
    return &loop->node;
}

// during = range "loop" block
static DtNode *parse_during(DtParser *p) {
    NsTimeLoop *loop = dt_node(p, NS_FOR_TIME, p->previous.place);
    loop->range = ns_parse_range(p);
    dt_expect(p, TK_LOOP);
    loop->body = ns_parse_block(p, NULL);
    return &loop->node;
}

// timed = range "do" block
static DtNode *parse_timed(DtParser *p) {
    NsKind kind = p->previous.kind == TK_WITHIN ? NS_TAKES : NS_ASSERT_TIME;
    NsTimed *timed = dt_node(p, kind, p->previous.place);
    timed->range = ns_parse_range(p);
    dt_expect(p, TK_DO);
    timed->operand = ns_parse_block(p, NULL);
    return &timed->node;
}

// package = names "is" declaration {";" declaration} [";"] "in" block
static DtNode *parse_package(DtParser *p) {
    NsScope *package = dt_node(p, NS_PACKAGE, p->previous.place);
    package->names = ns_parse_names(p);
    dt_expect(p, TK_IS);
    do {
        dt_append(p, &package->decls, ns_parse_declaration(p));
    } while (dt_accept(p, TK_SEMICOLON) && ns_at_declaration(p));
    dt_expect(p, TK_IN);
    package->body = ns_parse_block(p, NULL);
    return &package->node;
}

// where = "where" statement "is" skeleton ["as" name]
static DtNode *parse_where(DtParser *p) {
    NsWhere *where = dt_node(p, NS_WHERE, dt_open(p, TK_WHERE).place);
    where->value = ns_parse_statement(p);
    dt_expect(p, TK_IS);
    where->skeleton = ns_parse_form(p, NS_SORT_SKELETON);
    if (dt_accept(p, TK_AS)) {
        where->name = dt_parse_name(p);
    }
    return &where->node;
}

// guard = (where | declaration) {";" (where | declaration)} [";"] "then" block "else" block
static DtNode *parse_guard(DtParser *p) {
    NsGuarded *guarded = dt_node(p, NS_GUARDED, p->previous.place);
    do {
        if (!dt_at(p, TK_WHERE) && !ns_at_declaration(p)) {
            dt_expected(p, "\"where\" or a declaration");
        }
        dt_append(p, &guarded->decls,
                  dt_at(p, TK_WHERE) ? parse_where(p) : ns_parse_declaration(p));
    } while (dt_accept(p, TK_SEMICOLON) && !dt_at(p, TK_THEN));
    dt_expect(p, TK_THEN);
    guarded->then = ns_parse_block(p, NULL);
    dt_expect(p, TK_ELSE);
    guarded->otherwise = ns_parse_block(p, NULL);
    return &guarded->node;
}

static NsTokenKind closing_word(NsTokenKind opening, const DtNode *node) {
    if (node->kind == NS_COLLECT_RANGE || node->kind == NS_COLLECT_VECTORS) {
        return TK_COLLECT;
    }
    return opening == TK_FOR || opening == TK_DURING ? TK_LOOP : opening;
}

// compound = "begin" block "end" | "if" arms "end" "if" | "case" case "end" "case"
//          | "for" for "end" ("loop" | "collect") | "during" during "end" "loop"
//          | "within" timed "end" "within" | "assume" timed "end" "assume"
//          | "package" package "end" "package" | "guard" guard "end" "guard"
DtNode *ns_parse_compound(DtParser *p) {
    static DtNode *(*const productions[TK_COUNT])(DtParser *) = {
        [TK_IF] = parse_arms,         [TK_CASE] = parse_case,    [TK_FOR] = parse_for,
        [TK_DURING] = parse_during,   [TK_WITHIN] = parse_timed, [TK_ASSUME] = parse_timed,
        [TK_PACKAGE] = parse_package, [TK_GUARD] = parse_guard,
    };
    DtOpener opener = {p->token.kind, p->token.place};
    if (dt_accept(p, TK_BEGIN)) {
        DtNode *block = ns_parse_block(p, NULL);
        dt_close_with(p, opener, TK_END);
        return block;
    }
    if (!productions[opener.kind]) {
        dt_expected(p, dt_at(p, TK_NOT) ? "brackets round the negation" : "an expression");
    }
    dt_advance(p);
    DtNode *node = productions[opener.kind](p);
    ns_close_with_end(p, opener, closing_word(opener.kind, node));
    return node;
}
