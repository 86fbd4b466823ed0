"""An interpreter for MiniMaple's corrected dialect, speaking the --against protocol.

Written by a language model from the manual alone.

It is right by default. BUG=name,name (or BUG=all) restores mistakes that its first draft really
had; bugs.json describes them.
"""
from __future__ import annotations

import json
import math
import os
import re
import sys
import threading
from fractions import Fraction
from functools import cmp_to_key
from typing import Any, Iterable, Iterator

FUNCTIONS = {"op", "nops", "subsop", "subs", "evalb", "abs", "iquo", "irem", "min", "max"}
PROTECTED = {"true", "false", "FAIL", "NULL"} | FUNCTIONS
FOREIGN = set("""args nargs procname thisproc thismodule _passed _npassed _rest _nrest lasterror
    lastexception Digits Rounding I Pi infinity undefined""".split())
KEYWORDS = set("""and assuming break by catch description do done elif else end error export fi
    finally for from global if implies in intersect local minus mod module next not od option
    options or proc quit read return save stop subset then to try union until use uses while
    xor""".split())
BUILTIN_TYPES = set("""anything integer fraction float string uneval range list set rational
    numeric posint nonnegint negint even odd positive negative nonnegative symbol name boolean
    truefalse equation procedure module record""".split())
KINDS = ["integer", "fraction", "float", "string", "symbol", "uneval", "relation", "range",
         "list", "set", "sequence", "term", "procedure", "module"]
RELATIONS = {"eq": "=", "ne": "<>", "lt": "<", "le": "<=", "in": "in"}
ARITHMETIC = {"add": "+", "sub": "-", "mul": "*", "div": "/", "pow": "^"}
ZERO = "numeric exception: division by zero"
PLACEHOLDER = re.compile(r"%(0|-?[1-9])")
MAX_STEPS = 300000
MAX_BITS = 1 << 17
MAX_WORK = 500000

SWITCHES = ("name_escapes", "question_mark_name", "unbounded_walks", "quadratic_sets")
BUGS: set[str] = set()


class Refused(Exception):
    """The program is outside the subset."""


class Limit(Exception):
    """A budget ran out."""


class Raised(Exception):
    """A Maple exception."""

    def __init__(self, text: str, *params: Any) -> None:
        self.text = text
        self.params = params


class Break(Exception):
    pass


class Next(Exception):
    pass


class Return(Exception):
    def __init__(self, value: Any) -> None:
        self.value = value


class Work:
    """The budget for elements and digits handled, which is apart from that for nodes."""

    done = 0


def work(amount: int) -> None:
    Work.done += amount
    if Work.done > MAX_WORK and "unbounded_walks" not in BUGS:
        raise Limit("work")


class Flt:
    def __init__(self, m: int, e: int) -> None:
        self.m = m
        self.e = e if m else 0
        if abs(self.e) > 10000:
            raise Limit("exponent")


class Var:
    """A variable, which is also its own symbol."""

    def __init__(self, name: str, born: int) -> None:
        self.name = name
        self.born = born  # 0 for a global
        self.content: Any = None


class Comp:
    """A value with parts."""

    def __init__(self, kind: str, parts: Iterable[Any], op: str = "") -> None:
        self.kind = kind
        self.parts = list(parts)
        self.op = op
        self.has_term: bool = kind == "term" or any(
            isinstance(p, Comp) and p.has_term for p in self.parts)


class Proc:
    def __init__(self, node: Any, scope: Scope | None, born: int) -> None:
        self.node = node
        self.scope = scope
        self.born = born


class Mod:
    def __init__(self, exports: dict[str, Var], record: bool, born: int) -> None:
        self.exports = exports
        self.record = record
        self.born = born


class Text:
    """A name or a type as an exception's parameter, already printed."""

    def __init__(self, text: str) -> None:
        self.text = text


class Scope:
    def __init__(self, parent: Scope | None) -> None:
        self.parent = parent
        # name -> (role, variable or scope, more); the roles: var, param, args, nargs
        self.names: dict[str, tuple[str, Any, Any]] = {}
        self.args: list[Any] = []
        self.callee = "unknown"
        self.last: Any = NULL


NULL = Comp("sequence", [])


def kind(v: Any) -> str:
    if isinstance(v, Comp):
        return v.kind
    return {int: "integer", Fraction: "fraction", Flt: "float", str: "string", Var: "symbol",
            Proc: "procedure", Mod: "module"}[type(v)]


def is_number(v: Any) -> bool:
    return isinstance(v, (int, Fraction, Flt))


def is_truth(v: Any) -> bool:
    return isinstance(v, Var) and v.born == 0 and v.name in ("true", "false", "FAIL")


def is_free(v: Any) -> bool:
    return isinstance(v, Var) and not is_truth(v)


def splice(values: Iterable[Any]) -> list[Any]:
    out: list[Any] = []
    for v in values:
        if kind(v) == "sequence":
            out.extend(v.parts)
        else:
            out.append(v)
    work(len(out) // 4)
    if len(out) > 100000:
        raise Limit("size")
    return out


def sequence(values: Iterable[Any]) -> Any:
    items = splice(values)
    return items[0] if len(items) == 1 else Comp("sequence", items)


def has_term(v: Any) -> bool:
    if "unbounded_walks" in BUGS:
        return isinstance(v, Comp) and (v.kind == "term" or any(has_term(p) for p in v.parts))
    return isinstance(v, Comp) and v.has_term


def mentions(v: Any, var: Var) -> bool:
    if isinstance(v, Comp):
        work(len(v.parts))
        return v.kind != "uneval" and any(mentions(p, var) for p in v.parts)
    return v is var


def follow(v: Any) -> Any:
    steps = 0
    while isinstance(v, Var) and v.content is not None:
        v = v.content
        steps += 1
        if steps > 20000:
            raise Limit("cycle")
    return v


def cmp(a: Any, b: Any) -> int:
    return int(a > b) - int(a < b)


def order(a: Any, b: Any) -> int:
    if a is b and "unbounded_walks" not in BUGS:
        return 0
    ka, kb = kind(a), kind(b)
    if ka != kb:
        return cmp(KINDS.index(ka), KINDS.index(kb))
    if ka in ("integer", "fraction", "string"):
        return cmp(a, b)
    if ka == "float":
        return cmp((exact(a), a.e), (exact(b), b.e))
    if ka == "symbol":
        return cmp((a.name, a.born), (b.name, b.born))
    if ka in ("procedure", "module"):
        return cmp(a.born, b.born)
    if ka == "relation" and a.op != b.op:
        return cmp(list(RELATIONS).index(a.op), list(RELATIONS).index(b.op))
    if len(a.parts) != len(b.parts):
        return cmp(len(a.parts), len(b.parts))
    for x, y in zip(a.parts, b.parts):
        work(1)
        c = order(x, y)
        if c:
            return c
    return 0


def make_set(values: Iterable[Any]) -> Comp:
    items = splice(values)
    if any(has_term(v) for v in items):
        raise Refused("a term in a set")
    work(len(items))
    out: list[Any] = []
    for v in sorted(items, key=cmp_to_key(order)):
        if not out or order(out[-1], v):
            out.append(v)
    return Comp("set", out)


def collect(what: str, values: Iterable[Any]) -> Any:
    if what == "sequence":
        return sequence(values)
    return make_set(values) if what == "set" else Comp("list", splice(values))


def rebuild(v: Comp, parts: list[Any]) -> Any:
    if v.kind in ("sequence", "list", "set"):
        return collect(v.kind, parts)
    if v.kind != "term":
        return Comp(v.kind, parts, v.op)
    if v.op == "call":
        return call_term(parts[0], parts[1:])
    if v.op == "neg":
        return sign("neg", parts[0])
    return arithmetic(v.op, parts[0], parts[1])


def call_term(f: Any, args: list[Any]) -> Comp:
    if not isinstance(f, Var):
        raise Refused("a call term needs a symbol")
    return Comp("term", [f] + splice(args), "call")


# Numbers

def exact(v: Any) -> Fraction:
    if isinstance(v, Flt):
        work(abs(v.e) // 20)
        return v.m * Fraction(10) ** v.e
    return Fraction(v)


def rational(x: Fraction) -> Any:
    work((x.numerator.bit_length() + x.denominator.bit_length()) // 256)
    if max(x.numerator.bit_length(), x.denominator.bit_length()) > MAX_BITS:
        raise Limit("integer")
    return x.numerator if x.denominator == 1 else x


def rounded(m: int, e: int) -> Flt:
    extra = len(str(abs(m))) - 10
    if extra > 0:
        m = round(Fraction(m, 10 ** extra))
        e += extra
        if abs(m) == 10 ** 10:
            m //= 10
            e += 1
    return Flt(m, e)


def ten(x: Fraction) -> Flt:
    if x == 0:
        return Flt(0, 0)
    e = len(str(abs(x.numerator))) - len(str(x.denominator)) - 10
    while abs(x) / Fraction(10) ** e >= 10 ** 10:
        e += 1
    return rounded(round(x / Fraction(10) ** e), e)


def to_float(v: Any) -> Flt:
    if isinstance(v, Flt):
        return rounded(v.m, v.e)
    return rounded(v, 0) if isinstance(v, int) else ten(v)


def float_arithmetic(op: str, a: Any, b: Any) -> Flt:
    if op in ("add", "sub"):
        x, y = to_float(a), to_float(b)
        if op == "sub":
            y = Flt(-y.m, y.e)
        if x.m == 0 or y.m == 0:
            return x if x.m else y
        e = min(x.e, y.e)
        return rounded(x.m * 10 ** (x.e - e) + y.m * 10 ** (y.e - e), e)
    if op == "pow":
        x = to_float(a)
        if (abs(x.m).bit_length() - 1) * abs(b) > MAX_BITS or abs(x.e * b) > 100000:
            raise Limit("power")
        if b >= 0:
            return rounded(x.m ** b, x.e * b)
        if x.m == 0:
            raise Refused("float infinity")
        return ten(exact(x) ** b)
    if op == "mul" and not isinstance(a, Fraction) and not isinstance(b, Fraction):
        x, y = to_float(a), to_float(b)
        return rounded(x.m * y.m, x.e + y.e)
    if op == "div":
        if exact(b) == 0:
            raise Refused("float infinity")
        if isinstance(b, int) and b == 1:
            return to_float(a)
    p, q = (v if isinstance(v, Fraction) else exact(to_float(v)) for v in (a, b))
    return ten(p * q if op == "mul" else p / q)


def is_algebraic(v: Any) -> bool:
    return is_number(v) or is_free(v) or kind(v) == "term"


def arithmetic(op: str, a: Any, b: Any) -> Any:
    if not (is_number(a) and is_number(b)):
        if not (is_algebraic(a) and is_algebraic(b)):
            raise Refused("arithmetic on something that is not a number")
        if op == "div" and isinstance(b, int) and b == 0:
            raise Raised(ZERO)
        return Comp("term", [a, b], op)
    if op == "pow" and not isinstance(b, int):
        raise Refused("the exponent is not an integer")
    if isinstance(a, Flt) or isinstance(b, Flt):
        return float_arithmetic(op, a, b)
    x = Fraction(a)
    if op == "add":
        return rational(x + b)
    if op == "sub":
        return rational(x - b)
    if op == "mul":
        return rational(x * b)
    if op == "div":
        if b == 0:
            raise Raised(ZERO)
        return rational(x / b)
    if x == 0 and b < 0:
        raise Raised(ZERO)
    if (max(x.numerator.bit_length(), x.denominator.bit_length()) - 1) * abs(b) > MAX_BITS:
        raise Limit("power")
    return rational(x ** b)


def sign(op: str, v: Any) -> Any:
    if not is_algebraic(v):
        raise Refused("a sign on something that is not a number")
    if op == "plus":
        return v
    if isinstance(v, Flt):
        return Flt(-v.m, v.e)
    return -v if is_number(v) else Comp("term", [v], "neg")


def modulo(a: Any, m: Any) -> int:
    if not isinstance(a, (int, Fraction)) or not isinstance(m, int):
        raise Refused("mod")
    if m == 0:
        raise Raised(ZERO)
    m = abs(m)
    if math.gcd(a.denominator, m) != 1:
        raise Raised("the modular inverse does not exist")
    return int(a.numerator * pow(a.denominator, -1, m) % m)


def compare_numbers(a: Any, b: Any) -> int:
    if isinstance(a, Fraction) and isinstance(b, Flt):
        a = ten(a)
    elif isinstance(b, Fraction) and isinstance(a, Flt):
        b = ten(b)
    return cmp(exact(a), exact(b))


def past(v: Any, end: Any, step: Any) -> bool:
    c = compare_numbers(v, end)
    return c < 0 if exact(step) < 0 else c > 0


def binary(op: str, a: Any, b: Any) -> Any:
    if op in ARITHMETIC:
        return arithmetic(op, a, b)
    if op in RELATIONS:
        return Comp("relation", [a, b], op)
    if op in ("gt", "ge"):
        return Comp("relation", [b, a], "lt" if op == "gt" else "le")
    if op == "range":
        return Comp("range", [a, b])
    if op == "mod":
        return modulo(a, b)
    if kind(a) != "set" or kind(b) != "set":
        raise Refused(op + " takes sets")
    if op == "union":
        return make_set(a.parts + b.parts)
    keep = op == "intersect"
    if "quadratic_sets" in BUGS:
        return Comp("set", [x for x in a.parts if any(order(x, y) == 0 for y in b.parts) == keep])
    out = []
    j = 0
    for x in a.parts:
        while j < len(b.parts) and order(b.parts[j], x) < 0:
            j += 1
        if (j < len(b.parts) and order(b.parts[j], x) == 0) == keep:
            out.append(x)
    work(len(a.parts) + j)
    return Comp("set", out)


def decide(v: Any) -> str | None:
    """The name of a truth value, or None if undecided."""
    if isinstance(v, Var):
        return v.name if is_truth(v) else None
    if kind(v) != "relation" or has_term(v):
        raise Refused("cannot be decided")
    a, b = v.parts
    numbers = is_number(a) and is_number(b)
    if v.op == "in":
        if kind(b) not in ("list", "set"):
            return None
        work(len(b.parts))
        result = any(order(a, x) == 0 for x in b.parts)
    elif v.op in ("eq", "ne"):
        result = ((compare_numbers(a, b) if numbers else order(a, b)) == 0) == (v.op == "eq")
    elif numbers or (isinstance(a, str) and isinstance(b, str)):
        c = compare_numbers(a, b) if numbers else cmp(a, b)
        result = c < 0 if v.op == "lt" else c <= 0
    else:
        return None
    return "true" if result else "false"


# Selection and operands

def is_int_range(v: Any) -> bool:
    return kind(v) == "range" and all(isinstance(p, int) for p in v.parts)


def position(i: int, n: int) -> int | None:
    if i < 0:
        i += n + 1
    return i - 1 if 1 <= i <= n else None


def span(r: Comp, n: int) -> slice | None:
    a, b = (i + n + 1 if i < 0 else i for i in r.parts)
    return slice(a - 1, b) if 1 <= a <= b + 1 <= n + 1 else None


def select(v: Any, s: Any) -> Any:
    if not isinstance(s, int) and not is_int_range(s):
        raise Refused("selector")
    if isinstance(v, str) and v.isascii():
        where = position(s, len(v)) if isinstance(s, int) else span(s, len(v))
        if where is None:
            raise Refused("outside the string")
        return v[where]
    if kind(v) not in ("list", "set", "sequence"):
        raise Refused("cannot be indexed")
    where = position(s, len(v.parts)) if isinstance(s, int) else span(s, len(v.parts))
    if where is None:
        raise Raised("invalid subscript selector")
    return v.parts[where] if isinstance(s, int) else collect(v.kind, v.parts[where])


def replace_element(v: Any, selectors: list[Any], new: Any) -> Any:
    if not selectors:
        return new
    if kind(v) not in ("list", "set") or not isinstance(selectors[0], int):
        raise Refused("indexed assignment")
    if v.kind == "set":
        raise Raised("cannot reassign the entries in a set")
    if len(v.parts) > 100:
        raise Raised("assigning to a long list, please use Arrays")
    i = position(selectors[0], len(v.parts))
    if i is None:
        raise Raised("out of bound assignment to a list")
    parts = list(v.parts)
    parts[i] = replace_element(parts[i], selectors[1:], new)
    return Comp("list", parts)


def operands(v: Any) -> list[Any]:
    k = kind(v)
    if k in ("list", "set", "uneval", "relation", "range"):
        return splice(v.parts)
    if k == "float":
        return [v.m, v.e]
    if k == "fraction":
        return [v.numerator, v.denominator]
    if k == "term" or isinstance(follow(v), (Proc, Mod)):
        raise Refused("operands")
    return [v]


def members(v: Any) -> list[Any]:
    if kind(v) == "sequence":
        return list(v.parts)
    if isinstance(v, str):
        if not v.isascii():
            raise Refused("not ASCII")
        return list(v)
    return operands(v)


def substitute(v: Any, equations: list[Any]) -> Any:
    if isinstance(v, Comp):
        work(len(v.parts))
        return rebuild(v, [substitute(p, equations) for p in v.parts])
    for eq in equations:
        if eq.parts[0] is v:
            return eq.parts[1]
    return v


def is_equation(v: Any) -> bool:
    return kind(v) == "relation" and v.op == "eq"


# Printing

def quoted(s: str, q: str) -> str:
    for old, new in (("\\", "\\\\"), (q, "\\" + q), ("\n", "\\n"), ("\t", "\\t"), ("\r", "\\r")):
        s = s.replace(old, new)
    return q + s + q


def show_name(name: str) -> str:
    rest = "[A-Za-z0-9_?]*" if "question_mark_name" in BUGS else "[A-Za-z0-9_]*"
    if re.fullmatch("[A-Za-z_]" + rest, name) and name not in KEYWORDS:
        return name
    if "name_escapes" in BUGS:
        return "`" + name.replace("`", "``") + "`"
    return quoted(name, "`")


def show_float(v: Flt) -> str:
    digits = str(abs(v.m))
    p = len(digits) + v.e
    if v.e == 0 or (v.e > 0 and p <= 6):
        text = digits + "0" * v.e + "."
    elif v.e < 0 and p > 0:
        text = digits[:p] + "." + digits[p:]
    elif v.e < 0 and p > -5:
        text = "0." + "0" * -p + digits
    else:
        text = f"0.{digits}e{p}"
    return "-" + text if v.m < 0 else text


def show_type(t: Any) -> str:
    what = t["node"]
    if what == "type_name":
        return show_name(t["name"])
    if what in ("list_type", "set_type"):
        return f"{what[:-5]}({show_type(t['element'])})"
    if what == "proc_type":
        inner = ", ".join(show_type(p) for p in t["parameters"])
        return f"procedure[{show_type(t['result'])}]({inner})"
    inner = ", ".join(show_type(p) for p in t["items"])
    return {"tuple_type": "[%s]", "or_type": "Or(%s)", "brace_type": "{%s}"}[what] % inner


def is_plain(v: Comp) -> bool:
    if v.op == "call":
        return True
    if v.op == "neg":
        return isinstance(v.parts[0], Var)
    a, b = v.parts
    if isinstance(a, Var) and isinstance(b, Var):
        return a is not b
    if isinstance(a, Var) and isinstance(b, int):
        return (v.op in ("add", "sub") and b >= 1) or (v.op == "pow" and b >= 2)
    return v.op == "mul" and isinstance(a, int) and a >= 2 and isinstance(b, Var)


def show(v: Any, strict: bool) -> str:
    def side(x: Any, kinds: tuple[str, ...] = ("sequence", "relation")) -> str:
        return f"({show(x, strict)})" if kind(x) in kinds else show(x, strict)

    def operand(x: Any) -> str:
        bare = (isinstance(x, Var) or (isinstance(x, int) and x >= 0)
                or (kind(x) == "term" and x.op == "call"))
        return show(x, strict) if bare else f"({show(x, strict)})"

    def row(xs: list[Any]) -> str:
        return ", ".join([show(x, strict) for x in xs])

    work(2)
    if isinstance(v, Text):
        return v.text
    k = kind(v)
    if k in ("integer", "fraction"):
        return str(v)
    if k == "float":
        return show_float(v)
    if k == "string":
        return quoted(v, '"')
    if k == "symbol":
        return show_name(v.name)
    if k == "sequence":
        return row(v.parts)
    if k == "list":
        return "[" + row(v.parts) + "]"
    if k == "set":
        return "{" + row(v.parts) + "}"
    if k == "uneval":
        return "'" + row(v.parts) + "'"
    if k == "relation":
        return f"{side(v.parts[0])} {RELATIONS[v.op]} {side(v.parts[1])}"
    if k == "range":
        return " .. ".join([side(p, ("sequence", "relation", "range")) for p in v.parts])
    if k == "term":
        if strict and not is_plain(v):
            raise Refused("a term that Maple would simplify")
        if v.op == "call":
            return f"{show(v.parts[0], strict)}({row(v.parts[1:])})"
        if v.op == "neg":
            return "-" + operand(v.parts[0])
        return operand(v.parts[0]) + ARITHMETIC[v.op] + operand(v.parts[1])
    if k == "procedure":
        names = ", ".join(show_name(p["name"]) for p in v.node["parameters"])
        return f"proc ({names}) ... end proc"
    if v.record:
        fields = [show_name(n) + ("" if x.content is None else " = " + side(x.content))
                  for n, x in v.exports.items()]
        return "Record(" + ", ".join(fields) + ")"
    if not v.exports:
        return "module () end module"
    return "module () export " + ", ".join(show_name(n) for n in v.exports) + "; end module"


def message(e: Raised) -> str:
    def fill(match: re.Match[str]) -> str:
        n = int(match.group(1))
        if n == 0:
            return ", ".join(show(p, True) for p in e.params)
        if abs(n) > len(e.params):
            return match.group(0)
        p = e.params[abs(n) - 1]
        text = show(p, True)
        if n < 0 and isinstance(p, int) and p >= 0:
            teen = 11 <= p % 100 <= 13
            text += "th" if teen else {1: "st", 2: "nd", 3: "rd"}.get(p % 10, "th")
        return text

    if PLACEHOLDER.search(e.text):
        return PLACEHOLDER.sub(fill, e.text)
    return e.text + "".join(", " + show(p, True) for p in e.params)


def assigned_names(body: Any) -> Iterator[str]:
    for s in body or []:
        what = s["node"]
        if what == "assign":
            for t in s["targets"]:
                while t["node"] == "index":
                    t = t["of"]
                if t["node"] == "name":
                    yield t["name"]
        elif what == "if":
            for arm in s["arms"]:
                yield from assigned_names(arm["body"])
            yield from assigned_names(s.get("else"))
        elif what in ("loop", "for_in"):
            if s.get("counter") is not None:
                yield s["counter"]
            yield from assigned_names(s["body"])
        elif what == "try":
            yield from assigned_names(s["body"])
            for c in s["catches"]:
                yield from assigned_names(c["body"])
            yield from assigned_names(s.get("finally"))


class Run:
    def __init__(self) -> None:
        self.globals: dict[str, Var] = {}
        self.types: dict[str, Any] = {}
        self.time = 0
        self.steps = 0
        self.clock = 0
        self.last_raised: Raised | None = None
        self.glob("NULL").content = NULL
        Work.done = 0

    def step(self) -> None:
        self.steps += 1
        if self.steps > MAX_STEPS:
            raise Limit("steps")

    def now(self) -> int:
        self.clock += 1
        return self.clock

    def glob(self, name: str) -> Var:
        if name not in self.globals:
            self.globals[name] = Var(name, 0)
        return self.globals[name]

    def truth(self, b: bool) -> Var:
        return self.glob("true" if b else "false")

    # Names

    def binding(self, name: str, scope: Scope | None) -> tuple[str, Any, Any] | None:
        while scope is not None:
            if name in scope.names:
                return scope.names[name]
            scope = scope.parent
        return None

    def lookup(self, name: str, scope: Scope) -> tuple[str, Any, Any]:
        found = self.binding(name, scope) or ("var", self.glob(name), None)
        if found[0] == "var" and found[1].born == 0 and name in FOREIGN:
            raise Refused(name + " is outside the subset")
        return found

    def read_local(self, var: Var) -> Any:
        if var.content is None or isinstance(var.content, (Proc, Mod)):
            return var
        return var.content

    def read(self, name: str, scope: Scope) -> Any:
        role, var, more = self.lookup(name, scope)
        if role == "args":
            return sequence(var.args)
        if role == "nargs":
            return len(var.args)
        if role == "param":
            if var.content is None:
                callee, place, t = more
                who = (Text(show_name(callee)), place, Text(show_name(name)))
                if t is None:
                    raise Raised("invalid input: %1 uses a %-2 argument, %3, which is missing",
                                 *who)
                raise Raised("invalid input: %1 uses a %-2 argument, %3 (of type %4), "
                             "which is missing", *who, Text(show_type(t)))
            return var.content
        return self.full(var) if var.born == 0 else self.read_local(var)

    def full(self, v: Any) -> Any:
        self.step()
        if isinstance(v, Var):
            if v.content is None or isinstance(v.content, (Proc, Mod)):
                return v
            return self.full(v.content)
        if not isinstance(v, Comp):
            return v
        if v.kind == "uneval":
            return v.parts[0]
        if v.op == "call":
            args = splice([self.full(p) for p in v.parts[1:]])
            return self.call(v.parts[0], args, v.parts[0].name)
        return rebuild(v, [self.full(p) for p in v.parts])

    def locate(self, name: str, scope: Scope, formal: bool = True) -> Var:
        role, var, _ = self.lookup(name, scope)
        if role in ("args", "nargs"):
            raise Refused("assigning to " + name)
        if role == "param" and formal:
            var = self.read(name, scope)
            if not isinstance(var, Var):
                raise Raised("illegal use of a formal parameter")
        assert isinstance(var, Var)
        if var.born == 0 and var.name in PROTECTED:
            raise Raised("attempting to assign to `%1` which is protected",
                         Text(show_name(var.name)))
        return var

    def store(self, var: Var, v: Any) -> None:
        if v is var:
            var.content = None
        elif var.born == 0 and mentions(v, var):
            raise Raised("recursive assignment")
        else:
            var.content = v

    def export(self, n: Any, scope: Scope) -> Var:
        m = follow(self.ev(n["of"], scope))
        if not isinstance(m, Mod):
            raise Refused("not a module")
        if n["name"] not in m.exports:
            raise Raised("module does not export `%1`", Text(show_name(n["name"])))
        return m.exports[n["name"]]

    def target(self, t: Any, scope: Scope) -> tuple[Var, list[Any]]:
        if t["node"] == "name":
            return self.locate(t["name"], scope), []
        if t["node"] == "member":
            return self.export(t, scope), []
        if t["node"] != "index":
            raise Refused("not a target")
        var, selectors = self.target(t["of"], scope)
        more = self.row(t["args"], scope)
        if not more:
            raise Refused("no selectors")
        return var, selectors + more

    # Statements

    def block(self, body: Any, scope: Scope) -> None:
        for s in body or []:
            self.statement(s, scope)

    def holds(self, n: Any, scope: Scope) -> bool:
        v = self.ev(n, scope)
        d = decide(v)
        if d is None:
            raise Raised("cannot determine if this expression is true or false: %1", v)
        return d == "true"

    def statement(self, s: Any, scope: Scope) -> None:
        self.time += 1
        self.step()
        what = s["node"]
        if what == "assign":
            self.assign(s, scope)
        elif what == "if":
            for arm in s["arms"]:
                if self.holds(arm["cond"], scope):
                    self.block(arm["body"], scope)
                    return
            self.block(s.get("else"), scope)
        elif what == "loop":
            self.loop(s, scope)
        elif what == "for_in":
            values = members(self.ev(s["over"], scope))
            var = self.locate(s["counter"], scope)
            for v in values:
                self.store(var, v)
                if not self.iteration(s, scope):
                    break
        elif what == "break":
            raise Break()
        elif what == "next":
            raise Next()
        elif what == "return":
            raise Return(sequence(self.row(s["items"], scope)))
        elif what == "error":
            items = self.row(s["items"], scope)
            if not items:
                raise self.last_raised or Raised("unspecified error")
            if not isinstance(items[0], str):
                raise Refused("the text is not a string")
            raise Raised(*items)
        elif what == "try":
            self.attempt(s, scope)
        elif what == "define_type":
            if s["name"] in BUILTIN_TYPES:
                raise Refused("a built-in type")
            self.types[s["name"]] = s["type"]
            scope.last = NULL
        else:
            scope.last = self.ev(s, scope)

    def assign(self, s: Any, scope: Scope) -> None:
        value = self.ev(s["value"], scope)
        count = len(s["targets"])
        values = [value] if count == 1 else splice([value])
        if len(values) != count:
            word = "value" if len(values) == 1 else "values"
            raise Raised("mismatched multiple assignment of %1 variables on the left side and "
                         f"%2 {word} on the right side", count, len(values))
        places = [self.target(t, scope) for t in s["targets"]]
        for (var, selectors), v in zip(places, values):
            if not selectors:
                self.store(var, v)
            elif kind(v) == "sequence":
                raise Raised("expression sequences cannot be assigned to lists")
            elif var.content is None:
                raise Refused("tables")
            else:
                var.content = replace_element(var.content, selectors, v)
        scope.last = value

    def iteration(self, s: Any, scope: Scope) -> bool:
        self.step()
        if s.get("cond") is not None and not self.holds(s["cond"], scope):
            return False
        try:
            self.block(s["body"], scope)
        except Break:
            return False
        except Next:
            pass
        return True

    def loop(self, s: Any, scope: Scope) -> None:
        def bound(field: str, default: Any) -> Any:
            if s.get(field) is None:
                return default
            v = self.ev(s[field], scope)
            if not is_number(v):
                raise Refused("a loop's bound is not a number")
            return v

        start, by, end = bound("from", 1), bound("by", 1), bound("to", None)
        if s.get("counter") is None:
            var = Var("", self.now())
        else:
            var = self.locate(s["counter"], scope)
        self.store(var, start)
        while end is None or not past(var.content, end, by):
            if not self.iteration(s, scope):
                break
            if not is_number(var.content):
                raise Refused("the counter is not a number")
            self.store(var, arithmetic("add", var.content, by))

    def attempt(self, s: Any, scope: Scope) -> None:
        pending: Exception | None = None
        try:
            try:
                self.block(s["body"], scope)
            except Raised as e:
                self.last_raised = e
                for c in s["catches"]:
                    if not c["prefixes"] or any(e.text.startswith(p["value"])
                                                for p in c["prefixes"]):
                        self.block(c["body"], scope)
                        break
                else:
                    raise
        except Raised as e:
            pending = self.last_raised = e
        except (Break, Next, Return) as e:
            pending = e
        self.block(s.get("finally"), scope)
        if pending is not None:
            raise pending

    # Expressions

    def row(self, nodes: Any, scope: Scope) -> list[Any]:
        return splice([self.ev(n, scope) for n in nodes])

    def logical(self, n: Any, scope: Scope) -> int:
        d = decide(self.ev(n, scope))
        if d is None:
            raise Refused("undecided operand")
        return ("false", "FAIL", "true").index(d)

    def ev(self, n: Any, scope: Scope) -> Any:
        self.step()
        what = n["node"]
        if what == "int":
            return int(n["value"])
        if what == "float":
            if abs(int(n["mantissa"])) > 2 ** 53:
                raise Refused("mantissa")
            return Flt(int(n["mantissa"]), int(n["exponent"]))
        if what == "string":
            return n["value"]
        if what == "name":
            return self.read(n["name"], scope)
        if what in ("sequence", "list", "set"):
            return collect(what, self.row(n["items"], scope))
        if what == "unary":
            if n["op"] == "not":
                return self.glob(("true", "FAIL", "false")[self.logical(n["operand"], scope)])
            return sign(n["op"], self.ev(n["operand"], scope))
        if what == "binary":
            op = n["op"]
            if op in ("and", "or"):
                t = self.logical(n["left"], scope)
                if t != (0 if op == "and" else 2):
                    u = self.logical(n["right"], scope)
                    t = min(t, u) if op == "and" else max(t, u)
                return self.glob(("false", "FAIL", "true")[t])
            return binary(op, self.ev(n["left"], scope), self.ev(n["right"], scope))
        if what == "index":
            return self.index(n, scope)
        if what == "call":
            f = self.ev(n["of"], scope)
            args = self.row(n["args"], scope)
            if n["of"]["node"] == "quote":
                return call_term(f, args)
            if isinstance(f, Var):
                return self.call(f, args, f.name)
            named = n["of"]["node"] in ("name", "member")
            return self.call(f, args, n["of"]["name"] if named else "unknown")
        if what == "member":
            return self.read_local(self.export(n, scope))
        if what == "quote":
            return self.quote(n["operand"], scope)
        if what == "eval":
            return follow(self.full(self.ev(n["operand"], scope)))
        if what == "eval_once":
            role, var, _ = self.lookup(n["name"], scope)
            if role != "var":
                return self.read(n["name"], scope)
            return var if var.content is None else var.content
        if what == "seq":
            return self.seq(n, scope)
        if what == "type_test":
            v = self.ev(n["operand"], scope)
            if kind(v) == "sequence":
                raise Refused("the type of a sequence")
            return self.truth(self.test(v, n["type"]))
        if what == "proc":
            self.check_names(n)
            if any(d["scope"] == "export" for d in n["declarations"]):
                raise Refused("a procedure has an export")
            return Proc(n, scope, self.now())
        if what == "module":
            self.check_names(n)
            born = self.now()
            inner = Scope(scope)
            self.declare(n, inner)
            self.run_body(n, inner)
            return Mod({d["name"]: inner.names[d["name"]][1] for d in n["declarations"]
                        if d["scope"] == "export"}, False, born)
        if what == "record":
            values = [None if f.get("value") is None else self.ev(f["value"], scope)
                      for f in n["items"]]
            fields: dict[str, Var] = {}
            for f, v in zip(n["items"], values):
                if f["name"] in fields:
                    raise Refused("a field comes twice")
                fields[f["name"]] = Var(f["name"], self.now())
                fields[f["name"]].content = v
            return Mod(fields, True, self.now())
        raise Refused("unknown node " + what)

    def index(self, n: Any, scope: Scope) -> Any:
        v = self.ev(n["of"], scope)
        selectors = self.row(n["args"], scope)
        if not selectors:
            if kind(v) not in ("list", "set"):
                raise Refused("no selectors")
            return sequence(v.parts)
        if n["of"]["node"] == "name" and self.lookup(n["of"]["name"], scope)[0] == "args":
            v = Comp("sequence", splice([v]))
        for s in selectors:
            v = select(v, s)
        return v

    def quote(self, n: Any, scope: Scope) -> Any:
        what = n["node"]
        if what in ("int", "float", "string"):
            return self.ev(n, scope)
        if what == "name":
            role, var, _ = self.lookup(n["name"], scope)
            return var if role == "var" else self.read(n["name"], scope)
        if what == "quote":
            return Comp("uneval", [self.quote(n["operand"], scope)])
        if what in ("sequence", "list", "set"):
            return collect(what, [self.quote(x, scope) for x in n["items"]])
        if what == "unary" and n["op"] != "not":
            return sign(n["op"], self.quote(n["operand"], scope))
        if what == "binary" and n["op"] not in ("mod", "and", "or", "union", "intersect", "minus"):
            return binary(n["op"], self.quote(n["left"], scope), self.quote(n["right"], scope))
        if what == "call":
            return call_term(self.quote(n["of"], scope), [self.quote(x, scope) for x in n["args"]])
        raise Refused("cannot be quoted")

    def count(self, v: Any, end: Any, step: Any) -> Iterator[Any]:
        while not past(v, end, step):
            yield v
            v = arithmetic("add", v, step)

    def seq(self, n: Any, scope: Scope) -> Any:
        over = self.ev(n["over"], scope)
        step = None if n.get("step") is None else self.ev(n["step"], scope)
        values: Iterable[Any]
        if kind(over) == "range":
            step = 1 if step is None else step
            if not all(is_number(x) for x in over.parts + [step]) or exact(step) == 0:
                raise Refused("seq's range")
            values = self.count(over.parts[0], over.parts[1], step)
        elif step is not None:
            raise Refused("a step without a range")
        else:
            values = members(over)
        var = self.locate(n["counter"], scope, False)
        saved = var.content
        out = []
        try:
            for v in values:
                self.store(var, v)
                out.append(self.ev(n["body"], scope))
        finally:
            var.content = saved
        return sequence(out)

    # Procedures and modules

    def check_names(self, n: Any) -> None:
        names = [d["name"] for d in n.get("parameters", []) + n["declarations"]]
        if len(set(names)) != len(names):
            raise Refused("a name is declared twice")

    def declare(self, n: Any, scope: Scope) -> None:
        for d in n["declarations"]:
            name = d["name"]
            var = self.glob(name) if d["scope"] == "global" else Var(name, self.now())
            scope.names[name] = ("var", var, None)
        if n["node"] == "proc":
            for name in ("args", "nargs"):
                scope.names.setdefault(name, (name, scope, None))
        for name in assigned_names(n["body"]):
            if name not in FOREIGN and self.binding(name, scope) is None:
                scope.names[name] = ("var", Var(name, self.now()), None)

    def run_body(self, n: Any, scope: Scope) -> Any:
        for d in n["declarations"]:
            if d.get("value") is not None:
                v = self.ev(d["value"], scope)
                self.store(self.locate(d["name"], scope), v)
        try:
            self.block(n["body"], scope)
        except Return as r:
            return r.value
        except (Break, Next):
            raise Refused("break or next outside a loop") from None
        return scope.last

    def call(self, f: Any, args: list[Any], callee: str) -> Any:
        f = follow(f)
        if isinstance(f, Var) and f.born == 0 and f.name in FUNCTIONS:
            return self.function(f.name, args)
        if not isinstance(f, Proc):
            raise Refused("not a procedure")
        scope = Scope(f.scope)
        scope.args = args
        for i, p in enumerate(f.node["parameters"]):
            var = Var(p["name"], self.now())
            t = p.get("type")
            scope.names[p["name"]] = ("param", var, (callee, i + 1, t))
            if i < len(args):
                var.content = args[i]
                if t is not None and not self.test(args[i], t):
                    raise Raised("invalid input: %1 expects its %-2 argument, %3, to be of type "
                                 "%4, but received %5", Text(show_name(callee)), i + 1,
                                 Text(show_name(p["name"])), Text(show_type(t)), args[i])
        self.declare(f.node, scope)
        return self.run_body(f.node, scope)

    def function(self, name: str, args: list[Any]) -> Any:
        n = len(args)
        if name == "nops" and n == 1:
            return len(operands(args[0]))
        if name == "op" and n == 1:
            return sequence(operands(args[0]))
        if name == "op" and n == 2:
            items = operands(args[1])
            s = args[0]
            if not (isinstance(s, int) or is_int_range(s)):
                raise Refused("op's position")
            if (s if isinstance(s, int) else s.parts[0]) == 0:
                raise Refused("op 0")
            where = position(s, len(items)) if isinstance(s, int) else span(s, len(items))
            if where is None:
                raise Raised("improper op or subscript selector")
            return items[where] if isinstance(where, int) else sequence(items[where])
        if name == "subsop" and n >= 1 and kind(args[-1]) in ("list", "set"):
            items = list(args[-1].parts)
            for eq in args[:-1]:
                if not is_equation(eq) or not isinstance(eq.parts[0], int) or eq.parts[0] == 0:
                    raise Refused("subsop's equation")
                i = position(eq.parts[0], len(items))
                if i is None:
                    raise Raised("improper op or subscript selector")
                items[i] = eq.parts[1]
            return collect(args[-1].kind, items)
        if name == "subs" and n >= 1:
            v = args[-1]
            for s in args[:-1]:
                equations = s.parts if kind(s) in ("list", "set") else [s]
                if not all(is_equation(eq) and is_free(eq.parts[0]) for eq in equations):
                    raise Refused("subs's equation")
                if isinstance(follow(v), (Proc, Mod)):
                    raise Refused("subs in a procedure or module")
                v = substitute(v, equations)
            return v
        if name == "evalb" and n == 1:
            d = decide(args[0])
            return args[0] if d is None else self.glob(d)
        if name == "abs" and n == 1 and is_number(args[0]):
            v = args[0]
            return Flt(abs(v.m), v.e) if isinstance(v, Flt) else abs(v)
        if name in ("iquo", "irem") and n == 2 and all(isinstance(a, int) for a in args):
            a, b = args
            if b == 0:
                raise Raised(ZERO)
            q = abs(a) // abs(b) * (1 if (a < 0) == (b < 0) else -1)
            return q if name == "iquo" else a - q * b
        if name in ("min", "max"):
            items = [x for a in args for x in (a.parts if kind(a) in ("list", "set") else [a])]
            if items and all(is_number(x) for x in items):
                best = items[0]
                for x in items[1:]:
                    if compare_numbers(x, best) == (-1 if name == "min" else 1):
                        best = x
                return best
        raise Refused("the arguments of " + name)

    # Types

    def test(self, v: Any, t: Any) -> bool:
        self.step()
        what = t["node"]
        if what in ("or_type", "brace_type"):
            return any(self.test(v, u) for u in t["items"])
        if what == "type_name":
            if t["name"] == "anything":
                return True
            if t["name"] not in BUILTIN_TYPES:
                if t["name"] not in self.types:
                    raise Refused("unknown type")
                return self.test(v, self.types[t["name"]])
        k = kind(v)
        if k == "term" and not is_plain(v):
            raise Refused("the type of a term")
        if what in ("list_type", "set_type"):
            return k == what[:-5] and all(self.test(x, t["element"]) for x in v.parts)
        if what == "tuple_type":
            return (k == "list" and len(v.parts) == len(t["items"])
                    and all(self.test(x, u) for x, u in zip(v.parts, t["items"])))
        if what == "proc_type":
            p = follow(v)
            if not isinstance(p, Proc) or len(p.node["parameters"]) != len(t["parameters"]):
                return False
            declared = [p.node.get("result")] + [x.get("type") for x in p.node["parameters"]]
            return all(d is None or d == w or w == {"node": "type_name", "name": "anything"}
                       for d, w in zip(declared, [t["result"]] + t["parameters"]))
        name = t["name"]
        if name in ("procedure", "module"):
            return bool(kind(follow(v)) == name)
        if name == "record":
            m = follow(v)
            return isinstance(m, Mod) and m.record
        if name == "rational":
            return k in ("integer", "fraction")
        if name == "numeric":
            return is_number(v)
        if name in ("posint", "nonnegint", "negint", "even", "odd"):
            return k == "integer" and bool({"posint": v > 0, "nonnegint": v >= 0, "negint": v < 0,
                                            "even": v % 2 == 0, "odd": v % 2 == 1}[name])
        if name in ("positive", "negative", "nonnegative"):
            return is_number(v) and {"positive": exact(v) > 0, "negative": exact(v) < 0,
                                     "nonnegative": exact(v) >= 0}[name]
        if name == "name":
            return k == "symbol"
        if name == "boolean":
            return is_truth(v) or k == "relation"
        if name == "truefalse":
            return is_truth(v) and v.name != "FAIL"
        if name == "equation":
            return is_equation(v)
        return bool(k == name)

    # The run

    def input(self, x: Any) -> Any:
        if isinstance(x, bool):
            return self.truth(x)
        if isinstance(x, list):
            return Comp("list", [self.input(y) for y in x])
        if isinstance(x, str):
            if re.fullmatch(r"-?[1-9][0-9]*", x) and abs(int(x)) > 2 ** 53:
                return int(x)
            return x
        return int(x)

    def program(self, case: Any) -> dict[str, Any]:
        for name, x in (case.get("inputs") or {}).items():
            if name in PROTECTED or name in FOREIGN:
                raise Refused("an input's name")
            self.glob(name).content = self.input(x)
        scope = Scope(None)
        try:
            for s in case["program"]["body"]:
                scope.last = NULL
                self.statement(s, scope)
            value = {"value": show(scope.last, True)}
        except Raised as e:
            value = {"exception": message(e)}
        except (Break, Next, Return):
            raise Refused("break, next or return leaves the program") from None
        store = [{"location": name, "value": {"value": show(var.content, False)}}
                 for name, var in sorted(self.globals.items())
                 if var.content is not None and name != "NULL"]
        return {"status": "ok", "value": value, "store": store, "time": [self.time, self.time]}


def serve() -> None:
    print(json.dumps({"protocol": 1, "name": "minimaple-a", "languages": ["minimaple"],
                      "observes": ["value", "store", "time"]}), flush=True)
    for line in sys.stdin:
        if not line.strip():
            continue
        case = json.loads(line)
        try:
            outcome = Run().program(case)
        except Refused as why:
            outcome = {"status": "error", "reason": str(why)}
        except (Limit, RecursionError) as why:
            outcome = {"status": "limit", "reason": str(why)}
        print(json.dumps({"id": case.get("id"), **outcome}), flush=True)


def main() -> None:
    for name in filter(None, os.environ.get("BUG", "").split(",")):
        if name != "all" and name not in SWITCHES:
            print(f"unknown BUG: {name}", file=sys.stderr)
            sys.exit(2)
        BUGS.update(SWITCHES if name == "all" else [name])
    sys.set_int_max_str_digits(0)
    sys.setrecursionlimit(10000)
    threading.stack_size(256 << 20)
    thread = threading.Thread(target=serve)
    thread.start()
    thread.join()


if __name__ == "__main__":
    main()
