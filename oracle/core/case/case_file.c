#include "oracle/core/case/case_file.h"

#include "oracle/core/base/unicode.h"
#include "oracle/core/case/case_json.h"
#include "oracle/core/json/fields.h"

static DtForm form_of(const char *path) {
    if (dt_is_json_lines_path(path)) {
        return DT_FORM_JSON_LINES;
    }
    return dt_has_extension(path, ".json") ? DT_FORM_JSON : DT_FORM_UNKNOWN;
}

bool dt_case_file_open(DtCaseFile *file, const DtRegistry *registry, const DtLanguage *language,
                       const char *path, DtError *error) {
    const DtRegistryRow *row = dt_language_of_path(registry, path);
    *file = (DtCaseFile){
        .registry = registry,
        .language = language ? language : (row ? row : registry->rows)->language,
        .name = strcmp(path, "-") == 0 ? "<stdin>" : path,
        .pieces.form = row ? DT_FORM_PROGRAM : form_of(path),
    };
    return dt_lines_open(&file->pieces.lines, path, error);
}

void dt_case_file_close(DtCaseFile *file) {
    dt_pieces_close(&file->pieces);
}

static bool fail_too_long(const char *what, DtError *error) {
    return dt_fail(error, "the %s is longer than the limit of %d MiB", what,
                   DT_MOST_JSON_BYTES >> 20);
}

// Moves the error's place from the piece to the file.
static bool fail_in_piece(const DtCaseFile *file, const DtPiece *piece, DtCaseEntry *entry) {
    DtError *error = &entry->error;
    DtError decoding;
    unsigned bits = file->pieces.lines.unit * 8;
    if (bits > 8 && !dt_check_utf8(piece->text, piece->length, &decoding)) {
        dt_fail(error, "the file starts as UTF-%u text, but this is not", bits);
        error->line = decoding.line;
        error->column = decoding.column;
    }
    entry->excerpt =
        (DtExcerpt){piece->text, piece->length, error->line, error->column, piece->line - 1};
    error->line = error->line ? error->line + piece->line - 1 : entry->line;
    return false;
}

// The error's place is the case's line; a place within `text` goes into the message.
static bool fail_in_case(DtCaseEntry *entry) {
    DtError *error = &entry->error;
    if (error->line && entry->source) {
        entry->excerpt =
            (DtExcerpt){entry->source, strlen(entry->source), error->line, error->column, 0};
        dt_fail(error, "in \"text\" at line %u, column %u: %s", error->line, error->column,
                error->message);
    }
    error->line = entry->line;
    return false;
}

static bool read_program(const DtCaseFile *file, const DtPiece *piece, DtArena *arena,
                         DtCaseEntry *entry) {
    entry->line = 1;
    entry->source = piece->text;
    return (dt_check_utf8(piece->text, piece->length, &entry->error) &&
            file->language->syntax->parse(piece->text, arena, &entry->subject, &entry->error)) ||
           fail_in_piece(file, piece, entry);
}

static bool read_json(const DtCaseFile *file, const DtPiece *piece, DtArena *arena,
                      DtCaseEntry *entry) {
    for (const char *at = piece->text; *at == ' ' || *at == '\t' || *at == '\n'; at++) {
        entry->line += *at == '\n';
    }
    if (!dt_json_parse(piece->text, piece->length, arena, &entry->fields, &entry->error)) {
        entry->subject.id = dt_piece_id(piece, arena);
        return fail_in_piece(file, piece, entry);
    }
    DtData text = dt_member(entry->fields, "text");
    if (text.kind == DT_STRING && dt_optional_member(entry->fields, "program").kind == DT_ABSENT) {
        entry->source = dt_skip_byte_order_mark(text.string);
    }
    return dt_case_from_data(file->registry, file->language, entry->fields, arena, &entry->subject,
                             &entry->error) ||
           fail_in_case(entry);
}

bool dt_case_file_next(DtCaseFile *file, DtArena *arena, DtCaseEntry *entry) {
    DtPiece piece;
    if (!dt_pieces_next(&file->pieces, arena, &piece)) {
        return false;
    }
    *entry = (DtCaseEntry){.file = file->name,
                           .line = piece.line,
                           .form = piece.form,
                           .subject.language = file->language};
    entry->has_neighbour = file->pieces.has_several;
    if (piece.too_long) {
        fail_too_long(piece.form == DT_FORM_JSON_LINES ? "line" : "file", &entry->error);
        fail_in_case(entry);
    } else if (piece.form == DT_FORM_PROGRAM) {
        entry->valid = read_program(file, &piece, arena, entry);
    } else {
        entry->valid = read_json(file, &piece, arena, entry);
    }
    return true;
}

DtData dt_invalid_outcome(const DtCaseEntry *entry, DtArena *arena) {
    const DtError *error = &entry->error;
    const char *column = error->column ? dt_format(arena, ", column %u", error->column) : "";
    DtOutcome outcome = {
        .status = DT_INVALID,
        .reason =
            dt_format(arena, "%s: line %u%s: %s", entry->file, error->line, column, error->message),
    };
    DtData data = dt_outcome_to_data(&outcome, entry->subject.id, arena);
    return dt_with_member(arena, data, "line", dt_number(error->line));
}

bool dt_read_json_file(const char *path, DtArena *arena, DtData *data, DtError *error) {
    DtLines lines;
    if (!dt_lines_open(&lines, path, error)) {
        return false;
    }
    DtBuffer text = {0};
    bool read = dt_lines_rest(&lines, &text, DT_MOST_JSON_BYTES) || fail_too_long("file", error);
    if (lines.read_errno) {
        read = dt_fail(error, "cannot read it: %s", strerror(lines.read_errno));
    }
    read = read && dt_json_parse(dt_buffer_text(&text), text.length, arena, data, error);
    dt_buffer_free(&text);
    dt_lines_close(&lines);
    return read;
}
