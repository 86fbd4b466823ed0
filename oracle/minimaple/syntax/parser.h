// The productions of MiniMaple's parser that more than one file uses.
#ifndef ORACLE_MINIMAPLE_SYNTAX_PARSER_H
#define ORACLE_MINIMAPLE_SYNTAX_PARSER_H

#include "oracle/core/syntax/parser.h"
#include "oracle/minimaple/syntax/words.h"

// The parser's context.
typedef struct {
    // The latest `e::T`, until it turns out to stand where Maple tests it, or before ":=".
    const DtNode *unplaced_test;
} MmParsing;

// parse_expression.c
DtNode *mm_parse_sequence(DtParser *p);
DtNode *mm_parse_operators(DtParser *p, MmLevel least);
DtNode *mm_parse_condition(DtParser *p);
DtList mm_parse_expressions(DtParser *p);
// Whether `node` is the unplaced `e::T`, which it then no longer is.
bool mm_place_test(DtParser *p, const DtNode *node);
void mm_refuse_unplaced_test(DtParser *p);

// parse_form.c
DtNode *mm_parse_number(DtParser *p, DtPlace place, bool negative);
DtNode *mm_parse_string(DtParser *p);
DtNode *mm_parse_form(DtParser *p, MmForm form, DtPlace place);
DtNode *mm_parse_type(DtParser *p);
DtNode *mm_parse_enclosed_type(DtParser *p);

// parse_statement.c and parse_procedure.c
DtNode *mm_parse_program(DtParser *p);
DtList mm_parse_block(DtParser *p);
void mm_skip_separators(DtParser *p);
void mm_end_statement(DtParser *p);
void mm_close_with_end(DtParser *p, DtOpener opener);
DtNode *mm_parse_procedure(DtParser *p);

// "WHAT is outside MiniMaple"
static inline _Noreturn void mm_refuse_outside(DtParser *p, DtPlace place, const char *what) {
    dt_refuse(p, place, "%s is outside MiniMaple", what);
}

// For a message, which has little room.
static inline const char *mm_short_name(const char *name) {
    return strlen(name) <= 60 ? name : "...";
}

// Refuses the token if it is of that kind.
static inline void mm_outside_if_at(DtParser *p, unsigned kind, const char *what) {
    if (dt_at(p, kind)) {
        mm_refuse_outside(p, p->token.place, what);
    }
}

// With no comma outside brackets.
static inline DtNode *mm_parse_expression(DtParser *p) {
    return mm_parse_operators(p, MM_LEVEL_OR);
}

static inline DtNode *mm_items_node(DtParser *p, MmKind kind, DtPlace place, DtList items) {
    MmItems *node = dt_node(p, kind, place);
    node->items = items;
    return &node->node;
}

static inline DtNode *mm_name_node(DtParser *p, MmKind kind, DtPlace place, DtText name) {
    MmName *node = dt_node(p, kind, place);
    node->name = name;
    return &node->node;
}

#endif
