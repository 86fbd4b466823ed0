// Where a program crashed, from what it printed.
#ifndef FUZZ_IMPLEMENTATION_STACK_TRACE_H
#define FUZZ_IMPLEMENTATION_STACK_TRACE_H

#include "oracle/core/base/arena.h"

#include <stdbool.h>

// The fault and its innermost frame, with no message, address or folder in it: "KeyError at
// lookup (eval.py:41)". Reads sanitizers' reports, our own backtraces, and Python's, Java's, Rust's
// and Go's. NULL if there is none.
const char *dt_crash_site(const char *output, DtArena *arena);

bool dt_has_sanitizer_report(const char *output);

#endif
