"""Lazy listings of classes."""

import dataclasses
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from . import _tables
from ._arguments import Query
from ._native import Class

_SHOWN = ["index", "label", "element_order", "size", "centralizer_order", "centralizer_structure"]
_FIELDS = [*_SHOWN, "is_unipotent", "is_semisimple", "multiplier", "image", "representative"]

# This is how pandas and its kin find the fields of a row. The native class has their values already.
Class.__annotations__ = dict.fromkeys(_FIELDS, Any)
dataclasses.dataclass(Class, init=False, repr=False, eq=False, match_args=False)


class Listing:
    """Classes that are computed, or read, as they are consumed. Like a range, it can be run through many times.

    Showing it computes only its first classes.
    """

    def __init__(self, start: Callable[[Query], Iterator[Class]], query: Query) -> None:
        self._start, self._query = start, query
        # Begun now, so that a bad question is refused where it is asked.
        self._unused = [start(query)]

    def __iter__(self) -> Iterator[Class]:
        try:
            return self._unused.pop()
        except IndexError:
            return self._start(self._query)

    def __reduce__(self) -> tuple[Any, ...]:
        return Listing, (self._start, self._query)

    def __bool__(self) -> bool:
        return next(iter(self), None) is not None

    def to_pandas(self, *, representatives: bool = False) -> Any:
        """All the classes as a DataFrame, with the detail that was asked for. Large integers stay exact."""
        classes = iter(self)
        first = list(itertools.islice(classes, 1))
        columns = [*self._columns(first), "is_unipotent", "is_semisimple"]
        columns += ["representative"] * bool(representatives) + ["centralizer_generators"] * self._query.generators
        columns = list(dict.fromkeys(columns))
        return _tables.as_frame(columns, map(operator.attrgetter(*columns), itertools.chain(first, classes)))

    def _columns(self, classes: list[Class]) -> list[str]:
        extras = ["multiplier", "image", "coset", "power_map"]
        columns = _SHOWN + [name for name in extras if any(getattr(each, name) is not None for each in classes)]
        asked = ("centralizer_generators" if name == "generators" else name for name in self._query.columns)
        return list(dict.fromkeys([*columns, *asked]))

    def _shown(self) -> tuple[list[str], Iterable[Sequence[object]], str]:
        classes = list(itertools.islice(self, _tables.SHOWN_ROWS + 1))
        footer = "... and more" if len(classes) > _tables.SHOWN_ROWS else ""
        columns = self._columns(classes)
        return columns, map(operator.attrgetter(*columns), classes[: _tables.SHOWN_ROWS]), footer

    def __repr__(self) -> str:
        return _tables.as_text(*self._shown())

    def _repr_html_(self) -> str:
        return _tables.as_html(*self._shown())
