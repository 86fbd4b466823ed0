// Loopω's grammar.
#ifndef ORACLE_LOOPW_SYNTAX_PARSE_H
#define ORACLE_LOOPW_SYNTAX_PARSE_H

#include "oracle/core/syntax/parser.h"
#include "oracle/loopw/syntax/words.h"

// One command is itself, and several are a sequence.
DtNode *lw_parse_commands(DtParser *p);

// A mode that is left out is `in`.
LwMode lw_parse_mode(DtParser *p);

#endif
