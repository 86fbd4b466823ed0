// Writes trees as text that parses back to the same tree.
#ifndef ORACLE_LOOPW_SYNTAX_PRINT_H
#define ORACLE_LOOPW_SYNTAX_PRINT_H

#include "oracle/core/tree/tree.h"

void lw_print(DtBuffer *out, const DtNode *tree);

#endif
