"""Checks of the arguments that are not matrices."""

import operator
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal, SupportsIndex

from . import _sage
from ._errors import InputError
from ._records import Matrix

Orders = SupportsIndex | Collection[SupportsIndex] | str
"""An element order, some of them, or a text such as "prime" or "2..4"."""

Selection = Literal["all", "unipotent", "semisimple"]

_MOST_ORDERS = 10**6


@dataclass(frozen=True)
class Query:
    """Which classes are wanted, and in what detail. The native module reads these attributes."""

    only: Selection = "all"
    orders: list[int] | str | None = None
    centralizer_orders: list[int] | str | None = None
    semisimple_part: Matrix | None = None
    selections: tuple[tuple[str, str], ...] = ()
    """The other conditions, as keys and texts."""
    generators: bool = False
    power_maps: bool = False
    columns: tuple[str, ...] = ()


def text(value: object, what: str) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{what} must be a str, not {type(value).__name__}")
    return value


def integer(value: object, what: str, least: int = 0, most: int = 2**64 - 1) -> int:
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"{what} must be an integer, not {type(value).__name__}")
    if not least <= (number := operator.index(value)) <= most:
        raise InputError(f"{what} must be from {least} to {most}")
    return number


def selection(unipotent: bool, semisimple: bool) -> Selection:
    if unipotent and semisimple:
        raise InputError("only the identity is both unipotent and semisimple; ask for one of the two")
    return "unipotent" if unipotent else "semisimple" if semisimple else "all"


def orders(given: Orders | None) -> list[int] | str | None:
    if given is None or isinstance(given, str):
        return given
    # A numpy array has `__index__` too, so the collections come first.
    several = given if isinstance(given, Collection) else [given]
    if len(several) > _MOST_ORDERS:
        raise InputError(f"more than {_MOST_ORDERS} orders are given; ask for all orders instead")
    if isinstance(given, (bytes, bytearray)) or not all(isinstance(order, SupportsIndex) for order in several):
        raise TypeError('an order must be an integer, a list of integers, or "prime"')
    listed = [operator.index(order) for order in several]
    if any(order < 1 for order in listed):
        raise InputError("an order is positive, and the identity has order 1")
    return listed


def _multiplier(code: SupportsIndex) -> int:
    if _sage.is_residue(code):
        raise TypeError("the multiplier must be a code, not an element of a Sage field")
    return integer(code, "the code of the multiplier")


def columns(names: Sequence[str] | str) -> tuple[str, ...]:
    if not isinstance(names, (str, list, tuple)):
        raise TypeError(f"columns must be a list of names, not {type(names).__name__}")
    listed = names.split(",") if isinstance(names, str) else names
    return tuple(text(name, "the name of a column").strip().replace("centralizer_gen", "gen") for name in listed)


def query(
    order: Orders | None,
    centralizer_order: Orders | None,
    unipotent: bool,
    semisimple: bool,
    multiplier: SupportsIndex | None = None,
    max_classes: SupportsIndex | None = None,
    **words: str | bool | None,
) -> Query:
    """The query for some keywords. `words` are those that take a text or are switched on."""
    selections = [
        (key, "true" if word is True else text(word, key))
        for key, word in words.items()
        if word is not None and word is not False
    ]
    if multiplier is not None:
        selections.append(("multiplier", str(_multiplier(multiplier))))
    if max_classes is not None:
        selections.append(("max_classes", str(integer(max_classes, "max_classes"))))
    return Query(selection(unipotent, semisimple), orders(order), orders(centralizer_order), None, tuple(selections))


def detail(generators: bool, power_maps: bool) -> Query:
    return Query(generators=bool(generators), power_maps=bool(power_maps))
