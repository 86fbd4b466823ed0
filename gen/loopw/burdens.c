// Commands that use much of something in few steps. They bring an evaluator's collector, its
// growing tables and its limits into play while the rest of the program is live.
#include "gen/loopw/nodes.h"
#include "gen/loopw/patterns.h"
#include "gen/loopw/productions.h"

static const char *const burdens[] = {
    LWG_GARBAGE,
    LWG_GARBAGE,
    "declare procedure stop(n : in int; y : in out int) is begin end;"
    " f : proc(in int, in out int) := stop; procedure down(n : in int; y : in out int) is"
    " x : int := y + n; begin if n > 0 then f(n - 1, ${x|y}); y := y + x; else ${null|null|$c};"
    " end if; end; begin f := down; f(${5|9|14}, r); end",
};

DtNode *lwg_burden(LwgBuilder *b) {
    b->fuel -= 60;
    return lwg_expand_with_result(b, LWG_PICK(b, burdens));
}

// More names than a word has bits, and each of them open to capture.
DtNode *lwg_crowd(LwgBuilder *b) {
    DtBuffer text = {0};
    dt_put(&text, "declare procedure host is ");
    for (int count = lwg_between(b, 26, 34); count > 0; count--) {
        dt_put_format(&text, "procedure guest%d is begin end; ", count);
    }
    dt_put(&text, "begin end; begin end");
    return lwg_expand(b, dt_keep_text(b->arena, &text), (DtText){0});
}

#define WITH_F "declare procedure idle is begin end; f : proc() := idle; x : int := 1; "
#define RECURSION(declarations)                                                                    \
    WITH_F "procedure peek is begin r := x; end; procedure again is " declarations                 \
           " begin f(); end; begin f := again; f(); end"
#define EIGHT_TIMES(text) text text text text text text text text
#define SQUARED(times)                                                                             \
    "r := 18446744073709551629; for i in 1 .. " times " loop r := r * r; end loop; "

// Each passes another limit: on an integer, steps, work, memory, the stack, scopes and values.
DtNode *lwg_runaway(LwgBuilder *b) {
    static const char *const runaways[] = {
        SQUARED("99") "r := 0",
        "for i in 1 .. 100000000000000000000 loop null; end loop",
        SQUARED("6") "while r * r > 0 loop null; end loop",
        SQUARED("12") RECURSION("y : int := r + 1;"),
        RECURSION(EIGHT_TIMES("y : int := 0; y : int := 1; y : int := 2; y : int := 3; ")),
        RECURSION(EIGHT_TIMES("x : constant int := 0; ")),
        WITH_F "begin for i in 1 .. 5000 loop declare g : constant proc() := f;"
               " procedure next is begin r := x; g(); end; begin f := next; end; end loop;"
               " for x in 1 .. 100000000 loop f(); end loop; end",
    };
    return lwg_expand_with_result(b, LWG_PICK(b, runaways));
}
