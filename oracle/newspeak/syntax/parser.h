// The productions of NewSpeak's recursive-descent parser.
#ifndef ORACLE_NEWSPEAK_SYNTAX_PARSER_H
#define ORACLE_NEWSPEAK_SYNTAX_PARSER_H

#include "oracle/core/syntax/parser.h"
#include "oracle/newspeak/syntax/words.h"

// parser.c
void ns_close_with_end(DtParser *p, DtOpener opener, NsTokenKind word);
DtNames ns_parse_names(DtParser *p);
double ns_parse_number(DtParser *p);

// parse_statement.c, parse_declaration.c, parse_expression.c, parse_type.c and parse_settings.c
DtNode *ns_parse_block(DtParser *p, DtNode *first);
DtNode *ns_parse_statement(DtParser *p);
DtNode *ns_parse_compound(DtParser *p);
bool ns_at_declaration(const DtParser *p);
DtNode *ns_parse_declaration(DtParser *p);
DtNode *ns_parse_expression(DtParser *p);
DtNode *ns_widened(DtParser *p, DtNode *operand, DtNode *type, DtPlace place);
bool ns_at_bound(const DtParser *p);
DtNode *ns_parse_bound(DtParser *p);
DtList ns_parse_flavours(DtParser *p);
DtNode *ns_parse_range(DtParser *p);
DtNode *ns_parse_form(DtParser *p, DtSorts sort);
DtNode *ns_parse_test(DtParser *p);
DtData ns_parse_datum(DtParser *p);

#endif
