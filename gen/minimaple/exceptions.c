// Raising and catching. A message shows only if nothing catches it, so some programs end that way.
#include "gen/minimaple/grammar.h"

static const MmgProduction attempt_rows[] = {
    {1, "try $risk catch: end try", 0},
    {8, "try $(try $body $) catch: $(block $body $) end try", 0},
    {6,
     "try $(try $body $risk; $note $) catch $prefix: $note catch $prefix, $prefix: $note "
     "catch: $(block $body $) end try",
     0},
    {4, "try $(try $body $) catch: $note finally $(block $body $) end try", 0},
    {4, "try $(block $body $) finally $(block $body $) end try", 0},
    {2,
     "try try $(try $risk $) catch $prefix: $note finally $(try $body $) end try catch "
     "$prefix: $note catch: end try",
     0},
    {2, "try try $(try $risk $) catch: $note; error end try catch $prefix: $note catch: end try",
     0},
    {6, "try $(try $body $risk $) catch $prefix: $(block $body $) end try", MMG_CAUGHT},
    {4, "try $(try $risk $) finally $(block $body $) end try", MMG_CAUGHT},
    {4, "try try ${break|next} finally $(block $body $) end try finally $note end try",
     MMG_IN_LOOP},
    {2, "try $(try $risk $) finally ${break|next} end try", MMG_IN_LOOP},
    {4, "try try return $bounded finally $(block $body $) end try finally $note end try",
     MMG_IN_PROC},
    {2, "try $(try $risk $) catch: return $bounded finally $(block $body $) end try", MMG_IN_PROC},
    {1, "try for $1 in [1, 2] do try return $bounded catch: end try end do finally $note end try",
     MMG_IN_PROC},
    {1, "$1 := $data; try seq(1 / $1, $1 = -1 .. $tiny) catch: log := log, $1 end try", 0},
    {1, "try seq(1 / $1, $1 = -1 .. $tiny) catch: log := log, nops([$1]) end try", 0},
};

static const MmgProduction prefix_rows[] = {
    {1,
     "${\"\"|\"bad\"|\"ba\"|\"badly\"|\"numeric\"|\"invalid\"|\"improper\"|\"cannot\"|"
     "\"a\"|\"m\"|\"u\"|\"the\"|\"i\"|\"%\"|\"out\"}",
     0},
    {1, "${\"bad_%1\"|\"bad_1\"|\"e\"|\"r\"|\"assertion\"|\"anonymous\"|\"attempting\"|\"module\"}",
     0},
    {1, "\"invalid input: %1 e\"", 0},
    {1, "\"invalid s\"", 0},
    {1, "\"invalid input: %1 u\"", 0},
};

// A statement that may raise an exception.
static const MmgProduction risk_rows[] = {
    {4, "error \"bad\"", 0},
    {4, "error \"bad_%1\", $data", 0},
    {2,
     "error \"${%-1|%1%1|%-%1|%%1|%x%1|%-0%1|%0%1} \", ${0|1|2|3|4|11|12|13|21|22|23|"
     "101|111|112|113|-1|1.5|t|18446744073709551621}",
     0},
    {2, "error \"%2 and %-1 ${%0|%1|.} \", $int, $data", 0},
    {2, "error \"all %0\", $items", 0},
    {1, "error \"%9 %-3\", 1, 2, $int, 4, 5, 6, 7, 8, $data", 0},
    {1, "error \"%1\", $plain", 0},
    {3, "error \"${bad|%1|%2|%-2|%3.%1|%|%-x} \", $items", MMG_ON(ERROR_PARAMETERS)},
    {2, "error ${|NULL}", 0},
    {4, "log := log, ${1|(1/2)|0|18446744073709551616} / ($int mod 2)", 0},
    {2, "log := log, ${iquo|irem} ($int, ${0|0|1})", 0},
    {2, "log := log, ${0^(-1)|0^0|(1/2)mod(0)|(1/2)mod(4)|(2/3)mod(9)|(5/6)mod(1)|(3)mod(0)}", 0},
    {1, "log := log, $int mod ($int mod 2)", 0},
    {1, "log := log, ($int / $nonzero) mod $edge", 0},
    {4, "log := log, ${[5,6,7]|{5,6}|(5,6,7)|[]|()} [$selector]", 0},
    {1, "log := log, $list[$selector]", 0},
    {1, "log := log, (proc() args[$selector] end proc)($items)", 0},
    {3, "log := log, op($span, $parted)", 0},
    {2, "log := log, subsop($position = $items, $position = $data, ${[5,6,7]|{5,6}|[]})", 0},
    {1, "log := log, subsop($edge = 1, [1])", 0},
    {2, "if ${t|t<1|\"a\"<=1|1<\"a\"|[1]<[2]|(1)in(t)|(1,2)<3} then $note end if", 0},
    {1, "while $data < $data do break end do", 0},
    {3, "$1, $2 := $items", 0},
    {1, "$1, $2, $3 := ${1|(1,2)|(1,2,3,4)|()}", 0},
    {2, "$1 := '$1'; $1 := [$data, t = {$1}]", MMG_TOP},
    {1, "$1 := '$1'; $1 := $1 + 1", MMG_TOP},
    {1, "$1 := '$1'; $1 := '$1'(1)", MMG_TOP},
    {2, "${true|false|FAIL|NULL|op|nops|subsop|subs|evalb|abs|iquo|irem|min|max} := $data", 0},
    {1, "(proc() global abs; for abs to 2 do end do end proc)()", 0},
    {1, "seq(1, ${true|op} = 1 .. 2)", 0},
    {2, "(proc(y) y := 1; 2 end proc)(${1|\"s\"|true|[t]})", 0},
    {2,
     "$1 := [1, [2, 3]]; $1[${0|1|3|-2|-3|2,0|2,3|2,-2|18446744073709551616}] := ${5|"
     "5|()|(1,2)}; log := log, $1",
     0},
    {2, "$1 := {1, 2}; $1[$position] := $data; log := log, $1", 0},
    {2, "log := log, $record:-${a|y|t}", 0},
    {1, "$record:-${y|t} := 1", 0},
    {1, "log := log, $counter:-${n|y}", 0},
    {4, "log := log, (proc(y::$type) 1 end proc)($data)", 0},
    {2, "$1 := proc(x, y::$type, n::integer) [x] end proc; log := log, $1($data, $items)", 0},
    {2, "$1 := module() export a := proc(y::string, x) x end proc; end module; $1:-a(${1|\"s\"|})",
     0},
    {2, "log := log, (proc(x, y::$like) ${x|y|'x'|eval(x,1)|nargs} end proc)(${1|})", 0},
    {1, "(proc(y) y := 1 end proc)()", 0},
    {3, "$1 := proc()::$type; $items end proc; log := log, [$1()]", 0},
    {2, "(proc() $(module $(try $body $risk $) $) end proc)()", 0},
    {1, "module() $(module $(try $risk $) $) end module", 0},
    {1, "(proc() local y := 1 / 0; y end proc)()", 0},
    {1, "$1 := t / ($int mod 2); 0", 0},
    {1, "error ${\"%1%\"|\"%1%-\"|\"%:%1\"|\"%/%1\"|\"%-:%1\"|\"%0\"}, $small", 0},
    {1, "if ${op|abs|max|t} then $note end if", 0},
    {1, "(proc() try ${break|next} finally error \"bad\" end try end proc)()", 0},
    {1, "(proc(y) ${y+Pi|y[Pi]|y+1|y<Pi} end proc)()", 0},
    {1, "error", 0},
};

static const MmgProduction selector_rows[] = {
    {5, "$position", 0},
    {1, "${0|18446744073709551616|-4611686018427387905}", 0},
    {4, "${0|1|2|3|4|-1|-2|-4} .. ${0|1|2|3|4|-1|-2|-4|-5}", 0},
    {1, "${1|18446744073709551616} .. $edge", 0},
};

static const MmgProduction span_rows[] = {
    {4, "$position", 0},
    {1, "$edge", 0},
    {4, "$position .. ${0|1|2|3|-1|-2|-4}", 0},
};

// The last statement, whose value is the program's.
static const MmgProduction ending_rows[] = {
    {1, "log", 0},
    {10, "$data", 0},
    {4, "$int", 0},
    {2, "$items", 0},
    {1, "$plain", 0},
    {1, "[$plain, ''t'', '''t''' = 1]", 0},
    {1, "$func", 0},
    {1, "eval($@func)", 0},
    {3, "$stmt", 0},
    {4, "$(try $risk $)", 0},
    {1, "$(try try $risk catch: $note; error end try $)", 0},
    {1, "$(try try $risk finally $body end try $)", 0},
    {3, "$brief; $brief", 0},
    {1, "error", 0},
};

const MmgGoal mmg_exceptions[] = {
    MMG_BARE("attempt", attempt_rows),
    MMG_BARE("prefix", prefix_rows),
    MMG_BARE("risk", risk_rows),
    MMG_VALUE("selector", selector_rows),
    MMG_VALUE("span", span_rows),
    MMG_BARE("ending", ending_rows),
    {0},
};
