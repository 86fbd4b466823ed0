#include "oracle/core/json/json.h"
#include "oracle/core/tree/integer.h"
#include "oracle/core/tree/tree_json.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_STEPS_SHOWN = 16 };

// The way from the program down to what is being read, as a list on the stack.
typedef struct Path {
    const struct Path *parent;
    const char *field; // NULL for an item of a list
    uint32_t index;
} Path;

typedef struct {
    const DtSchema *schema;
    DtArena *arena;
    DtError *error;
    unsigned depth;
} Reader;

static void put_path(DtBuffer *out, const Path *path, unsigned room) {
    if (!path->parent || room == 0) {
        dt_put(out, path->parent ? "program.(...)" : "program");
        return;
    }
    put_path(out, path->parent, room - 1);
    if (path->field) {
        dt_put_format(out, ".%s", path->field);
    } else {
        dt_put_format(out, "[%u]", path->index);
    }
}

// Puts the path before the error's message.
static bool fail_at(const Reader *r, const Path *path) {
    DtBuffer place = {0};
    put_path(&place, path, MOST_STEPS_SHOWN);
    dt_fail(r->error, "%s: %s", dt_buffer_text(&place), r->error->message);
    dt_buffer_free(&place);
    return false;
}

static bool refuse(const Reader *r, const Path *path, const char *cause) {
    dt_fail(r->error, "%s", cause);
    return fail_at(r, path);
}

static bool expected(const Reader *r, const Path *path, const char *what, DtData found) {
    dt_fail(r->error, "expected %s, but found %s", what, dt_data_kind_name(found));
    return fail_at(r, path);
}

static const char *sort_name(const Reader *r, DtSorts sorts) {
    return r->schema->sort_names[__builtin_ctz(sorts)];
}

static bool read_integer(const Reader *r, const Path *path, DtData data, DtInteger *integer) {
    if (dt_integer_from_data(data, r->arena, integer)) {
        return true;
    }
    if (data.kind == DT_STRING) {
        return refuse(r, path, "expected a whole number, but found a string that is not digits");
    }
    if (data.kind != DT_NUMBER) {
        return expected(r, path, "a whole number", data);
    }
    return refuse(r, path,
                  data.number == floor(data.number)
                      ? "write a whole number beyond 2^53 as a string of digits"
                      : "expected a whole number, but found a fraction");
}

static bool read_number(const Reader *r, const Path *path, DtData data, double *number) {
    if (data.kind != DT_NUMBER) {
        return expected(r, path, "a number", data);
    }
    *number = data.number + 0.0; // -0 + 0 is 0
    return true;
}

static bool read_text(const Reader *r, const Path *path, DtData data, DtText *text) {
    if (data.kind != DT_STRING) {
        return expected(r, path, "a string", data);
    }
    *text = dt_text(data.string);
    return true;
}

static bool is_one_character(const char *string) {
    if (!*string) {
        return false;
    }
    dt_next_character(&string);
    return !*string;
}

static bool read_string(const Reader *r, const Path *path, const DtField *field, DtData data,
                        DtText *text) {
    if (!read_text(r, path, data, text)) {
        return false;
    }
    if (field->type == DT_FIELD_CHARACTER && !is_one_character(data.string)) {
        return refuse(r, path, "expected exactly one character");
    }
    return text->length || !(field->flags & DT_NONEMPTY) || refuse(r, path, "cannot be empty");
}

static bool read_choice(const Reader *r, const Path *path, const DtField *field, DtData data,
                        unsigned *choice) {
    if (data.kind != DT_STRING) {
        return expected(r, path, "a string", data);
    }
    return dt_find_name(field->choices, data.string, field->name, choice, r->error) ||
           fail_at(r, path);
}

static bool check_list(const Reader *r, const Path *path, const DtField *field, DtData data) {
    if (data.kind != DT_ARRAY) {
        return expected(r, path, "an array", data);
    }
    return data.count || !(field->flags & DT_NONEMPTY) || refuse(r, path, "cannot be empty");
}

static bool read_names(const Reader *r, const Path *path, DtData data, DtNames *names) {
    *names = (DtNames){DT_NEW_ARRAY(r->arena, DtText, data.count), data.count};
    for (uint32_t i = 0; i < data.count; i++) {
        if (!read_text(r, &(Path){path, NULL, i}, data.items[i], &names->items[i])) {
            return false;
        }
    }
    return true;
}

static bool read_node(Reader *r, const Path *path, DtSorts sorts, DtData data, DtNode **node);

static bool read_list(Reader *r, const Path *path, const DtField *field, DtData data,
                      DtList *list) {
    *list = (DtList){DT_NEW_ARRAY(r->arena, DtNode *, data.count), data.count, true};
    for (uint32_t i = 0; i < data.count; i++) {
        list->items[i] = NULL;
        bool is_gap = data.items[i].kind == DT_NULL && (field->flags & DT_NULL_ITEMS);
        if (!is_gap &&
            !read_node(r, &(Path){path, NULL, i}, field->sorts, data.items[i], &list->items[i])) {
            return false;
        }
    }
    return true;
}

static bool read_field(Reader *r, const Path *path, const DtField *field, DtData data,
                       void *address) {
    switch (field->type) {
    case DT_FIELD_NODE:
        return read_node(r, path, field->sorts, data, address);
    case DT_FIELD_LIST:
        return check_list(r, path, field, data) && read_list(r, path, field, data, address);
    case DT_FIELD_NAMES:
        return check_list(r, path, field, data) && read_names(r, path, data, address);
    case DT_FIELD_INTEGER:
        return read_integer(r, path, data, address);
    case DT_FIELD_NUMBER:
        return read_number(r, path, data, address);
    case DT_FIELD_OPTIONAL_NUMBER:
        ((DtOptionalNumber *)address)->present = true;
        return read_number(r, path, data, &((DtOptionalNumber *)address)->value);
    case DT_FIELD_BOOL:
        *(bool *)address = data.kind == DT_BOOL && data.boolean;
        return data.kind == DT_BOOL || expected(r, path, "true or false", data);
    case DT_FIELD_CHOICE:
        return read_choice(r, path, field, data, address);
    default:
        return read_string(r, path, field, data, address);
    }
}

static bool has_field(const DtKind *kind, const char *name) {
    for (size_t f = 0; f < kind->field_count; f++) {
        if (strcmp(kind->fields[f].name, name) == 0) {
            return true;
        }
    }
    return !kind->is_record && strcmp(name, "node") == 0;
}

static bool check_keys(const Reader *r, const Path *path, const DtKind *kind, DtData data) {
    for (size_t i = 0; i < data.count; i++) {
        if (!has_field(kind, data.keys[i])) {
            DtSuggestion suggestion = {.wanted = data.keys[i]};
            for (size_t f = 0; f < kind->field_count; f++) {
                dt_suggestion_offer(&suggestion, kind->fields[f].name);
            }
            dt_fail_unknown(r->error, "field", &suggestion);
            return fail_at(r, path);
        }
    }
    return true;
}

static bool read_fields(Reader *r, const Path *path, const DtKind *kind, DtData data,
                        DtNode *node) {
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        DtData member = dt_member(data, field->name);
        if ((field->flags & DT_OPTIONAL) && (member.kind == DT_ABSENT || member.kind == DT_NULL)) {
            continue;
        }
        if (member.kind == DT_ABSENT) {
            dt_fail(r->error, "%s needs the field \"%s\"", kind->name, field->name);
            return fail_at(r, path);
        }
        if (!read_field(r, &(Path){path, field->name, 0}, field, member, dt_field(node, field))) {
            return false;
        }
    }
    return true;
}

// A record is known by its sort, and any other node by its tag.
static const DtKind *find_kind(const DtSchema *schema, DtSorts sorts, const char *tag) {
    for (const DtKind *kind = schema->kinds; kind != schema->kinds + schema->kind_count; kind++) {
        if ((kind->sorts & sorts) &&
            (kind->is_record || (*kind->name == *tag && strcmp(kind->name, tag) == 0))) {
            return kind;
        }
    }
    return NULL;
}

static void explain_tag(const Reader *r, DtSorts sorts, const char *tag) {
    DtSuggestion suggestion = {.wanted = tag};
    for (size_t i = 0; i < r->schema->kind_count; i++) {
        const DtKind *kind = &r->schema->kinds[i];
        if (!kind->is_record && strcmp(kind->name, tag) == 0) {
            dt_fail(r->error, "expected %s, but found the node \"%s\"", sort_name(r, sorts), tag);
            return;
        }
        if (kind->sorts & sorts) {
            dt_suggestion_offer(&suggestion, kind->name);
        }
    }
    dt_fail_unknown(r->error, "node", &suggestion);
}

static bool read_node(Reader *r, const Path *path, DtSorts sorts, DtData data, DtNode **node) {
    if (data.kind != DT_OBJECT) {
        return expected(r, path, dt_format(r->arena, "%s (an object)", sort_name(r, sorts)), data);
    }
    if (r->depth == DT_MOST_TREE_DEPTH) {
        return dt_fail(r->error, "program: it nests deeper than the limit of %d levels",
                       DT_MOST_TREE_DEPTH);
    }
    DtData tag = dt_member(data, "node");
    const DtKind *kind = find_kind(r->schema, sorts, tag.kind == DT_STRING ? tag.string : "");
    if (!kind && tag.kind != DT_STRING) {
        dt_fail(r->error, "%s needs the field \"node\", a string", sort_name(r, sorts));
        return fail_at(r, path);
    }
    if (!kind) {
        explain_tag(r, sorts, tag.string);
        return fail_at(r, path);
    }
    *node = dt_node_new(r->arena, r->schema, (unsigned)(kind - r->schema->kinds));
    r->depth++;
    bool read = check_keys(r, path, kind, data) && read_fields(r, path, kind, data, *node);
    r->depth--;
    return read;
}

bool dt_tree_from_data(const DtSchema *schema, DtData data, DtArena *arena, DtNode **tree,
                       DtError *error) {
    Reader reader = {schema, arena, error, 0};
    return read_node(&reader, &(Path){0}, schema->root, data, tree);
}
