// While, translated to C.
#ifndef ORACLE_WHILE_TRANSLATE_C_H
#define ORACLE_WHILE_TRANSLATE_C_H

#include "oracle/core/case/case.h"

// An ISO C program that prints the case's outcome. Each of its sections starts with a line
// "//// TITLE". Only the one called "program" depends on the case, so cases can share the others.
void wh_print_c(DtBuffer *out, const DtCase *subject);

#endif
