#include "oracle/core/case/pieces.h"

#include "oracle/core/json/json.h"

static const char *after_space(const char *at) {
    return at + strspn(at, " \t\n");
}

static bool is_blank(const char *text, size_t length) {
    return after_space(text) >= text + length;
}

// NULL unless a whole string starts at `at`.
static const char *after_string(const char *at) {
    if (*at != '"') {
        return NULL;
    }
    for (at++; *at && *at != '"' && *at != '\n'; at++) {
        at += at[0] == '\\' && at[1];
    }
    return *at == '"' ? at + 1 : NULL;
}

// Where the first field's value starts, if the text begins {"name": and otherwise NULL.
static const char *first_value(const char *text) {
    text = after_space(text);
    text = *text == '{' ? after_string(after_space(text + 1)) : NULL;
    return text && *after_space(text) == ':' ? after_space(after_space(text) + 1) : NULL;
}

// A program may begin with a brace or a bracket too, but not with a quoted name and a colon.
static bool looks_like_json(const char *text) {
    text = after_space(text);
    if (*text == '{' && *after_space(text + 1) == '}') {
        return !*after_space(after_space(text + 1) + 1);
    }
    return first_value(text + (*text == '[')) != NULL;
}

typedef enum { NOT_AN_OBJECT, AN_OBJECT, A_CASE } Likeness;

static Likeness likeness(const char *text, size_t length, DtArena *scratch) {
    if (!looks_like_json(text)) {
        return NOT_AN_OBJECT;
    }
    DtArenaMark mark = dt_arena_mark(scratch);
    DtData data;
    DtError ignored;
    Likeness found = NOT_AN_OBJECT;
    if (dt_json_parse(text, length, scratch, &data, &ignored) && data.kind == DT_OBJECT) {
        bool has_program = dt_member(dt_member(data, "program"), "node").kind == DT_STRING ||
                           dt_member(data, "text").kind == DT_STRING;
        found = has_program ? A_CASE : AN_OBJECT;
    }
    dt_arena_release(scratch, mark);
    return found;
}

// Like dt_lines_next into `piece`, but takes the held lines first.
static DtLineResult next_line(DtPieces *p, uint32_t *number) {
    if (p->held_at < p->held.length) {
        const char *start = p->held.bytes + p->held_at;
        size_t length = (size_t)((const char *)rawmemchr(start, '\n') - start);
        dt_put_bytes(&p->piece, start, length);
        p->held_at += length + 1;
        *number = p->held_line++;
        return DT_LINE_READ;
    }
    DtLineResult result = p->too_long_is_next
                              ? DT_LINE_TOO_LONG
                              : dt_lines_next(&p->lines, &p->piece, DT_MOST_JSON_BYTES);
    p->too_long_is_next = false;
    *number = p->lines.number;
    return result;
}

// Takes the end of `piece`, whole lines from line `number` on, to be read again.
static void hold(DtPieces *p, size_t start, uint32_t number) {
    dt_buffer_truncate(&p->held, 0);
    dt_put_bytes(&p->held, dt_buffer_text(&p->piece) + start, p->piece.length - start);
    dt_buffer_truncate(&p->piece, start);
    p->held_at = 0;
    p->held_line = number;
}

static bool finish(const DtPieces *p, DtForm form, DtPiece *piece) {
    piece->form = form;
    piece->text = piece->too_long ? "" : dt_buffer_text(&p->piece);
    piece->length = piece->too_long ? 0 : p->piece.length;
    return piece->too_long || !is_blank(piece->text, piece->length);
}

static bool next_json_line(DtPieces *p, DtPiece *piece) {
    DtLineResult result = DT_LINE_READ;
    do {
        dt_buffer_truncate(&p->piece, 0);
        result = next_line(p, &piece->line);
        piece->too_long = result == DT_LINE_TOO_LONG;
    } while (result != DT_LINES_ENDED && !finish(p, DT_FORM_JSON_LINES, piece));
    return result != DT_LINES_ENDED;
}

static bool start_again_as_json_lines(DtPieces *p, DtPiece *piece) {
    hold(p, 0, piece->line);
    p->form = DT_FORM_JSON_LINES;
    return next_json_line(p, piece);
}

// What the lines gathered so far suggest.
typedef struct {
    size_t filled;         // lines that are not blank
    size_t objects;        // those that start like an object, with no indent
    bool opens_with_brace; // the first was "{"
    bool after_outer_end;  // the last was "}"
} Evidence;

static void weigh(Evidence *seen, const char *line) {
    if (seen->filled++ == 0) {
        seen->opens_with_brace = strcmp(line, "{") == 0;
    }
    seen->objects += *line == '{' && first_value(line);
    seen->after_outer_end = strcmp(line, "}") == 0;
}

// Whether this line shows the input to be JSON Lines. A whole case on a later line does, whatever
// came before it, so a damaged first line costs only itself.
static bool proves_json_lines(const DtPieces *p, const Evidence *seen, const char *line,
                              size_t length, DtArena *scratch) {
    if (seen->filled == 0) {
        return p->form == DT_FORM_UNKNOWN && likeness(line, length, scratch) != NOT_AN_OBJECT;
    }
    return *line == '{' && likeness(line, length, scratch) == A_CASE;
}

static bool conclude(DtPieces *p, const Evidence *seen, DtArena *scratch, DtPiece *piece) {
    const char *text = dt_buffer_text(&p->piece);
    bool mostly_objects = seen->filled > 1 && seen->objects * 2 >= seen->filled;
    if (mostly_objects && likeness(text, p->piece.length, scratch) == NOT_AN_OBJECT &&
        (seen->objects > 1 || !first_value(text))) {
        return start_again_as_json_lines(p, piece);
    }
    p->ended = true;
    bool is_json = p->form == DT_FORM_JSON || looks_like_json(text);
    return finish(p, is_json ? DT_FORM_JSON : DT_FORM_PROGRAM, piece);
}

static bool refuse_length(DtPieces *p, const Evidence *seen, DtPiece *piece) {
    // Where the line alone is most of the excess, the lines after it may be cases.
    if (p->form == DT_FORM_UNKNOWN && p->piece.length < DT_MOST_JSON_BYTES / 2 &&
        seen->filled <= seen->objects + 1) {
        p->too_long_is_next = true;
        return start_again_as_json_lines(p, piece);
    }
    p->ended = piece->too_long = true;
    return finish(p, DT_FORM_JSON, piece);
}

// Gathers lines until the form is clear, or one indented object ends and another starts.
static bool next_of_doubtful_form(DtPieces *p, DtArena *scratch, DtPiece *piece) {
    Evidence seen = {0};
    for (;;) {
        size_t start = p->piece.length;
        uint32_t number = 0;
        DtLineResult result = next_line(p, &number);
        piece->line = start ? piece->line : number;
        if (result != DT_LINE_READ) {
            return result == DT_LINES_ENDED ? conclude(p, &seen, scratch, piece)
                                            : refuse_length(p, &seen, piece);
        }
        const char *line = dt_buffer_text(&p->piece) + start;
        size_t length = p->piece.length - start;
        bool filled = !is_blank(line, length);
        bool is_json_lines = filled && proves_json_lines(p, &seen, line, length, scratch);
        bool starts_another =
            seen.opens_with_brace && seen.after_outer_end && strcmp(line, "{") == 0;
        if (filled) {
            weigh(&seen, line);
        }
        dt_put_char(&p->piece, '\n');
        if (is_json_lines) {
            return start_again_as_json_lines(p, piece);
        }
        if (starts_another) {
            hold(p, start, number);
            p->has_several = true;
            p->form = DT_FORM_JSON;
            return finish(p, DT_FORM_JSON, piece);
        }
    }
}

// Indented JSON under the name of JSON Lines would otherwise give an error for every line.
static bool first_json_line(DtPieces *p, DtArena *scratch, DtPiece *piece) {
    bool found = next_json_line(p, piece);
    if (!found || (strcmp(piece->text, "{") != 0 && strcmp(piece->text, "[") != 0)) {
        return found;
    }
    dt_put_char(&p->piece, '\n');
    hold(p, 0, piece->line);
    p->form = DT_FORM_JSON;
    return next_of_doubtful_form(p, scratch, piece);
}

bool dt_pieces_next(DtPieces *pieces, DtArena *scratch, DtPiece *piece) {
    *piece = (DtPiece){.line = 1};
    dt_buffer_truncate(&pieces->piece, 0);
    if (pieces->ended) {
        return false;
    }
    if (pieces->form == DT_FORM_JSON_LINES) {
        return pieces->lines.number ? next_json_line(pieces, piece)
                                    : first_json_line(pieces, scratch, piece);
    }
    if (pieces->form == DT_FORM_PROGRAM) {
        pieces->ended = true;
        piece->too_long = !dt_lines_rest(&pieces->lines, &pieces->piece, DT_MOST_JSON_BYTES);
        return finish(pieces, DT_FORM_PROGRAM, piece);
    }
    return next_of_doubtful_form(pieces, scratch, piece);
}

void dt_pieces_close(DtPieces *pieces) {
    dt_lines_close(&pieces->lines);
    dt_buffer_free(&pieces->piece);
    dt_buffer_free(&pieces->held);
}

const char *dt_piece_id(const DtPiece *piece, DtArena *arena) {
    const char *start = first_value(piece->text);
    const char *end = start ? after_string(start) : NULL;
    DtData id;
    DtError ignored;
    bool found = end && strncmp(strchr(piece->text, '"'), "\"id\"", 4) == 0 &&
                 dt_json_parse(start, (size_t)(end - start), arena, &id, &ignored);
    return found ? id.string : NULL;
}
