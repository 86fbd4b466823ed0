// Any MiniMaple tree that the schema allows prints as text that parses back to the same tree.
#include "oracle/minimaple/fixes.h"
#include "oracle/minimaple/minimaple.h"
#include "oracle/minimaple/syntax/words.h"
#include "tests/unit/check.h"

static const DtLanguage language = {
    .schema = &mm_schema, .fixes = mm_fixes, .fix_count = MM_FIX_COUNT};

typedef struct {
    uint64_t state;
    DtArena arena;
} Source;

static size_t below(Source *source, size_t count) {
    source->state = source->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(source->state >> 33) % count;
}

#define PICK(source, array) ((array)[below((source), DT_COUNT(array))])

static const char *random_text(Source *source) {
    static const char *const characters[] = {
        "a",        "'",        "\"",     "`",      "\\",     " ",         "\n",
        "\r",       "\t",       "#",      "0",      "x4",     "\x1B",      "\x7F",
        "\xC0\x80", "\xC2\x9B", "\u00A0", "\u00B5", "\u200F", "\U0001F600"};
    static const char *const names[] = {
        "",       "x",      "e5",    "1x",   "a b",     "x?",    "seq",  "type",         "eval",
        "Record", "Float",  "evalb", "list", "set",     "Or",    "quit", "procedure",    "restart",
        "type/",  "type/x", "use",   "done", "options", "fixes", "(*",   "#doublethink:"};
    size_t form = below(source, 5);
    if (form == 0) {
        return mm_lexicon
            .spellings[DT_TK_FIRST_SYMBOL + below(source, MM_TK_COUNT - DT_TK_FIRST_SYMBOL)];
    }
    if (form == 1) {
        const char *first = PICK(source, characters);
        return dt_format(&source->arena, "%s%s", first, PICK(source, characters));
    }
    return PICK(source, names);
}

static DtInteger random_integer(Source *source) {
    static const DtInteger extremes[] = {
        {DT_MOST_EXACT, NULL}, {-DT_MOST_EXACT, NULL},  {1500, NULL},
        {-120, NULL},          {0, "9007199254740993"}, {0, "-123456789012345678901234567890"},
    };
    return below(source, 3) ? (DtInteger){(int64_t)below(source, 14) - 9, NULL}
                            : PICK(source, extremes);
}

static DtNode *random_node(Source *source, DtSorts sorts, int depth);

static DtList random_list(Source *source, const DtField *field, bool is_sequence, int depth) {
    size_t count = (field->flags & DT_NONEMPTY ? 1 : 0) + (depth > 0 ? below(source, 3) : 0);
    count += is_sequence && count == 1; // one item alone reads back as that item
    DtList list = {DT_NEW_ARRAY(&source->arena, DtNode *, count), (uint32_t)count, true};
    for (size_t i = 0; i < count; i++) {
        list.items[i] = random_node(source, field->sorts, depth);
    }
    return list;
}

static void fill_field(Source *source, DtNode *node, const DtField *field, int depth) {
    void *address = dt_field(node, field);
    if (field->type == DT_FIELD_NODE) {
        *(DtNode **)address = random_node(source, field->sorts, depth);
    } else if (field->type == DT_FIELD_LIST) {
        *(DtList *)address = random_list(source, field, node->kind == MM_SEQUENCE, depth);
    } else if (field->type == DT_FIELD_INTEGER) {
        *(DtInteger *)address = random_integer(source);
    } else if (field->type == DT_FIELD_CHOICE) {
        size_t choices = 1;
        while (field->choices[choices]) {
            choices++;
        }
        *(unsigned *)address = (unsigned)below(source, choices);
    } else {
        CHECK(field->type == DT_FIELD_NAME || field->type == DT_FIELD_STRING);
        *(DtText *)address = dt_text(random_text(source));
    }
}

// Operators get extra turns, since that is where brackets go wrong.
static unsigned random_kind(Source *source, DtSorts sorts, int depth) {
    static const unsigned leaves[] = {MM_INT, MM_FLOAT, MM_NAME, MM_TYPE_NAME};
    static const unsigned operators[] = {MM_BINARY, MM_BINARY, MM_UNARY};
    for (unsigned tries = 0;; tries++) {
        unsigned kind = (unsigned)below(source, MM_KIND_COUNT + 18);
        kind = kind < MM_KIND_COUNT ? kind : PICK(source, operators);
        kind = depth <= 0 && tries < 50 ? PICK(source, leaves) : kind;
        if (mm_schema.kinds[kind].sorts & sorts) {
            return kind;
        }
    }
}

static DtNode *random_node(Source *source, DtSorts sorts, int depth) {
    DtNode *node = dt_node_new(&source->arena, &mm_schema, random_kind(source, sorts, depth));
    const DtKind *kind = &mm_schema.kinds[node->kind];
    for (size_t f = 0; f < kind->field_count; f++) {
        if (!(kind->fields[f].flags & DT_OPTIONAL) || below(source, 2)) {
            fill_field(source, node, &kind->fields[f], depth - 1);
        }
    }
    return node;
}

static DtData random_datum(Source *source, int depth) {
    size_t form = below(source, depth > 0 ? 4 : 3);
    if (form == 0) {
        DtInteger integer = random_integer(source);
        return integer.digits ? dt_string(integer.digits) : dt_number((double)integer.value);
    }
    if (form < 3) {
        return form == 1 ? dt_bool(below(source, 2)) : dt_string(random_text(source));
    }
    size_t count = below(source, 3);
    DtData *items = DT_NEW_ARRAY(&source->arena, DtData, count);
    for (size_t i = 0; i < count; i++) {
        items[i] = random_datum(source, depth - 1);
    }
    return dt_array(items, count);
}

static void check_round_trip(const DtCase *subject, DtArena *arena) {
    DtBuffer text = {0};
    DtBuffer cleaned = {0};
    DtCase read = {.language = &language};
    DtError error = {0};
    mm_syntax.print_settings(&text, subject);
    mm_syntax.print(&text, subject->program);
    bool same = mm_syntax.parse(dt_buffer_text(&text), arena, &read, &error) &&
                dt_tree_equal(&mm_schema, subject->program, read.program);
    if (!same) {
        fprintf(stderr, "%s\n%u:%u: %s\n", text.bytes, error.line, error.column, error.message);
    }
    CHECK(same);
    CHECK(read.fixes == subject->fixes && dt_data_equal(&read.inputs, &subject->inputs));
    dt_put_printable(&cleaned, dt_buffer_text(&text), text.length);
    CHECK_TEXT(dt_buffer_text(&cleaned), dt_buffer_text(&text));
    dt_buffer_free(&cleaned);
    dt_buffer_free(&text);
}

static void test_random_trees(void) {
    Source source = {.state = 1};
    uint64_t counts[DT_MOST_KINDS] = {0};
    for (int i = 0; i < 12000; i++) {
        DtCase subject = {.language = &language,
                          .program = random_node(&source, mm_schema.root, 2 + i % 5)};
        if (i % 8 == 0) {
            const char *name = random_text(&source);
            subject.inputs =
                dt_with_member(&source.arena, subject.inputs, name, random_datum(&source, 3));
            subject.fixes = below(&source, dt_all_fixes(&language) + 1);
        }
        dt_tree_count_kinds(&mm_schema, subject.program, counts);
        check_round_trip(&subject, &source.arena);
        dt_arena_reset(&source.arena);
    }
    for (size_t kind = 0; kind < MM_KIND_COUNT; kind++) {
        CHECK(counts[kind] >= 50);
    }
    dt_arena_free(&source.arena);
}

// A slot below `node` that an expression may fill, or NULL if none turns up. Counts the levels.
static DtNode **random_slot(Source *source, DtNode *node, size_t *levels) {
    const DtKind *kind = &mm_schema.kinds[node->kind];
    const DtField *field =
        kind->field_count ? &kind->fields[below(source, kind->field_count)] : NULL;
    DtList children = field ? dt_field_children(node, field) : (DtList){0};
    DtNode **slot = children.count ? &children.items[below(source, children.count)] : NULL;
    ++*levels;
    if (!slot || !*slot) {
        return NULL;
    }
    bool takes_any = field->sorts & (MM_SORT_EXPRESSION | MM_SORT_STATEMENT);
    return takes_any && below(source, 2) ? slot : random_slot(source, *slot, levels);
}

// Nests a small expression in itself, always in the same slot, up to the limit of depth.
static void test_deep_trees(void) {
    Source source = {.state = 2};
    size_t deep = 0;
    for (int i = 0; i < 300; i++) {
        DtNode *pattern = random_node(&source, MM_SORT_EXPRESSION, 1 + i % 3);
        size_t room = DT_MOST_TREE_DEPTH - 1 - dt_tree_depth(&mm_schema, pattern);
        uint64_t start = source.state;
        DtNode *tree = pattern;
        for (size_t levels = 0;;) {
            source.state = start;
            DtNode *outer = dt_tree_copy(&source.arena, &mm_schema, pattern);
            DtNode **slot = random_slot(&source, outer, &levels);
            if (!slot || levels > room) {
                break;
            }
            *slot = tree;
            tree = outer;
        }
        deep += tree != pattern;
        MmProgram program = {{.kind = MM_PROGRAM}, {&tree, 1, true}};
        check_round_trip(&(DtCase){.language = &language, .program = &program.node}, &source.arena);
        dt_arena_reset(&source.arena);
    }
    CHECK(deep >= 50);
    dt_arena_free(&source.arena);
}

int main(void) {
    test_random_trees();
    test_deep_trees();
    return 0;
}
