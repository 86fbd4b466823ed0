#include "gen/newspeak/patterns.h"

#include "gen/core/pattern.h"
#include "oracle/newspeak/newspeak.h"

typedef struct {
    DtBuffer text;
    const int64_t *next;
} Expansion;

static bool fill(void *context, const char **hole) {
    Expansion *expansion = context;
    dt_put_integer(&expansion->text, *expansion->next++);
    ++*hole;
    return true;
}

DtNode *nsg_from_pattern(NsgBuilder *b, const char *pattern, NsgNumbers numbers) {
    Expansion expansion = {.next = numbers.at};
    dt_expand(&(DtExpander){b->choices, &expansion.text, fill, &expansion}, pattern);
    const char *source = dt_keep_text(b->run.arena, &expansion.text);
    DtError error;
    DtNode *piece = dt_parse_expansion(&ns_language, source, b->run.arena, &error);
    nsg_require(b, piece != NULL);
    uint64_t counts[NS_KIND_COUNT] = {0};
    dt_tree_count_kinds(&ns_schema, piece, counts);
    nsg_require(b, !dt_has_left_out(b->options, counts, NS_KIND_COUNT));
    return piece;
}

#define NESTED(body)                                                                               \
    "var t: byte 0..6 := $n; for i in 1..4 loop for j in 1..16 loop for k in 1..16 loop "          \
    "for m in 1..$n loop for n in 1..5 loop " body                                                 \
    " end loop end loop end loop end loop end loop; t"
#define LONG_LOOP "var t: byte 0..6 := 0; for k in 1..$n loop t := (t + k mod 5) mod 7 end loop; t"

static const struct {
    const char *pattern;
    NsInterval numbers[NSG_MOST_NUMBERS];
} marathons[] = {
    // A long vector that changes in every iteration, and is indexed by the counter.
    {"var t: byte 0..6 := $n; var v := for i in 1..$n collect i mod 7 as byte 0..6 end collect;"
     "for k in 1..$n loop v := for x of v collect (x + k mod 3) mod 7 end collect;"
     "t := (t + v[k mod 5 + 1]) mod 7 end loop; t",
     {{0, 6}, {20, 120}, {5, 9}}},
    {"var t: byte 0..6 := 0; var v := for i in 1..$n collect i mod 5 as byte 0..4 end collect;"
     "for k in 1..5 loop v[1..2] := [k mod 5, $n]; t := (t + v[k]) mod 7 end loop; t",
     {{30, 200}, {0, 4}}},
    {"var v := for i in 1..$n collect i mod 5 as byte 0..4 end collect;"
     "for k in 1..5 loop v[$n..$n] := [k mod 5, 1] end loop; max(v)",
     {{1030, 1100}, {1024, 1024}, {1025, 1025}}},
    // Short loops nested deeply, with a short body and a longer one.
    {NESTED("t := (t + n mod 3) mod 7"), {{0, 6}, {13, 14}}},
    {NESTED("t := (t * 2 + t + n mod 3) mod 7"), {{0, 6}, {13, 14}}},
    // Tens of thousands of operations on different types.
    {"max(for i in 1..$n collect (i mod 7 + i mod 5) * (i mod 3) - i mod $n end collect)",
     {{17000, 18000}, {8, 9}}},
    // Long loops over a store that is large, or that has a value of every kind.
    {"var v := for i in 1..$n collect [i, i] end collect;" LONG_LOOP, {{300, 3000}, {4000, 6000}}},
    {"var u := guard where $n is number; then 1 {m} else 2.5 end guard; var s := (1 {m}, "
     "2.5);" LONG_LOOP,
     {{0, 6}, {4000, 6000}}},
    // Two names with one FNV-1a hash.
    {"let costarring = $n; let liquid = $n; costarring - liquid", {{0, 9}, {0, 9}}},
};

DtNode *nsg_marathon(NsgBuilder *b, const NsgSite *site) {
    size_t row = nsg_choose(b, DT_COUNT(marathons));
    NsgNumbers numbers;
    for (size_t i = 0; i < NSG_MOST_NUMBERS; i++) {
        numbers.at[i] =
            nsg_between(b, marathons[row].numbers[i].low, marathons[row].numbers[i].high);
    }
    DtNode *program = nsg_from_pattern(b, marathons[row].pattern, numbers);
    DtArenaMark mark = dt_arena_mark(b->run.arena);
    nsg_measure(b, site, program);
    dt_arena_release(b->run.arena, mark); // megabytes, which the evaluators will want
    return program;
}
