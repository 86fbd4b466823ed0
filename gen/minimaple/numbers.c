// Expressions that give numbers.
#include "gen/minimaple/grammar.h"

static const MmgProduction int_rows[] = {
    {14, "$small", 0},
    {50, "$@int", 0},
    {7, "$edge", 0},
    {16, "$int ${+|-|*} $int", 0},
    {6, "$int ${+|-} $small", 0},
    {3, "$edge ${+|-|*} $int", 0},
    {2, "$int * $edge", 0},
    {3, "${-|+} $int", 0},
    {6, "$int mod $nonzero", 0},
    {4, "${iquo|irem} ($int, $nonzero)", 0},
    {2, "abs($int)", 0},
    {2, "${min|max} ($int, $int)", 0},
    {1, "${min|max} ($list, $int, {$int})", 0},
    {2, "$small ^ $tiny", 0},
    {1, "${2|3|10|(-2)|(-1)|1|0} ^ ${30|31|61|62|63|64|65|127}", 0},
    {1, "$edge ^ ${0|1|2|3}", 0},
    {1, "${1|(-1)} ^ $edge", 0},
    {1, "($int * ${6|12}) / ${1|2|3|(-1)|(-6)}", 0},
    {1, "($small / ${2|3|4|9}) mod ${5|7|(-11)|1|4611686018427387847}", 0},
    {30, "$@func($arg)", 0},
    {2, "$@func($arg, $items)", 0},
    {3, "$func($arg)", 0},
    {6, "$list[${1|-1}]", 0},
    {2, "op(${1|-1}, $list)", 0},
    {4, "nops($parted)", 0},
    {1, "op(${1|2}, $float)", 0},
    {1, "[$int, $data][1]", 0},
    {1, "($int, $int)[${1|2|-1|-2}]", 0},
    {8, "$@record:-${a|b}", 0},
    {1, "$record:-a", 0},
    {12, "$@counter:-step($arg)", 0},
    {4, "$@counter:-n", 0},
    {1, "eval($int)", 0},
    {1, "eval($@int, 1)", 0},
    {1, "eval('$@int + $small')", 0},
    {1, "subs(t = $int, t ${+|-|*} $small)", 0},
    // The left operand must be read before the call changes it.
    {4, "$!int ${+|-|*} (proc() $(proc $?int $0 := $bounded; $small $) end proc)()", 0},
    {2, "$!int ${+|-|*} (proc() global $0; $0 := $small; $small end proc)()", MMG_TOP},
    {2, "(proc() nargs end proc)($items)", 0},
    {1, "(proc() args[${1|-1}] end proc)($int)", 0},
    {1, "(proc(${args|nargs}) ${args|[args][1]|nargs} end proc)($small)", 0},
    {1, "(proc(args) args[${1|-1}] end proc)($list)", 0},
    {1, "(proc() local nargs := $small; nargs + args[1] end proc)($int)", 0},
    {1,
     "eval({(proc() local y := $small; 'y' end proc)(), (proc() local y := $small; 'y' end "
     "proc)()}[1])",
     0},
    {2, "$long", 0},
};

// Small enough to be fed back for ever.
static const MmgProduction bounded_rows[] = {
    {3, "$small", 0},
    {8, "$int mod ${7|100|1009|65537|2147483647|4611686018427387905|18446744073709551629}", 0},
    {3, "irem($int, ${10|1000003|9223372036854775807})", 0},
};

static const MmgProduction arg_rows[] = {
    {3, "$small", 0},
    {5, "$@int", 0},
    {1, "$edge", 0},
    {2, "$bounded", 0},
};

// What an integer variable may be given.
static const MmgProduction kept_rows[] = {
    {4, "$bounded", 0},
    {10, "$int", MMG_ONCE},
};

static const MmgProduction nonzero_rows[] = {
    {8, "$digit", 0}, {3, "-$digit", 0},       {3, "$edge", 0},
    {1, "-1", 0},     {3, "abs($int) + 1", 0}, {1, "$long", 0},
};

static const MmgProduction rat_rows[] = {
    {5, "$small / $digit", 0},
    {12, "$@rat", 0},
    {4, "$int / $nonzero", 0},
    {2, "$edge / $edge", 0},
    {3, "$int", 0},
    {8, "$rat ${+|-|*} $rat", 0},
    {2, "$rat / ($nonzero / $nonzero)", 0},
    {1, "${-|+|abs} ($rat)", 0},
    {1, "($nonzero / $digit) ^ ${0|1|2|3|(-1)|(-2)|(-3)}", 0},
    {1, "$nonzero ^ ${(-1)|(-2)}", 0},
    {1, "${min|max} ($rat, $rat)", 0},
    {1, "$long / $long", 0},
};

static const MmgProduction float_rows[] = {
    {10, "$decimal", 0},
    {12, "$@float", 0},
    {1, "${0.|1.|1.0|0.5|1.50|2.5|100.|0.00001|1e5|1e6}", 0},
    {6, "$float ${+|-|*} $num", 0},
    {4, "$num ${+|-|*} $float", 0},
    {4, "$float / $divisor", 0},
    {3, "$num / $decimal", 0},
    {1, "$float / 1", 0},
    {1, "${-|+|abs} ($float)", 0},
    {2, "$decimal ^ ${0|1|2|3|7|(-1)|(-2)|(-5)}", 0},
    {1, "$float ^ $tiny", 0},
    {1, "${min|max} ($float, $float)", 0},
    {1, "${1.0|10.0|1e9|9999999999.} ${+|-} ${5e-10|5e-11|4e-11|6e-11|15e-10|0.5|1.0|1e-30}", 0},
    {1,
     "${0e5|0e-7|0e99999999999999999999|1.^18446744073709551616|(-1.)^18446744073709551617|0.^0}",
     0},
    {1,
     "${1.|-1.|1000000000e-9|5.} ${+|-} ${9999999999e-19|9999999999e-20|"
     "5000000001e-20|9999999999e-21|9999999999e-23|9999999999e-33}",
     0},
    {1, "$decimal ${+|*|/} ($long / $long)", 0},
    // 1/32768 has eleven digits and ends in 5, so the least error changes how it is rounded.
    {2, "1. * (${1|3|(-1)} / (32768 * 10 ^ ($long mod 22)))", 0},
};

static const MmgProduction divisor_rows[] = {
    {3, "$digit", 0},
    {3, "$decimal", 0},
    {2, "$nonzero / $nonzero", 0},
};

static const MmgProduction num_rows[] = {
    {4, "$small", 0},
    {5, "$int", 0},
    {5, "$rat", 0},
    {5, "$float", 0},
    {1, "${min|max} ($num, $num, [$num])", 0},
    {1, "${min|max} ($close, $close)", 0},
};

// Numbers that are the same in one way, and differ in another.
static const MmgProduction close_rows[] = {
    {1, "${1|1.|1.0|1.00|1/3|.3333333333|.33333333333|1/2|.5|.50|0|0.|10|1e1|10.|-1|-1.0|-1/2|-.5}",
     0},
};

const MmgGoal mmg_numbers[] = {
    MMG_VALUE("int", int_rows),
    MMG_VALUE("bounded", bounded_rows),
    MMG_VALUE("arg", arg_rows),
    MMG_VALUE("kept", kept_rows),
    MMG_VALUE("nonzero", nonzero_rows),
    MMG_VALUE("rat", rat_rows),
    MMG_VALUE("float", float_rows),
    MMG_VALUE("divisor", divisor_rows),
    MMG_VALUE("num", num_rows),
    MMG_VALUE("close", close_rows),
    {0},
};
