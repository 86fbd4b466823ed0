#include "fuzz/implementation/stack_trace.h"

#include "fuzz/implementation/crash_formats.h"
#include "fuzz/implementation/scrub.h"
#include "oracle/core/base/text.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>

// Lines are cut short, so that time is linear whatever a pattern costs.
enum { LONGEST_LINE = 1000, GROUPS = 10 };

// Compiled on first use, since most reports need few.
typedef struct {
    regex_t regex;
    bool is_compiled;
} Pattern;

typedef struct {
    const char *name, *message, *place;
} Fields;

typedef struct {
    DtArena *arena;
    DtCrash crash;
    DtReportState state;
    const char *place;
    const char *last_line; // of those before the report
    Fields candidate;
    bool has_gutter;   // as Python draws beside a group of exceptions
    Pattern *patterns; // for each format, its own and then its runtime's
} Reader;

static bool matches(Pattern *pattern, const char *source, const char *text, regmatch_t *groups) {
    if (!pattern->is_compiled && regcomp(&pattern->regex, source, REG_EXTENDED) != 0) {
        abort(); // the patterns are constants, so memory has run out
    }
    pattern->is_compiled = true;
    return regexec(&pattern->regex, text, 0, NULL, 0) == 0 && // far quicker without groups
           (!groups || regexec(&pattern->regex, text, GROUPS, groups, 0) == 0);
}

static void forget(Pattern *pattern) {
    if (pattern->is_compiled) {
        regfree(&pattern->regex);
    }
}

static bool has(const char *text, const char *source) {
    Pattern pattern = {0};
    bool found = text && matches(&pattern, source, text, NULL);
    forget(&pattern);
    return found;
}

static const char *expand(const char *text, const char *line, const regmatch_t *groups,
                          DtArena *arena) {
    const char *mark = text ? strchr(text, '$') : NULL;
    if (!mark) {
        return text ? text : "";
    }
    regmatch_t group = groups[mark[1] - '0'];
    return dt_format(arena, "%.*s%.*s%s", (int)(mark - text), text, group.rm_eo - group.rm_so,
                     line + (group.rm_so < 0 ? 0 : group.rm_so),
                     expand(mark + 2, line, groups, arena));
}

// The last line before the report, if it looks like an error and not like logging.
static const char *complaint(const Reader *reader) {
    char *line = dt_format(reader->arena, "%s", reader->last_line);
    for (char *at = line; *at; at++) {
        *at = (char)tolower((unsigned char)*at);
    }
    bool is_error =
        has(line, "(error|exception)\\b|\\b(fatal|panic|assert|abort|fail(ed|ure)|bug\\b|cannot|"
                  "can't|impossible|unreachable|un(expected|known|handled|implemented|supported)|"
                  "invalid|illegal|bad\\b|corrupt|not implemented|out of (memory|bounds|range))") &&
        !has(line, "^[^a-z]*([tz][^a-z]+)*(info|debug|trace|note|warn(ing)?)\\b");
    return is_error ? dt_scrub_message(reader->last_line, reader->arena) : NULL;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static void begin(Reader *reader, Fields fields) {
    reader->crash =
        (DtCrash){.fault = fields.name, .message = dt_scrub_message(fields.message, reader->arena)};
    reader->place = base_name(fields.place);
    reader->candidate.name = NULL;
    reader->state = DT_AFTER_FAULT;
}

// The `assert(0)` or `assert(ok)` of a shared die() says less than the line printed before it.
static void begin_assertion(Reader *reader, Fields fields) {
    bool is_bare = reader->state == DT_BEFORE_REPORT && has(fields.message, "^!?\\w+$");
    const char *reason = is_bare ? complaint(reader) : NULL;
    begin(reader, fields);
    reader->crash.message = reason ? reason : dt_shorten(fields.message, reader->arena);
    reader->place = dt_scrub_function(fields.place, reader->arena);
}

static void add_caller(DtCrash *crash, const char *name) {
    size_t count = 0;
    while (count < DT_CRASH_FRAMES && crash->frames[count]) {
        count++;
    }
    if (count < DT_CRASH_FRAMES && (!count || strcmp(crash->frames[count - 1], name) != 0)) {
        crash->frames[count] = name;
    }
}

static void add_callee(DtCrash *crash, const char *name) {
    if (!crash->frames[0] || strcmp(crash->frames[0], name) != 0) {
        memmove(crash->frames + 1, crash->frames, sizeof crash->frames - sizeof crash->frames[0]);
        crash->frames[0] = name;
    }
}

// Some reports have no first line of their own.
static void begin_at_frame(Reader *reader, DtLineRole role) {
    if (role == DT_LINE_INNER_FRAME) {
        if (reader->state != DT_IN_TRACEBACK) {
            begin(reader, (Fields){NULL, "", ""});
        }
        reader->crash.message = NULL; // only the innermost frame's assertion failed
    } else if (role == DT_LINE_FRAME && reader->candidate.name) {
        begin(reader, reader->candidate);
    } else if (reader->state == DT_BEFORE_REPORT) {
        reader->crash.message = complaint(reader);
    }
}

static void read_frame(Reader *reader, size_t index, Fields fields, const char *line) {
    const DtLineFormat *format = &dt_line_formats[index];
    bool is_inner = format->role == DT_LINE_INNER_FRAME;
    begin_at_frame(reader, format->role);
    if (!is_inner && reader->crash.frames[DT_CRASH_FRAMES - 1]) {
        return;
    }
    const char *name = format->role == DT_LINE_SIGNATURE
                           ? dt_scrub_function(fields.name, reader->arena)
                           : fields.name;
    if (matches(&reader->patterns[2 * index + 1], format->runtime,
                dt_format(reader->arena, "%s %s", name, line), NULL)) {
        return;
    }
    if (*name) {
        (is_inner ? add_callee : add_caller)(&reader->crash, dt_shorten(name, reader->arena));
    } else if (!*reader->place) {
        reader->place = base_name(fields.place);
    }
}

static void read_abort(Reader *reader, Fields fields) {
    if (reader->state == DT_BEFORE_REPORT) {
        reader->crash = (DtCrash){.fault = fields.name, .message = complaint(reader)};
    }
    reader->state = reader->crash.frames[0] ? DT_AFTER_REPORT : DT_AFTER_FAULT;
}

// The summary of an abort or of undefined behaviour says less than is known already.
static void read_summary(Reader *reader, Fields fields) {
    const char *fault = reader->crash.fault;
    if (!fault || strncmp(fault, fields.name, strcspn(fields.name, ":")) == 0) {
        reader->crash.fault = fields.name;
    }
    reader->state = DT_AFTER_REPORT;
}

static void apply(Reader *reader, size_t index, Fields fields, const char *line) {
    DtCrash *crash = &reader->crash;
    const char *message = dt_scrub_message(fields.message, reader->arena);
    switch (dt_line_formats[index].role) {
    case DT_LINE_IGNORED:
        break;
    case DT_LINE_FAULT:
        begin(reader, fields);
        break;
    case DT_LINE_ASSERTION:
        begin_assertion(reader, fields);
        break;
    case DT_LINE_ABORT:
        read_abort(reader, fields);
        break;
    case DT_LINE_SUMMARY:
        read_summary(reader, fields);
        break;
    case DT_LINE_CANDIDATE:
        reader->candidate = fields;
        reader->last_line = line;
        break;
    case DT_LINE_MESSAGE:
        crash->message = message;
        break;
    case DT_LINE_EXPRESSION:
        crash->message = dt_shorten(fields.message, reader->arena);
        break;
    case DT_LINE_EXCEPTION:
        crash->fault = fields.name;
        crash->message = message ? message : crash->message;
        break;
    case DT_LINE_FRAME:
    case DT_LINE_SIGNATURE:
    case DT_LINE_INNER_FRAME:
        read_frame(reader, index, fields, line);
        break;
    }
}

static void read_line(Reader *reader, const char *line) {
    DtArena *arena = reader->arena;
    regmatch_t groups[GROUPS];
    for (size_t i = 0; i < dt_line_format_count; i++) {
        const DtLineFormat *format = &dt_line_formats[i];
        if ((!format->in || (format->in & reader->state)) &&
            matches(&reader->patterns[2 * i], format->pattern, line, groups)) {
            Fields fields = {expand(format->name, line, groups, arena),
                             expand(format->message, line, groups, arena),
                             expand(format->place, line, groups, arena)};
            apply(reader, i, fields, line);
            reader->state = format->next ? format->next : reader->state;
            return;
        }
    }
    reader->last_line = line;
}

// The length of a colour code or a carriage return, as made printable; 0 if none starts here.
static size_t control_length(const char *text) {
    static const char colour[] = "\\u001b[";
    static const char carriage_return[] = "\\u000d";
    size_t length = strlen(colour);
    if (strncmp(text, colour, length) == 0) {
        length += strspn(text + length, "0123456789;");
        return length + (text[length] == 'm');
    }
    length = strlen(carriage_return);
    return strncmp(text, carriage_return, length) == 0 ? length : 0;
}

// Steps over a line, and returns it plain.
static const char *take_line(Reader *reader, const char **cursor) {
    char copy[LONGEST_LINE + 4]; // with room to finish a character
    size_t used = 0;
    const char *at = *cursor;
    while (*at && *at != '\n' &&
           (used < LONGEST_LINE || (used < sizeof copy - 1 && (*at & 0xC0) == 0x80))) {
        size_t control = control_length(at);
        copy[used] = *at;
        used += !control;
        at += control ? control : 1;
    }
    copy[used] = '\0';
    at += strcspn(at, "\n");
    *cursor = at + (*at == '\n');
    reader->has_gutter |= strstr(copy, "+ Exception Group Traceback") != NULL;
    size_t indent = strspn(copy, " ");
    size_t gutter = reader->has_gutter && strncmp(copy + indent, "| ", 2) == 0 ? indent + 2 : 0;
    return dt_duplicate(reader->arena, copy + gutter, used - gutter + 1);
}

// Where a program happens to run out of something says nothing.
static DtCrash without_accidents(DtCrash crash, DtArena *arena) {
    static const char *const limits[][2] = {
        {"stack overflow", "RecursionError|StackOverflow|stack[ -]overflow|Maximum call stack"},
        {"out of memory", "MemoryError|out[ -]of[ -]memory|bad_alloc|heap exhausted"},
        {"libFuzzer: timeout", "^libFuzzer: timeout"}};
    const char *text = dt_format(arena, "%s %s", crash.fault ? crash.fault : "",
                                 crash.message ? crash.message : "");
    for (size_t i = 0; i < DT_COUNT(limits); i++) {
        if (has(text, limits[i][1])) {
            return (DtCrash){.fault = limits[i][0]};
        }
    }
    return crash;
}

bool dt_read_crash(const char *output, DtArena *arena, DtCrash *crash) {
    size_t count = 2 * dt_line_format_count;
    Reader reader = {.arena = arena,
                     .state = DT_BEFORE_REPORT,
                     .place = "",
                     .last_line = "",
                     .patterns = dt_alloc_zeroed(arena, count * sizeof(Pattern))};
    while (output && *output) {
        read_line(&reader, take_line(&reader, &output));
    }
    for (size_t i = 0; i < count; i++) {
        forget(&reader.patterns[i]);
    }
    if (reader.state == DT_BEFORE_REPORT) {
        reader.crash.message = complaint(&reader);
    }
    if (!reader.crash.frames[0] && *reader.place) {
        reader.crash.frames[0] = reader.place;
    }
    *crash = without_accidents(reader.crash, arena);
    return crash->fault || crash->message || crash->frames[0];
}

bool dt_has_sanitizer_report(const char *output) {
    return output && strstr(output, "Sanitizer");
}
