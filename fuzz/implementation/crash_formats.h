// The lines that crash reports are made of, as the rules of a state machine.
#ifndef FUZZ_IMPLEMENTATION_CRASH_FORMATS_H
#define FUZZ_IMPLEMENTATION_CRASH_FORMATS_H

#include <stddef.h>

typedef enum {
    DT_LINE_IGNORED,
    DT_LINE_FAULT,       // begins a report, which replaces any before it
    DT_LINE_ASSERTION,   // likewise; the message is source text, and the place a signature
    DT_LINE_ABORT,       // the fault, unless something has said why the program aborted
    DT_LINE_SUMMARY,     // a better name for a sanitizer's fault
    DT_LINE_CANDIDATE,   // a fault only if frames follow
    DT_LINE_MESSAGE,     // of the report under way
    DT_LINE_EXPRESSION,  // an asserted one, as its message
    DT_LINE_EXCEPTION,   // the fault and message that end a traceback
    DT_LINE_FRAME,       // the caller of those so far
    DT_LINE_SIGNATURE,   // likewise, with types and a place around the name
    DT_LINE_INNER_FRAME, // called by those so far
} DtLineRole;

// Bits, so that a rule can apply in several.
typedef enum {
    DT_BEFORE_REPORT = 1 << 0,
    DT_AFTER_FAULT = 1 << 1,
    DT_AFTER_REPORT = 1 << 2,
    DT_IN_NATIVE_STACK = 1 << 3,
    DT_IN_TRACEBACK = 1 << 4,
    DT_IN_WRAPPER = 1 << 5, // a traceback whose cause has been read
    DT_IN_FAULTHANDLER = 1 << 6,
    DT_IN_PANIC = 1 << 7,
    DT_IN_RUST_STACK = 1 << 8,
    DT_IN_GO_STACK = 1 << 9,
} DtReportState;

// Patterns are extended regular expressions. In the texts, $1 to $9 stand for their groups.
typedef struct {
    DtLineRole role;
    const char *pattern;
    const char *name; // of the fault or the function
    const char *message;
    const char *place;   // stands as the frame if there is no other
    const char *runtime; // matches "NAME LINE" if the frame is not the user's
    unsigned in;         // the states in which it applies; 0 for all
    DtReportState next;  // 0 to stay
} DtLineFormat;

// The first that matches a line applies.
extern const DtLineFormat dt_line_formats[];
extern const size_t dt_line_format_count;

#endif
