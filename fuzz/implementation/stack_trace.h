// What identifies a crash, from what the program printed.
#ifndef FUZZ_IMPLEMENTATION_STACK_TRACE_H
#define FUZZ_IMPLEMENTATION_STACK_TRACE_H

#include "oracle/core/base/arena.h"

#include <stdbool.h>

enum { DT_CRASH_FRAMES = 3 };

// Nothing here changes when code moves or is rebuilt. Any field may be NULL. A stack overflow or a
// lack of memory has the fault alone, since where it ends says nothing.
typedef struct {
    const char *fault;   // "KeyError", "AddressSanitizer: heap-use-after-free", "panic"
    const char *message; // at most 120 bytes: an asserted expression, or words with _ for data
    // The user's own functions, innermost first; failing those, the base name of one file.
    const char *frames[DT_CRASH_FRAMES];
} DtCrash;

// Reads the reports of sanitizers, libFuzzer, glibc, C++, Python, Node, Java, GNAT, Rust and Go,
// our own backtraces, and a last line that looks like an error. The output has been made printable.
// False if it says nothing of a crash.
bool dt_read_crash(const char *output, DtArena *arena, DtCrash *crash);

bool dt_has_sanitizer_report(const char *output);

#endif
