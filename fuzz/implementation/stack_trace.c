#include "fuzz/implementation/stack_trace.h"

#include "oracle/core/base/text.h"

// Drops the folders of each path, which differ from machine to machine.
static const char *without_folders(const char *text, size_t length, DtArena *arena) {
    char *copy = dt_alloc(arena, length + 1);
    size_t used = 0;
    size_t word = 0;
    for (size_t i = 0; i < length; i++) {
        if (text[i] == '/') {
            used = word;
            continue;
        }
        copy[used++] = text[i];
        word = text[i] == ' ' || text[i] == '(' ? used : word;
    }
    copy[used] = '\0';
    return copy;
}

// A sanitizer's own summary of the fault and its place; NULL if the output has none.
static const char *sanitizer_summary(const char *output, DtArena *arena) {
    static const char label[] = "SUMMARY: ";
    const char *summary = strstr(output, label);
    if (summary) {
        summary += strlen(label);
        size_t length = strcspn(summary, "\n");
        while (length > 0 && summary[length - 1] == ' ') {
            length--;
        }
        return without_folders(summary, length, arena);
    }
    const char *end = strstr(output, ": runtime error: "); // gcc's UBSan prints no summary
    if (!end) {
        return NULL;
    }
    const char *start = end;
    while (start > output && start[-1] != '\n') {
        start--;
    }
    return dt_format(arena, "undefined behaviour at %s",
                     without_folders(start, (size_t)(end - start), arena));
}

static const char *next_line(const char *text) {
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

// The text up to any of `stops`, or the end of its line.
static const char *up_to(const char *text, const char *stops, DtArena *arena) {
    size_t line = strcspn(text, "\n");
    size_t length = strcspn(text, stops);
    return without_folders(text, length < line ? length : line, arena);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

// What follows the last occurrence of `mark`; NULL if there is none.
static const char *after_last(const char *text, const char *mark) {
    const char *last = NULL;
    for (const char *at = strstr(text, mark); at; at = strstr(at + 1, mark)) {
        last = at + strlen(mark);
    }
    return last;
}

// Where a runaway recursion happens to end says nothing.
static const char *fault_at(const char *fault, const char *frame, DtArena *arena) {
    bool overflowed = strstr(fault, "RecursionError") || strstr(fault, "StackOverflow");
    return overflowed ? fault : dt_format(arena, "%s at %s", fault, frame);
}

static const char *python_site(const char *output, DtArena *arena) {
    const char *traceback = after_last(output, "Traceback (most recent call last):");
    const char *file = after_last(traceback ? traceback : output, "\n  File \"");
    const char *line = file ? strstr(file, "\", line ") : NULL;
    const char *function = line ? strstr(line, ", in ") : NULL;
    if (!function) {
        return NULL;
    }
    const char *fault = next_line(function);
    while (*fault == ' ') {
        fault = next_line(fault);
    }
    const char *path = dt_format(arena, "%.*s", (int)(line - file), file);
    const char *name = strrchr(path, '/');
    return fault_at(up_to(fault, ":", arena),
                    dt_format(arena, "%s (%s:%s)", up_to(function + strlen(", in "), "", arena),
                              name ? name + 1 : path,
                              up_to(line + strlen("\", line "), ",", arena)),
                    arena);
}

// The innermost frame outside the standard library, of the root cause.
static const char *java_site(const char *output, DtArena *arena) {
    const char *thread = strstr(output, "Exception in thread \"");
    const char *fault = after_last(output, "\nCaused by: ");
    if (!fault && thread) {
        fault = strstr(thread, "\" ");
        fault = fault ? fault + 2 : NULL;
    }
    for (const char *frame = fault; frame && (frame = strstr(frame, "\tat "));) {
        frame += strlen("\tat ");
        if (!starts_with(frame, "java.") && !starts_with(frame, "jdk.")) {
            return fault_at(up_to(fault, ":", arena), up_to(frame, "", arena), arena);
        }
    }
    return NULL;
}

// Older versions quote the message before the place.
static const char *rust_site(const char *output, DtArena *arena) {
    const char *place = after_last(output, " panicked at ");
    if (place && *place == '\'') {
        place = after_last(place, "', ");
    }
    if (!place) {
        return NULL;
    }
    const char *site = up_to(place, "", arena);
    int length = (int)strlen(site);
    return dt_format(arena, "panic at %.*s", length - (length && site[length - 1] == ':'), site);
}

// A frame is two lines: the call, and then its file.
static const char *go_site(const char *output, DtArena *arena) {
    const char *stack = strstr(output, " [running]:\n");
    for (const char *call = stack ? next_line(stack) : ""; *call;
         call = next_line(next_line(call))) {
        if (!starts_with(call, "panic(") && !starts_with(call, "runtime.")) {
            const char *file = next_line(call);
            return dt_format(arena, "panic at %s", up_to(file + strspn(file, "\t"), " ", arena));
        }
    }
    return NULL;
}

static const char *native_site(const char *output, DtArena *arena) {
    const char *frame = after_last(output, "    #0 0x");
    const char *name = frame ? strstr(frame, " in ") : NULL;
    return name ? up_to(name + strlen(" in "), " ", arena) : NULL;
}

// Go comes first, since it too says "runtime error".
const char *dt_crash_site(const char *output, DtArena *arena) {
    static const char *(*const readers[])(const char *, DtArena *) = {
        go_site, sanitizer_summary, python_site, java_site, rust_site, native_site};
    const char *site = NULL;
    for (size_t i = 0; output && !site && i < DT_COUNT(readers); i++) {
        site = readers[i](output, arena);
    }
    return site;
}

bool dt_has_sanitizer_report(const char *output) {
    return output && strstr(output, "Sanitizer");
}
