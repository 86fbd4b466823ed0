// Commands written as patterns (gen/core/pattern.h).
//
// A pattern's own names are in lower case, so they meet no others.
//
// | hole       | filled with                                                         |
// | $i, $b, $c | an `int` expression, a `bool` one, a command                        |
// | $k, $K     | a literal from 1 to 3, any literal                                  |
// | $a, $o, $l | an arithmetic, ordering or logical operator                         |
// | $T, $U     | two types that differ, often by little; the same at each occurrence |
// | $I, $B, $P | a type that is not `int`, not `bool`, not a procedure's             |
// | $m, $r, $w | any mode, one that can be read, one that can be written             |
// | $X         | the name that the caller gives                                      |
#ifndef GEN_LOOPW_PATTERNS_H
#define GEN_LOOPW_PATTERNS_H

#include "gen/loopw/builder.h"

// A hole for a command may run a few times, and no hole may leave the pattern in a procedure.
DtNode *lwg_expand(LwgBuilder *b, const char *pattern, DtText given);

// The pattern may use `r`, an `int` variable whose value goes on to count in the program.
DtNode *lwg_expand_with_result(LwgBuilder *b, const char *pattern);

// A pattern that leaves much to collect: `k` has about 8 kB, and so has each sum.
#define LWG_GARBAGE                                                                                \
    "declare k : int := 18446744073709551629; h : int := 0; begin"                                 \
    " for i in 1 .. 10 loop k := k * k; end loop; h := k;"                                         \
    " for i in 1 .. ${2|4|8} loop k := k + i + 1 - r + r; end loop; r := r + (k - h); end"

#endif
