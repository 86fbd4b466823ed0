// MiniMaple's printer. What it writes is Maple, and parses back to the same tree, except that a
// sequence of one item comes back as that item.
#ifndef ORACLE_MINIMAPLE_SYNTAX_PRINTER_H
#define ORACLE_MINIMAPLE_SYNTAX_PRINTER_H

#include "oracle/core/syntax/layout.h"
#include "oracle/minimaple/syntax/words.h"

// print_expression.c
void mm_print_expression(DtLayout *out, const DtNode *node);
void mm_print_sequence(DtLayout *out, const DtNode *node); // may leave commas outside brackets
void mm_print_expressions(DtLayout *out, DtList items);
void mm_print_in_brackets(DtLayout *out, const DtNode *node);

// print_statement.c
void mm_print_statement(DtLayout *out, const DtNode *node);
void mm_print_procedure(DtLayout *out, const MmProc *proc);
void mm_print_program(DtLayout *out, const MmProgram *program);

#endif
