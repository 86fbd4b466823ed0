"""A value that Giac printed, as MiniMaple prints it."""

import re

from adapters.giac.programs import Unsupported

TOKEN = re.compile(r'"[^"]*"|-?\d+(?:/\d+)?|\w+|\.\.|\S')
ATOM = re.compile(r'"[^"]*"|-?\d+(?:/\d+)?|true|false')
# Names that MiniMaple prints between backquotes are not compared.
PLAIN_NAME = re.compile(
    r"(?!(?:and|assuming|break|by|catch|description|do|done|elif|else|end|error|export|fi|finally|"
    r"for|from|global|if|implies|in|intersect|local|minus|mod|module|next|not|od|option|options|or|"
    r"proc|quit|read|return|save|stop|subset|then|to|try|union|until|use|uses|while|xor)$)"
    r"[A-Za-z_]\w*", re.ASCII)
CLOSERS = {"[": "]", "{": "}"}


def sorted_set(items: list[str]) -> list[str]:
    """The order of a set is no part of the comparison."""
    if all(re.fullmatch(r"-?\d{1,4000}", item) for item in items):
        return sorted(items, key=int)
    if len(items) > 1:
        raise Unsupported("only sets of integers are put in order")
    return items


class Reader:
    """Reads numbers, strings, names, lists, sets, ranges and equations. Not algebraic terms."""

    def __init__(self, printed: str, names: dict[str, str]) -> None:
        self.tokens: list[str] = ["", *reversed(TOKEN.findall(printed))]
        self.names = {theirs: ours for ours, theirs in names.items() if PLAIN_NAME.fullmatch(ours)}
        self.refusal = Unsupported(f"cannot compare {printed[:200]}")

    def accept(self, token: str) -> bool:
        found = self.tokens[-1] == token
        if found:
            self.tokens.pop()
        return found

    def sequence(self, closer: str) -> list[str]:
        items: list[str] = []
        while not self.accept(closer):
            if items and not self.accept(","):
                raise self.refusal
            items.append(self.pair())
        return items

    def pair(self) -> str:
        left = self.operand()
        for sign in ("..", "="):
            if self.accept(sign):
                return f"{left} {sign} {self.operand()}"
        return left

    def operand(self) -> str:
        token = self.tokens.pop()
        if token in CLOSERS:
            items = self.sequence(CLOSERS[token])
            return token + ", ".join(sorted_set(items) if token == "{" else items) + CLOSERS[token]
        if not ATOM.fullmatch(token) and token not in self.names:
            raise self.refusal
        return self.names.get(token, token)


def normalise(printed: str, names: dict[str, str]) -> str:
    return "" if printed == "NULL" else ", ".join(Reader(printed, names).sequence(""))
