// A long chain with a bug after it is reduced for a few evaluations of the whole.
#include "gen/reduce/reducer.h"
#include "gen/registry.h"
#include "oracle/core/case/names.h"
#include "oracle/core/eval/compare.h"
#include "tests/unit/check.h"

// In the texts, # is the number of a link and @ is the one before it.
typedef struct {
    const char *language, *fix, *head, *link, *bug, *tail;
} Chain;

static const Chain chains[] = {
    {"newspeak", "stepped_loops", "machine maxint = 100000; let x0 = 0;", "let x# = x@ + 1;",
     "let b = (for i from # to x# loop skip end loop);", "0"},
    {"while", "boolean_read", "begin var x, b; x := 0;", "x := x + 1;",
     "if x = # then b := x = x else b := 0; write b;", "skip end"},
    {"loopw", "default_values", "input X = 0;", "X := X + 1;",
     "if X = # then declare B : int; begin null; end; else null; end if;", "null"},
    {"minimaple", "brace_type", "x0 := 0;", "x# := x@ + 1;",
     "if x# = # then b := type(x#, {integer}) end if;", "0;"},
};

static const DtBudget budget = {50000000, 1 << 28};

typedef struct {
    DtFixes fix;
    size_t attempts, nodes;
    DtArena arena;
} Meter;

static DtRuling needs_the_fix(void *context, const DtCase *subject) {
    Meter *meter = context;
    meter->attempts++;
    meter->nodes += dt_tree_size(subject->language->schema, subject->program);
    dt_arena_reset(&meter->arena);
    DtCase flipped = *subject;
    flipped.fixes ^= meter->fix;
    DtEvalOptions options = {.budget = budget, .terse = true};
    DtOutcome right = subject->language->reference(subject, &options, &meter->arena);
    DtOutcome wrong = subject->language->reference(&flipped, &options, &meter->arena);
    bool differs = right.status == DT_OK && dt_compare(&right, &wrong) == DT_DISAGREE;
    return differs ? DT_ACCEPTED : DT_REFUSED;
}

static void put_numbered(DtBuffer *out, const char *text, int number) {
    for (; *text; text++) {
        if (*text == '#' || *text == '@') {
            dt_put_integer(out, number - (*text == '@'));
        } else {
            dt_put_char(out, *text);
        }
    }
    dt_put_char(out, '\n');
}

static DtCase make_case(const DtLanguage *language, const Chain *chain, int links, int place,
                        DtArena *arena) {
    DtBuffer text = {0};
    dt_put(&text, chain->head);
    for (int i = 1; i <= links; i++) {
        put_numbered(&text, chain->link, i);
        put_numbered(&text, i == place ? chain->bug : "", i);
    }
    dt_put(&text, chain->tail);
    DtCase subject = {.language = language, .fixes = dt_all_fixes(language)};
    DtError error;
    CHECK(language->syntax->parse(dt_format(arena, "%s", text.bytes), arena, &subject, &error));
    dt_buffer_free(&text);
    return subject;
}

static void check_cost(const Chain *chain, int links, int place) {
    DtArena arena = {0};
    DtError error;
    Meter meter = {0};
    const DtRegistryRow *row = dt_find_language(&dt_registry, chain->language, &error);
    CHECK(dt_fixes_parse(row->language, chain->fix, &meter.fix, &error));
    DtCase subject = make_case(row->language, chain, links, place, &arena);
    CHECK(needs_the_fix(&meter, &subject) == DT_ACCEPTED);
    size_t size = meter.nodes;
    DtGate gate = {.test = needs_the_fix,
                   .context = &meter,
                   .attempts_left = 10000,
                   .keeps_fixes = true,
                   .budget = budget};
    DtCase reduced = dt_reduce(row, &subject, &gate, &arena);
    size_t left = dt_tree_size(row->language->schema, reduced.program);
    printf("%s, bug after link %d of %d: %zu nodes to %zu, in %zu attempts of %zu nodes\n",
           chain->language, place, links, size, left, meter.attempts, meter.nodes);
    CHECK(left <= 12);
    CHECK(meter.attempts <= 1000);
    CHECK(meter.nodes <= 10 * size + 200000); // the fine passes cost the same at any size
    dt_arena_free(&meter.arena);
    dt_arena_free(&arena);
}

int main(void) {
    for (const Chain *chain = chains; chain < chains + DT_COUNT(chains); chain++) {
        for (int links = 500; links <= 5000; links *= 10) {
            check_cost(chain, links, 1);
            check_cost(chain, links, links / 2);
            check_cost(chain, links, links);
        }
    }
    return 0;
}
