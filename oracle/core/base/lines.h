// The lines of a file or pipe as UTF-8, however it was saved: UTF-8, UTF-16 or UTF-32, with or
// without a byte-order mark, and with LF, CRLF or CR. What cannot be decoded comes out as bytes
// that are not UTF-8, so that it spoils only its own line.
#ifndef ORACLE_CORE_BASE_LINES_H
#define ORACLE_CORE_BASE_LINES_H

#include "oracle/core/base/buffer.h"
#include "oracle/core/base/error.h"

// Called before a read that might wait. False ends the input.
typedef struct {
    bool (*call)(void *context);
    void *context;
} DtBeforeWait;

typedef struct {
    DtBeforeWait before_wait; // may be set after opening
    int read_errno;           // why the input ended early; 0 if it did not
    uint32_t number;          // of the line last read

    int descriptor;
    bool borrowed, ended;
    unsigned unit; // bytes in a code unit; 0 until known
    bool big_endian;
    bool after_cr;  // so a line feed here ends no line
    bool skipping;  // the rest of a line that was too long
    DtBuffer raw;   // read and not yet decoded
    DtBuffer ready; // decoded, and taken up to `taken`
    size_t taken;
} DtLines;

typedef enum { DT_LINE_READ, DT_LINE_TOO_LONG, DT_LINES_ENDED } DtLineResult;

// "-" is standard input. Only after success is there anything to close.
bool dt_lines_open(DtLines *lines, const char *path, DtError *error);
void dt_lines_close(DtLines *lines);

// Appends the next line to `out`, without its ending, unless `out` would pass `most` bytes. Such a
// line is reported as soon as that is known, and is skipped without being held.
DtLineResult dt_lines_next(DtLines *lines, DtBuffer *out, size_t most);

// Appends all the remaining lines, with a line feed after each. False if that passes `most` bytes.
bool dt_lines_rest(DtLines *lines, DtBuffer *out, size_t most);

#endif
