"""The groups of one name, for every q at once."""

from typing import SupportsIndex

from . import _arguments, _native, _tables
from ._arguments import Orders, Query
from ._group import Group
from ._records import Case, GenericType
from ._tables import Table


class GenericGroup:
    """A group with the letter q for the size of its field. Each prime power lies in exactly one case of an answer.

    >>> [case] = GenericGroup("GL(2,q)").count()
    >>> case.class_count(7)
    48
    """

    def __init__(self, name: str) -> None:
        self._name = _native.generic_name(_arguments.text(name, "the name of a group"))

    def __repr__(self) -> str:
        return f"GenericGroup({self.name!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, GenericGroup) and self.name == other.name

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def name(self) -> str:
        """The normal spelling of its name."""
        return self._name

    def at(self, q: SupportsIndex) -> Group:
        """The group for one prime power."""
        return Group(_native.member_name(self.name, _arguments.integer(q, "q")))

    def count(
        self, *, order: Orders | None = None, unipotent: bool = False, semisimple: bool = False, real: bool = False
    ) -> Table[Case]:
        """The order and the number of classes, in as few cases as possible."""
        return self._cases(_arguments.query(order, None, unipotent, semisimple, real=bool(real)), with_types=False)

    def types(self, *, order: Orders | None = None, unipotent: bool = False, semisimple: bool = False) -> Table[Case]:
        """The same, with the types of the classes in each case."""
        return self._cases(_arguments.query(order, None, unipotent, semisimple), with_types=True)

    def _cases(self, query: Query, *, with_types: bool) -> Table[Case]:
        cases = _native.cases(self.name, query, with_types)
        for case in cases:
            case["types"] = _tables.of_records(GenericType, case["types"])
        table = _tables.of_records(Case, cases)
        if not with_types:
            table.columns.remove("types")
        return table
