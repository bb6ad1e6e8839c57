"""A group with a space that it acts on."""

import functools
from typing import SupportsIndex

from . import _arguments, _native, _tables
from ._errors import InputError
from ._native import Class
from ._records import CycleIndexTerm
from ._tables import Table


class Action:
    """The action of a group on a space, from `Group.action`. It counts by formula, so the space may have any size."""

    def __init__(self, group: _native.Group) -> None:
        self._native = group

    def __repr__(self) -> str:
        return f"<{self._native.name} on {self.space}>"

    @property
    def space(self) -> str:
        """The normal spelling of the space."""
        return str(self._native.space)

    @property
    def degree(self) -> int:
        """The number of points."""
        return _native.degree(self._native)

    @functools.cached_property
    def _summary(self) -> dict[str, int]:
        return _native.action_summary(self._native)

    @property
    def orbit_count(self) -> int:
        """The number of orbits on the points."""
        return self._summary["orbit_count"]

    @property
    def rank(self) -> int:
        """The number of orbits on ordered pairs of points."""
        return self._summary["rank"]

    @property
    def derangement_count(self) -> int:
        """The number of elements that fix no point."""
        return self._summary["derangement_count"]

    def fixed_points(self, of: Class) -> int:
        """The number of points that an element of a class fixes."""
        count = self._own(of).fixed_points
        assert count is not None
        return count

    def cycle_type(self, of: Class) -> dict[int, int]:
        """For each length, the number of cycles of an element of a class."""
        cycles = self._own(of).cycle_type
        assert cycles is not None
        return cycles

    def cycle_index(self) -> Table[CycleIndexTerm]:
        """Each cycle type, with its number of elements."""
        return _tables.of_records(CycleIndexTerm, _native.cycle_index(self._native))

    def subsets(self, size: SupportsIndex) -> int:
        """The number of orbits on the subsets of this size."""
        return _native.orbits_on(self._native, "subsets", _arguments.integer(size, "the size"))

    def multisets(self, size: SupportsIndex) -> int:
        """The number of orbits on the multisets of this size."""
        return _native.orbits_on(self._native, "multisets", _arguments.integer(size, "the size"))

    def colourings(self, colours: SupportsIndex) -> int:
        """The number of orbits on the colourings of the points with this many colours."""
        return _native.orbits_on(self._native, "colourings", _arguments.integer(colours, "the number of colours"))

    def _own(self, of: Class) -> Class:
        if not isinstance(of, Class):
            raise TypeError(f"a class is needed, not {type(of).__name__}; Group.identify gives that of an element")
        if (of._group.name, of._group.given_form) != (self._native.name, self._native.given_form):
            raise InputError(f"the class is not one of {self._native.name} with this form; ask the group it came from")
        return self._native.adopt(of)
