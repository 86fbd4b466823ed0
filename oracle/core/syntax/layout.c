#include "oracle/core/syntax/layout.h"

#include "oracle/core/base/arena.h"

#include <stdbool.h>
#include <stdlib.h>

// WIDTH leaves room for what trails a group, such as " then".
enum { WIDTH = 94, STEP = 4, MOST_INDENT = 48 };

struct DtMark {
    size_t start, end; // in the text: a group, or what lies between a break and the group's next
    size_t after;      // of a group: the first mark beyond it
    size_t parent;     // of a group
    size_t last_break; // of an open group; 0 if it has none yet
    DtBreak kind;
    bool is_group, forced;
    bool spaced; // of a break
};

typedef struct {
    const DtLayout *layout;
    DtBuffer *out;
    size_t copied; // of the text
    size_t column, indent;
} Writer;

static size_t add_mark(DtLayout *layout, DtMark mark) {
    if (layout->count == layout->capacity) {
        layout->capacity = 2 * layout->capacity + 128;
        layout->marks = dt_reallocate(layout->marks, layout->capacity * sizeof mark);
    }
    mark.start = layout->text.length;
    layout->marks[layout->count] = mark;
    return layout->count++;
}

static void end_last_break(DtLayout *layout) {
    size_t last = layout->marks[layout->group].last_break;
    if (last) {
        layout->marks[last].end = layout->text.length;
    }
}

void dt_group_begin(DtLayout *layout) {
    layout->group = add_mark(layout, (DtMark){.is_group = true, .parent = layout->group});
}

void dt_group_end(DtLayout *layout) {
    end_last_break(layout);
    DtMark *group = &layout->marks[layout->group];
    group->end = layout->text.length;
    group->after = layout->count;
    layout->group = group->parent;
}

void dt_group_force(DtLayout *layout) {
    layout->marks[layout->group].forced = true;
}

void dt_tight_break(DtLayout *layout, DtBreak kind) {
    end_last_break(layout);
    size_t mark = add_mark(layout, (DtMark){.kind = kind});
    layout->marks[layout->group].last_break = mark;
}

void dt_break(DtLayout *layout, DtBreak kind) {
    dt_tight_break(layout, kind);
    layout->marks[layout->count - 1].spaced = true;
    dt_put_char(&layout->text, ' ');
}

static void copy_to(Writer *writer, size_t end) {
    dt_put_bytes(writer->out, dt_buffer_text(&writer->layout->text) + writer->copied,
                 end - writer->copied);
    writer->column += end - writer->copied;
    writer->copied = end;
}

static bool fits(const Writer *writer, const DtMark *mark) {
    return !mark->forced && writer->column + (mark->end - mark->start) <= WIDTH;
}

static void new_line(Writer *writer, size_t indent) {
    static const char margin[] = "\n                                                ";
    _Static_assert(sizeof margin == MOST_INDENT + 2, "the margin holds the deepest indentation");
    writer->indent = writer->column = indent < MOST_INDENT ? indent : MOST_INDENT;
    dt_put_bytes(writer->out, margin, 1 + writer->indent);
}

static void write_group(Writer *writer, size_t index) {
    const DtMark *marks = writer->layout->marks;
    size_t indent = writer->indent;
    if (fits(writer, &marks[index])) {
        return;
    }
    for (size_t i = index + 1; i < marks[index].after;
         i = marks[i].is_group ? marks[i].after : i + 1) {
        copy_to(writer, marks[i].start);
        if (marks[i].is_group) {
            write_group(writer, i);
        } else if (marks[i].kind != DT_BREAK_FILL || !fits(writer, &marks[i])) {
            new_line(writer, marks[i].kind == DT_BREAK_OUTER ? indent : indent + STEP);
            writer->copied += marks[i].spaced;
        }
    }
}

static void finish(Writer *writer, DtLayout *layout) {
    copy_to(writer, layout->text.length);
    dt_buffer_free(&layout->text);
    free(layout->marks);
    *layout = (DtLayout){0};
}

void dt_layout_finish(DtLayout *layout, DtBuffer *out) {
    Writer writer = {.layout = layout, .out = out};
    write_group(&writer, 0);
    finish(&writer, layout);
}

void dt_layout_finish_flat(DtLayout *layout, DtBuffer *out) {
    finish(&(Writer){.layout = layout, .out = out}, layout);
}
