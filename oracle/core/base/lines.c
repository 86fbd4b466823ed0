#include "oracle/core/base/lines.h"

#include "oracle/core/base/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_BYTES = 64 * 1024, LONGEST_UNIT = 4 };

static const char undecodable = '\xFF';

bool dt_lines_open(DtLines *lines, const char *path, DtError *error) {
    *lines = (DtLines){.borrowed = strcmp(path, "-") == 0};
    lines->descriptor = lines->borrowed ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    struct stat status;
    if (lines->descriptor < 0 || fstat(lines->descriptor, &status) != 0) {
        return dt_fail(error, "cannot open it: %s", strerror(errno));
    }
    if (S_ISDIR(status.st_mode)) {
        dt_lines_close(lines);
        return dt_fail(error, "it is a directory, not a file");
    }
    return true;
}

void dt_lines_close(DtLines *lines) {
    if (!lines->borrowed) {
        close(lines->descriptor);
    }
    dt_buffer_free(&lines->raw);
    dt_buffer_free(&lines->ready);
}

static void read_chunk(DtLines *lines) {
    if (lines->before_wait.call && !lines->before_wait.call(lines->before_wait.context)) {
        lines->ended = true;
        return;
    }
    char chunk[CHUNK_BYTES];
    ssize_t count = read(lines->descriptor, chunk, sizeof chunk);
    if (count > 0) {
        dt_put_bytes(&lines->raw, chunk, (size_t)count);
    } else if (count < 0 && (errno == EAGAIN || errno == EINTR)) {
        poll(&(struct pollfd){.fd = lines->descriptor, .events = POLLIN}, 1, -1);
    } else {
        lines->ended = true;
        lines->read_errno = count < 0 ? errno : 0;
    }
}

// In `pattern`, '.' stands for any byte but zero.
static bool starts_like(const DtBuffer *raw, const char *pattern, size_t length) {
    for (size_t i = 0; i < length; i++) {
        if (i == raw->length ||
            (pattern[i] == '.' ? !raw->bytes[i] : raw->bytes[i] != pattern[i])) {
            return false;
        }
    }
    return true;
}

// Without a mark, the zero bytes of the first characters tell: programs and JSON begin in ASCII.
static void detect_encoding(DtLines *lines) {
    static const struct {
        const char *start;
        size_t length;
        unsigned unit;
        bool big_endian;
    } signs[] = {
        {"\xFF\xFE\0\0", 4, 4, false}, {"\0\0\xFE\xFF", 4, 4, true}, {"\xFF\xFE", 2, 2, false},
        {"\xFE\xFF", 2, 2, true},      {".\0\0\0", 4, 4, false},     {"\0\0\0.", 4, 4, true},
        {".\0.\0", 4, 2, false},       {"\0.\0.", 4, 2, true},
    };
    lines->unit = 1;
    for (size_t i = 0; i < sizeof signs / sizeof *signs && lines->unit == 1; i++) {
        // A file of one character shows only half of a pattern.
        size_t length = lines->raw.length == 2 && signs[i].unit == 2 ? 2 : signs[i].length;
        if (starts_like(&lines->raw, signs[i].start, length)) {
            lines->unit = signs[i].unit;
            lines->big_endian = signs[i].big_endian;
        }
    }
}

static uint32_t unit_at(const DtLines *lines, size_t at) {
    uint32_t unit = 0;
    for (size_t i = 0; i < lines->unit; i++) {
        size_t next = lines->big_endian ? i : lines->unit - 1 - i;
        unit = unit << 8 | (unsigned char)lines->raw.bytes[at + next];
    }
    return unit;
}

// Returns the bytes that it used: 0 if the character is not all here yet.
static size_t decode_character(DtLines *lines, size_t at) {
    size_t available = lines->raw.length - at;
    size_t size = lines->unit;
    if (available < size) {
        return 0;
    }
    uint32_t character = unit_at(lines, at);
    if (size == 2 && dt_is_high_surrogate(character)) {
        if (available < 4) {
            return 0;
        }
        uint32_t low = unit_at(lines, at + 2);
        if (dt_is_low_surrogate(low)) {
            character = 0x10000 + ((character & 0x3FF) << 10 | (low & 0x3FF));
            size = 4;
        }
    }
    if (character > 0x10FFFF || dt_is_high_surrogate(character) || dt_is_low_surrogate(character)) {
        dt_put_char(&lines->ready, undecodable);
    } else {
        dt_put_utf8(&lines->ready, character);
    }
    return size;
}

static void decode(DtLines *lines) {
    DtBuffer *raw = &lines->raw;
    size_t used = 0;
    if (lines->unit == 1) {
        dt_put_bytes(&lines->ready, raw->bytes, raw->length);
        used = raw->length;
    }
    for (size_t size = 1; size && used < raw->length; used += size) {
        size = decode_character(lines, used);
    }
    if (used < raw->length && lines->ended) {
        dt_put_char(&lines->ready, undecodable);
        used = raw->length;
    }
    if (used) {
        memmove(raw->bytes, raw->bytes + used, raw->length - used);
        dt_buffer_truncate(raw, raw->length - used);
    }
}

// Whether there is anything left to take.
static bool refill(DtLines *lines) {
    while (lines->taken == lines->ready.length && !lines->ended) {
        dt_buffer_truncate(&lines->ready, 0);
        lines->taken = 0;
        read_chunk(lines);
        if (!lines->unit && (lines->ended || lines->raw.length >= LONGEST_UNIT ||
                             starts_like(&lines->raw, "..\n", 3))) {
            detect_encoding(lines);
        }
        if (lines->unit) {
            decode(lines);
        }
    }
    return lines->taken < lines->ready.length;
}

// Takes what is ready of the current line, and its ending if that is ready too.
static const char *take_piece(DtLines *lines, size_t *length, bool *line_ended) {
    if (lines->after_cr && lines->ready.bytes[lines->taken] == '\n') {
        lines->taken++;
    }
    const char *start = lines->ready.bytes + lines->taken;
    const char *end = lines->ready.bytes + lines->ready.length;
    const char *at = start + strcspn(start, "\r\n");
    while (at < end && *at == '\0') {
        at += 1 + strcspn(at + 1, "\r\n");
    }
    *length = (size_t)(at - start);
    *line_ended = at < end;
    lines->after_cr = *at == '\r';
    lines->taken += *length + *line_ended;
    return start;
}

// Any line may have a mark, since files get joined.
static void drop_mark(DtBuffer *out, size_t start) {
    const char *text = dt_buffer_text(out);
    size_t end = (size_t)(dt_skip_byte_order_mark(text + start) - text);
    if (end > start) {
        memmove(out->bytes + start, out->bytes + end, out->length - end);
        dt_buffer_truncate(out, out->length - (end - start));
    }
}

DtLineResult dt_lines_next(DtLines *lines, DtBuffer *out, size_t most) {
    size_t start = out->length;
    size_t length = 0;
    bool line_ended = false;
    while (lines->skipping && refill(lines)) {
        take_piece(lines, &length, &line_ended);
        lines->skipping = !line_ended;
    }
    for (line_ended = false; !line_ended && refill(lines);) {
        const char *piece = take_piece(lines, &length, &line_ended);
        if (out->length + length > most) {
            dt_buffer_truncate(out, start);
            lines->skipping = !line_ended;
            lines->number++;
            return DT_LINE_TOO_LONG;
        }
        dt_put_bytes(out, piece, length);
    }
    if (!line_ended && out->length == start) {
        return DT_LINES_ENDED;
    }
    drop_mark(out, start);
    lines->number++;
    return DT_LINE_READ;
}

bool dt_lines_rest(DtLines *lines, DtBuffer *out, size_t most) {
    DtLineResult result = dt_lines_next(lines, out, most);
    for (; result == DT_LINE_READ; result = dt_lines_next(lines, out, most)) {
        dt_put_char(out, '\n');
    }
    return result == DT_LINES_ENDED;
}
