"""The formulas of checks, as trees.

A formula is steps separated by ";". A step is expressions joined by =, ≤, ≥ or <. Expressions use + − · / ^ √( ),
brackets, and functions such as min(a, b). In a symbol "_" starts the subscript, which may hold commas.
"""

import re
from dataclasses import dataclass

_TOKEN = re.compile(r"\d+(?:\.\d+)?|[^\W\d_]+′?(?:_[^\W_]+(?:,[^\W_]+)*)?|\S")
_LEVELS = (("=", "≤", "≥", "<"), ("+", "−"), ("·", "/"))
FUNCTIONS = ("min", "max", "abs", "cos", "sin", "tan", "cot", "ln", "√")


@dataclass(frozen=True)
class Node:
    kind: str  # "number", "symbol", "()", "negative", a function or an operator
    text: str = ""
    parts: tuple["Node", ...] = ()


def parse(formula: str) -> list[Node]:
    steps = []
    for step in formula.split(";"):
        tokens = ["", *reversed(_TOKEN.findall(step))]
        steps.append(_chain(tokens, 0))
        _take(tokens, "")
    return steps


def _chain(tokens: list[str], level: int) -> Node:
    if level == len(_LEVELS):
        base = _atom(tokens)
        return Node(tokens.pop(), parts=(base, _atom(tokens))) if tokens[-1] == "^" else base
    node = _chain(tokens, level + 1)
    while tokens[-1] in _LEVELS[level]:
        node = Node(tokens.pop(), parts=(node, _chain(tokens, level + 1)))
    return node


def _atom(tokens: list[str]) -> Node:
    token = tokens.pop()
    if token == "−":
        return Node("negative", parts=(_chain(tokens, len(_LEVELS)),))
    if token == "(" or token in FUNCTIONS:
        if token != "(":
            _take(tokens, "(")
        parts = [_chain(tokens, 1)]
        while tokens[-1] == ",":
            tokens.pop()
            parts.append(_chain(tokens, 1))
        _take(tokens, ")")
        return Node("()" if token == "(" else token, parts=tuple(parts))
    if not token[:1].isalnum():
        raise ValueError(f"unexpected {token!r} in a formula")
    return Node("number" if token[0].isdigit() else "symbol", token)


def _take(tokens: list[str], wanted: str) -> None:
    if (found := tokens.pop()) != wanted:
        raise ValueError(f"expected {wanted!r} in a formula, found {found!r}")
