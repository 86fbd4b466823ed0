// Any tree that the schema allows prints as text that parses back to the identical tree.
#include "oracle/newspeak/machine.h"
#include "oracle/newspeak/newspeak.h"
#include "oracle/newspeak/syntax/words.h"
#include "tests/unit/check.h"

#include <math.h>

typedef struct {
    uint64_t state;
    DtArena arena;
    uint64_t counts[DT_MOST_KINDS];
} Source;

static uint64_t next_bits(Source *source) {
    source->state = source->state * 6364136223846793005U + 1442695040888963407U;
    return source->state;
}

static size_t below(Source *source, size_t count) {
    return (size_t)(next_bits(source) >> 33) % count;
}

#define PICK(source, array) ((array)[below((source), DT_COUNT(array))])

static const char *random_character(Source *source) {
    static const char *const characters[] = {
        "a",      "'",      "\"",     "`",      "\\",       " ",          "\n",
        "\r",     "\t",     "\x1B",   "\x7F",   "\xC0\x80", "\xC2\x9B",   "\u00A0",
        "\u00B5", "\u2028", "\u200B", "\uFEFF", "\u65E5",   "\U0001F600", "\U000E0041"};
    return PICK(source, characters);
}

static const char *random_name(Source *source) {
    static const char *const names[] = {
        "",         "x",       "x1",   "1x",   "a b",       "--",     "<phi>", "phi",
        "bit",      "byte",    "word", "real", "void",      "vector", "union", "number",
        "rep",      "max",     "min",  "sum",  "structure", "abs",    "neg",   "from",
        "skeleton", "to",      "by",   "at",   "uses",      "strip",  "fixes", "sequence",
        "input",    "machine", "cost", "e5",   "\\u00",     "null",   "\u03A9"};
    switch (below(source, 4)) {
    case 0:
        return ns_spellings[TK_FIRST_SYMBOL + below(source, TK_COUNT - TK_FIRST_SYMBOL)];
    case 1: {
        const char *first = random_character(source);
        return dt_format(&source->arena, "%s%s", first, random_character(source));
    }
    default:
        return PICK(source, names);
    }
}

static double random_number(Source *source) {
    static const double numbers[] = {0,    1,      -1,     0.5,    0.1 + 0.2, 1e300,  -1e-300,
                                     1e15, 0x1p53, 0x1p54, 5e-324, 1e21,      1.5e16, 0x1.fp1023};
    uint64_t bits = next_bits(source);
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return below(source, 4) == 0 && isnormal(number) ? number : PICK(source, numbers);
}

static DtInteger random_integer(Source *source) {
    static const DtInteger integers[] = {
        {0, NULL},
        {1, NULL},
        {-1, NULL},
        {DT_MOST_EXACT, NULL},
        {-DT_MOST_EXACT, NULL},
        {0, "9007199254740993"},
        {0, "-123456789012345678901234567890"},
    };
    return PICK(source, integers);
}

static DtNode *random_node(Source *source, DtSorts sorts, int depth);

static DtList random_list(Source *source, const DtField *field, int depth) {
    size_t count = (field->flags & DT_NONEMPTY ? 1 : 0) + (depth > 0 ? below(source, 3) : 0);
    DtList list = {DT_NEW_ARRAY(&source->arena, DtNode *, count), (uint32_t)count, true};
    for (size_t i = 0; i < count; i++) {
        bool is_null = (field->flags & DT_NULL_ITEMS) && below(source, 3) == 0;
        list.items[i] = is_null ? NULL : random_node(source, field->sorts, depth);
    }
    return list;
}

static DtNames random_names(Source *source) {
    DtNames names = {DT_NEW_ARRAY(&source->arena, DtText, 2), 1 + (uint32_t)below(source, 2)};
    for (size_t i = 0; i < names.count; i++) {
        names.items[i] = dt_text(random_name(source));
    }
    return names;
}

static void fill_field(Source *source, const DtField *field, void *address, int depth) {
    size_t choices = 1;
    switch (field->type) {
    case DT_FIELD_NODE:
        *(DtNode **)address = random_node(source, field->sorts, depth);
        break;
    case DT_FIELD_LIST:
        *(DtList *)address = random_list(source, field, depth);
        break;
    case DT_FIELD_NAME:
        *(DtText *)address = dt_text(random_name(source));
        break;
    case DT_FIELD_NAMES:
        *(DtNames *)address = random_names(source);
        break;
    case DT_FIELD_STRING:
        *(DtText *)address = dt_text(dt_format(&source->arena, "%s.", random_name(source)));
        break;
    case DT_FIELD_CHARACTER:
        *(DtText *)address = dt_text(random_character(source));
        break;
    case DT_FIELD_INTEGER:
        *(DtInteger *)address = random_integer(source);
        break;
    case DT_FIELD_NUMBER:
        *(double *)address = random_number(source);
        break;
    case DT_FIELD_OPTIONAL_NUMBER:
        *(DtOptionalNumber *)address = (DtOptionalNumber){random_number(source), true};
        break;
    case DT_FIELD_BOOL:
        *(bool *)address = below(source, 2);
        break;
    case DT_FIELD_CHOICE:
        while (field->choices[choices]) {
            choices++;
        }
        *(unsigned *)address = (unsigned)below(source, choices);
        break;
    }
}

static bool needs_child(const DtKind *kind) {
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        if (!(field->flags & DT_OPTIONAL) &&
            (field->type == DT_FIELD_NODE || (field->type == DT_FIELD_LIST && field->flags))) {
            return true;
        }
    }
    return false;
}

// Extra turns go to operators, where brackets go wrong, and to the only ways to a test or a formal.
static unsigned random_kind(Source *source, DtSorts sorts, int depth) {
    static const unsigned favourites[] = {NS_BINARY, NS_BINARY, NS_UNARY, NS_CASE, NS_PROC};
    for (unsigned tries = 0;; tries++) {
        unsigned kind = (unsigned)below(source, NS_KIND_COUNT + 30);
        kind = kind < NS_KIND_COUNT ? kind : favourites[kind % DT_COUNT(favourites)];
        if ((ns_schema.kinds[kind].sorts & sorts) &&
            (depth > 0 || tries > 200 || !needs_child(&ns_schema.kinds[kind]))) {
            return kind;
        }
    }
}

static DtNode *random_node(Source *source, DtSorts sorts, int depth) {
    DtNode *node = dt_node_new(&source->arena, &ns_schema, random_kind(source, sorts, depth));
    const DtKind *kind = &ns_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        const DtField *field = &kind->fields[f];
        if (!(field->flags & DT_OPTIONAL) || (depth > 0 && below(source, 2))) {
            fill_field(source, field, dt_field(node, field), depth - 1);
        }
    }
    return node;
}

static DtData random_datum(Source *source, int depth) {
    DtArena *arena = &source->arena;
    size_t form = below(source, depth > 0 ? 5 : 3);
    if (form < 3) {
        return form == 0   ? dt_null()
               : form == 1 ? dt_bool(below(source, 2))
                           : dt_number(random_number(source));
    }
    size_t count = below(source, 3);
    DtData *items = DT_NEW_ARRAY(arena, DtData, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = form == 3
                       ? random_datum(source, depth - 1)
                       : dt_with_member(arena, (DtData){0}, "name", dt_string(random_name(source)));
        if (form == 4 && below(source, 2)) {
            items[i] = dt_with_member(arena, items[i], "power", dt_number(random_number(source)));
        }
    }
    if (form == 3) {
        return dt_array(items, count);
    }
    DtData member = dt_with_member(arena, (DtData){0}, "value", random_datum(source, depth - 1));
    return dt_with_member(arena, member, "flavours", dt_array(items, count));
}

static void add_random_settings(Source *source, DtCase *subject) {
    DtFixes all = dt_all_fixes(&ns_language);
    subject->fixes = below(source, 2) ? all : (next_bits(source) >> 20) & all;
    for (size_t left = below(source, 3); left > 0; left--) {
        const char *name = random_name(source);
        subject->inputs =
            dt_with_member(&source->arena, subject->inputs, name, random_datum(source, 3));
    }
    NsMachine *machine = dt_duplicate(&source->arena, &ns_default_machine, sizeof *machine);
    machine->maxint = DT_MOST_EXACT - (int64_t)below(source, 2);
    machine->epsilon_t = random_number(source);
    for (size_t left = below(source, 6); left > 0; left--) {
        int64_t low = (int64_t)below(source, 3);
        int64_t high = low + (int64_t)below(source, 2);
        machine->costs[below(source, NS_COST_COUNT)] = (NsInterval){low, high};
    }
    subject->machine = machine;
}

static void check_harmless(const DtBuffer *text) {
    DtBuffer cleaned = {0};
    dt_put_printable(&cleaned, text->bytes, text->length);
    CHECK_TEXT(dt_buffer_text(&cleaned), dt_buffer_text(text));
    dt_buffer_free(&cleaned);
}

static void check_round_trip(const DtCase *subject, DtArena *arena) {
    DtBuffer text = {0};
    DtCase read = {.language = &ns_language};
    DtError error = {0};
    ns_syntax.print_settings(&text, subject);
    ns_syntax.print(&text, subject->program);
    bool same = ns_syntax.parse(dt_buffer_text(&text), arena, &read, &error) &&
                dt_tree_equal(&ns_schema, subject->program, read.program);
    if (!same) {
        fprintf(stderr, "%s\n%u:%u: %s\n", text.bytes, error.line, error.column, error.message);
    }
    CHECK(same);
    CHECK(read.fixes == subject->fixes);
    CHECK(dt_data_equal(&read.inputs, &subject->inputs));
    DtData machine = ns_write_machine(subject->machine, arena);
    DtData read_machine = ns_write_machine(read.machine, arena);
    CHECK(dt_data_equal(&machine, &read_machine));
    check_harmless(&text);
    dt_buffer_free(&text);
}

static void test_random_trees(void) {
    Source source = {.state = 1};
    for (int i = 0; i < 30000; i++) {
        DtCase subject = {.program = random_node(&source, ns_schema.root, 1 + i % 6)};
        if (i % 8 == 0) {
            add_random_settings(&source, &subject);
        }
        dt_tree_count_kinds(&ns_schema, subject.program, source.counts);
        check_round_trip(&subject, &source.arena);
        dt_arena_reset(&source.arena);
    }
    for (size_t kind = 0; kind < NS_KIND_COUNT; kind++) {
        CHECK(source.counts[kind] >= 100);
    }
    dt_arena_free(&source.arena);
}

// A child slot that an expression may fill, or NULL if none turns up. Counts the levels above it.
static DtNode **random_slot(Source *source, DtNode *node, size_t *levels) {
    const DtKind *kind = &ns_schema.kinds[node->kind];
    if (!kind->field_count) {
        return NULL;
    }
    const DtField *field = &kind->fields[below(source, kind->field_count)];
    DtList children = dt_field_children(node, field);
    if (!children.count) {
        return NULL;
    }
    DtNode **slot = &children.items[below(source, children.count)];
    ++*levels;
    if (field->sorts == NS_SORT_EXPRESSION) {
        return slot;
    }
    return *slot ? random_slot(source, *slot, levels) : NULL;
}

// Nests a small random tree in itself, always in the same slot, up to the limit of depth.
static void test_deep_trees(void) {
    Source source = {.state = 2};
    for (int i = 0; i < 800; i++) {
        DtNode *pattern = random_node(&source, ns_schema.root, 1 + i % 3);
        size_t room = DT_MOST_TREE_DEPTH - dt_tree_depth(&ns_schema, pattern);
        uint64_t start = source.state;
        DtNode *tree = pattern;
        for (size_t levels = 0;;) {
            source.state = start;
            DtNode *outer = dt_tree_copy(&source.arena, &ns_schema, pattern);
            DtNode **slot = random_slot(&source, outer, &levels);
            if (!slot || levels > room) {
                break;
            }
            *slot = tree;
            tree = outer;
        }
        check_round_trip(&(DtCase){.program = tree}, &source.arena);
        dt_arena_reset(&source.arena);
    }
    dt_arena_free(&source.arena);
}

int main(void) {
    test_random_trees();
    test_deep_trees();
    return 0;
}
