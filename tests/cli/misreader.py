"""An implementation with bugs: it alters cases on their way to `serve`, and outcomes on their way
back.

    misreader.py PROGRAM BUG...

A bug is a name from the tables below, or one of
    flip:FIX, on:FIX, off:FIX    reads a fix the other way, or always one way
    late:NODE, early:NODE        the time is one more, or one less, if the program has such a node
    crash:NODE, abort:NODE, hang:NODE, reject:NODE, limit:NODE, unsupported:NODE
    budget:N                     `limit` if the program has more than N nodes
    refuse:N                     rejects such a program
    fixes:DIALECT                says so in its hello, and dies on a case in another
    only:DIALECT                 declines a case in another, without saying so first
    slow:SECONDS                 for each answer
    observes:PART,...
NODE is a kind or an operator.
"""

import json
import os
import subprocess
import sys
import time

ONE = {"node": "int", "value": 1}
DIALECT_SIZES = {"published": 0, "corrected": 27}  # in NewSpeak
WRONG_TIMES = iter([[0, 999]] * 2)


def binary(op, left, right):
    return {"node": "binary", "op": op, "left": left, "right": right}


def changed(kind, change, **fields):
    """A misreading of the nodes of a kind that have those fields."""
    def misread(node):
        matches = node.get("node") == kind and all(node.get(k) == v for k, v in fields.items())
        return change(node) if matches else node
    return misread


def operator(kind, old, new):
    return changed(kind, lambda node: {**node, "op": new}, op=old)


def without(kind, field):
    return changed(kind, lambda node: {key: node[key] for key in node if key != field})


def backwards(kind, field):
    return changed(kind, lambda node: {**node, field: node[field][::-1]})


def swapped(op):
    return changed("binary", lambda node: binary(op, node["right"], node["left"]), op=op)


def one_short(node):
    span = node["range"]
    if "high" not in span:
        return node
    return {**node, "range": {**span, "high": binary("sub", span["high"], ONE)}}


def is_plainly_false(node):
    sides = [node.get(side, {}) for side in ("left", "right")]
    return node.get("op") == "eq" and sides[0] != sides[1] and all(
        side["node"] == "int" for side in sides)


MISREADINGS = {
    "mod_as_remainder": changed("binary", lambda n: binary("sub", n["left"], binary(
        "mul", binary("div", n["left"], n["right"]), n["right"])), op="mod"),
    "mod_negative": changed("binary", lambda n: binary("add", n, ONE)
                            if n["right"]["node"] == "int" and str(n["right"]["value"])[0] == "-"
                            else n, op="mod"),
    "mod_seven": changed("binary", lambda n: binary("add", n, ONE), op="mod",
                         right={"node": "int", "value": 7}),
    "sub_swapped": swapped("sub"),
    "concat_swapped": swapped("concat"),
    "max_as_min": operator("binary", "max", "min"),
    "le_as_lt": operator("binary", "le", "lt"),
    "or_as_and": operator("binary", "or", "and"),
    "add_as_sub": operator("binary", "add", "sub"),
    "some_as_all": operator("reduce", "some", "all"),
    "sup_as_inf": operator("unary", "sup", "inf"),
    "abs_ignored": changed("unary", lambda node: node["operand"], op="abs"),
    "step_ignored": without("for_step", "step"),
    "slice_ignored": without("reduce", "slice"),
    "else_dropped": without("if", "else"),
    "others_dropped": without("case", "else"),
    "arms_swapped": changed("if", lambda n: {**n, "then": n["else"], "else": n["then"]}
                            if "else" in n else n),
    "limbs_reversed": backwards("case", "limbs"),
    "vector_reversed": backwards("vector", "items"),
    "loop_short": changed("for_range", one_short),
    "strip_as_component": changed("strip", lambda node: {**node, "node": "component"}),
    "trim_ge_as_le": changed("trim", lambda node: {**node, "keep": "le"}, keep="ge"),
    "widen_ignored": changed("widen", lambda node: node["operand"]),
    "assert_ignored": changed("assert", lambda node: node["operand"]),
    "export_as_let": changed("export", lambda node: {**node, "node": "let"}),
    # For the other languages.
    "and_short": changed("binary", lambda node: node["left"] if is_plainly_false(node["left"])
                         else node, op="and"),
    "gt_as_lt": operator("binary", "gt", "lt"),
    "not_ignored": changed("not", lambda node: node["operand"]),
    "for_short": changed("for", lambda node: {**node, "to": binary("sub", node["to"], ONE)}),
    "names_reversed": backwards("block", "names"),
    "list_reversed": backwards("list", "items"),
    "by_ignored": without("loop", "by"),
    "finally_dropped": without("try", "finally"),
}


def mapped(data, change):
    """The data with each object changed, innermost first."""
    if isinstance(data, list):
        return [mapped(item, change) for item in data]
    if isinstance(data, dict):
        return change({key: mapped(value, change) for key, value in data.items()})
    return data


def perturbed(value):
    is_real = isinstance(value.get("type"), dict) and value["type"].get("kind") == "real"
    return {**value, "value": value["value"] * (1 + 1e-12)} if is_real else value


DISTORTIONS = {
    "reals_perturbed": lambda outcome: mapped(outcome, perturbed),
    "types_omitted": lambda outcome: mapped(
        outcome, lambda value: {key: value[key] for key in value if key != "type"}),
    "store_renumbered": lambda outcome: {**outcome, "store": [
        {**entry, "location": entry["location"] + 1} for entry in outcome["store"]]},
    "store_short": lambda outcome: {**outcome, "store": outcome["store"][:-1]},
    "wrong_twice": lambda outcome: {**outcome, "time": next(WRONG_TIMES, outcome["time"])},
}


def constructs(program):
    found = set()
    mapped(program, lambda node: found.update((node.get("node"), node.get("op"))))
    return found


def answer(case, bugs, serve):
    present = constructs(case["program"])
    del case["text"]
    shift = 0
    for bug, _, what in bugs:
        if bug in MISREADINGS:
            case["program"] = mapped(case["program"], MISREADINGS[bug])
        elif bug in ("flip", "on", "off"):
            is_on = bug == "on" or (bug == "flip" and what not in case["fixes"])
            case["fixes"] = [fix for fix in case["fixes"] if fix != what] + [what] * is_on
        elif bug == "slow":
            time.sleep(float(what))
        elif bug in ("budget", "refuse"):
            if json.dumps(case["program"]).count('"node"') > int(what):
                return {"id": case["id"], "status": "limit" if bug == "budget" else "error"}
        elif bug in ("fixes", "only"):
            if len(case["fixes"]) != DIALECT_SIZES[what]:
                assert bug == "only", case["fixes"]
                return {"id": case["id"], "status": "unsupported"}
        elif what in present:
            shift += (bug == "late") - (bug == "early")
            if bug == "crash":
                raise NotImplementedError(what)
            if bug == "abort":
                os.abort()
            if bug == "hang":
                time.sleep(1000)
            if bug in ("limit", "unsupported"):
                return {"id": case["id"], "status": bug}
            if bug == "reject":
                return {"id": case["id"], "status": "error", "reason": what}
    print(json.dumps(case), file=serve.stdin, flush=True)
    outcome = json.loads(serve.stdout.readline())
    if outcome["status"] == "ok":
        outcome["time"] = [end + shift for end in outcome["time"]]
        for bug, _, _ in bugs:
            outcome = DISTORTIONS[bug](outcome) if bug in DISTORTIONS else outcome
    return outcome


def main():
    bugs = [bug.partition(":") for bug in sys.argv[2:]]
    with subprocess.Popen([sys.argv[1], "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as serve:
        hello = {**json.loads(serve.stdout.readline()), "name": "misreader"}
        hello.update({bug: what.split(",") for bug, _, what in bugs if bug == "observes"})
        hello.update({bug: what for bug, _, what in bugs if bug == "fixes"})
        print(json.dumps(hello), flush=True)
        for line in sys.stdin:
            print(json.dumps(answer(json.loads(line), bugs, serve)), flush=True)


if __name__ == "__main__":
    main()
