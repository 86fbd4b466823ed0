// While, translated to C.
#ifndef ORACLE_WHILE_TRANSLATE_C_H
#define ORACLE_WHILE_TRANSLATE_C_H

#include "oracle/core/case/case.h"

// A C program that prints the case's outcome.
void wh_print_c(DtBuffer *out, const DtCase *subject);

// The lines that every such program starts with, ending in NULL.
extern const char *const wh_c_runtime[];

#endif
