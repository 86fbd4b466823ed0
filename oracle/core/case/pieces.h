// Cuts a file or stream into the texts of its cases, working out its form where the name does not.
#ifndef ORACLE_CORE_CASE_PIECES_H
#define ORACLE_CORE_CASE_PIECES_H

#include "oracle/core/base/arena.h"
#include "oracle/core/base/lines.h"

typedef enum {
    DT_FORM_UNKNOWN,
    DT_FORM_PROGRAM, // a language's text
    DT_FORM_JSON,    // an object that may span lines
    DT_FORM_JSON_LINES,
} DtForm;

typedef struct {
    DtForm form;      // never unknown
    const char *text; // ends in a zero byte; valid until the next piece
    size_t length;
    uint32_t line; // where it starts
    bool too_long; // and so has no text
} DtPiece;

// Start with `lines` open, `form` set and the rest zeroed.
typedef struct {
    DtLines lines;
    DtForm form;
    bool has_several; // indented objects, one after another
    bool ended;
    DtBuffer piece;
    DtBuffer held; // lines that were read ahead, each with a line feed
    size_t held_at;
    uint32_t held_line;    // the number of the line at `held_at`
    bool too_long_is_next; // after the held lines
} DtPieces;

// False at the end. `scratch` is left as it was found.
bool dt_pieces_next(DtPieces *pieces, DtArena *scratch, DtPiece *piece);
void dt_pieces_close(DtPieces *pieces);

// The value of "id" if it is the first field and a string, however broken the rest; or NULL.
const char *dt_piece_id(const DtPiece *piece, DtArena *arena);

#endif
