// Lines, names, literals and blocks, for both forms of C.
#include "oracle/while/translate/c_forms.h"

#include <inttypes.h>

// C promises only 63 significant characters in a name.
enum { MOST_INDENT = 12, MOST_STEM = 24, INPUTS_A_LINE = 4 };

void whc_put(WhcWriter *writer, const char *text) {
    dt_put(&writer->body, text);
}

void whc_line(WhcWriter *writer, const char *text) {
    int indent = 4 * (int)(writer->depth < MOST_INDENT ? writer->depth : MOST_INDENT);
    dt_put_format(&writer->body, "\n%*s%s", indent, "", text);
}

void whc_put_name(WhcWriter *writer, char prefix, const WhcVariable *variable) {
    dt_put_format(&writer->body, "%c%zu_", prefix, variable->number);
    for (size_t i = 0; i < variable->name.length && i < MOST_STEM; i++) {
        char c = variable->name.bytes[i];
        if ((c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z')) {
            dt_put_char(&writer->body, c);
        }
    }
}

static void put_constant(DtBuffer *out, int64_t value) {
    if (value == INT64_MIN) {
        dt_put(out, "(-9223372036854775807LL - 1)");
    } else {
        dt_put_format(out, "%" PRId64 "LL", value);
    }
}

// Half of what is assigned, and a quarter of the rest. The choice depends on nothing far away in
// the tree, so a miscompilation survives as the reducer removes other parts.
static bool is_input(int64_t value, const DtNode *parent, DtFixes fixes) {
    uint64_t place = parent->kind == WH_BINARY ? WH_KIND_COUNT + ((const WhBinary *)parent)->op
                                               : (uint64_t)parent->kind;
    uint64_t hash =
        ((uint64_t)value + place * 1009 + fixes * UINT64_C(100003)) * UINT64_C(0x9e3779b97f4a7c15);
    return hash >> 62 < (parent->kind == WH_ASSIGN ? 2 : 1);
}

// Each read has an element of its own: two unsequenced accesses to one volatile are undefined.
void whc_put_literal(WhcWriter *writer, int64_t value, const DtNode *parent) {
    if (!is_input(value, parent, writer->survey.fixes)) {
        put_constant(&writer->body, value);
        return;
    }
    dt_put(&writer->inputs, writer->input_count % INPUTS_A_LINE ? " " : "\n        ");
    put_constant(&writer->inputs, value);
    dt_put_char(&writer->inputs, ',');
    dt_put_format(&writer->body, "input[%zu]", writer->input_count++);
}

void whc_open_block(WhcWriter *writer, WhcScope scope) {
    bool is_used = false;
    for (size_t i = 0; i < scope.count; i++) {
        is_used |= scope.variables[i].is_mentioned;
    }
    whc_line(writer, "{");
    writer->depth++;
    whc_line(writer, is_used ? "const Location first = " : "");
    dt_put_format(&writer->body, "declare(%zu);", scope.count);
}

void whc_close_block(WhcWriter *writer, WhcScope scope) {
    writer->depth--;
    whc_line(writer, "}");
    whc_leave(&writer->survey, scope);
}
