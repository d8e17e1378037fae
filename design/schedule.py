"""The bar schedule, and a plan for cutting it from stock."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from .bars import Bar


@dataclass(frozen=True)
class Mark:
    number: int
    bar: Bar
    count: int

    @property
    def mass(self) -> float:
        return self.count * self.bar.mass


@dataclass(frozen=True)
class Pattern:
    """One way to cut a stock bar."""

    bar: Bar  # any of its pieces, for the diameter and the steel
    pieces: dict[int, int]  # mark -> pieces from each stock bar
    repeats: int
    offcut: float


def number_marks(bars: Iterable[tuple[Bar, int]]) -> dict[tuple, Mark]:
    """By `Bar.mark`, numbered in the order given."""
    marks: dict[tuple, Mark] = {}
    for bar, count in bars:
        known = marks.get(bar.mark, Mark(len(marks) + 1, bar, 0))
        marks[bar.mark] = Mark(known.number, known.bar, known.count + count)
    return marks


def cutting_plan(marks: Iterable[Mark], stock: float) -> list[Pattern]:
    """Start each stock bar with the longest piece left and fill the rest as fully as possible. Cuts take no length."""
    kinds: dict[tuple[bool, float], list[Mark]] = {}
    for mark in marks:
        kinds.setdefault((mark.bar.link, mark.bar.diameter), []).append(mark)
    plan, whole = [], round(stock * 1e3)
    for kind in sorted(kinds):
        own = sorted(kinds[kind], key=lambda mark: -mark.bar.length)
        size, left = {m.number: sum(m.bar.legs) for m in own}, {m.number: m.count for m in own}
        while left := {number: count for number, count in left.items() if count}:
            longest = next(iter(left))
            pieces = Counter([longest]) + _fill(whole - size[longest], size, {**left, longest: left[longest] - 1})
            repeats = min(left[number] // count for number, count in pieces.items())
            left = {number: count - repeats * pieces[number] for number, count in left.items()}
            offcut = max(whole - sum(size[number] * count for number, count in pieces.items()), 0) / 1e3
            plan.append(Pattern(own[0].bar, dict(pieces), repeats, offcut))
    return plan


def _fill(room: int, size: dict[int, int], left: dict[int, int]) -> Counter[int]:
    """A subset sum, with the reachable totals as the bits of one integer. Long pieces are preferred."""
    room = max(room, 0)
    items = [number for number, count in left.items() for _ in range(min(count, room // size[number]))]
    reachable = [1]
    for number in items:
        reachable.append((reachable[-1] | reachable[-1] << size[number]) & ((2 << room) - 1))
    total, taken = reachable[-1].bit_length() - 1, Counter[int]()
    for number, before in zip(items[::-1], reachable[-2::-1], strict=True):
        if not before >> total & 1:
            taken[number] += 1
            total -= size[number]
    return taken
