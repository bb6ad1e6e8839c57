"""Databases: building and verifying them, looking classes up, and SQL."""

import decimal
import operator
import os
import warnings
from collections.abc import Collection, Iterator, Sequence
from typing import Any, SupportsIndex

from . import _arguments, _native
from ._arguments import Query
from ._errors import InputError
from ._group import Group
from ._listing import Listing
from ._matrices import MatrixLike
from ._native import Class
from ._tables import Table

Path = str | os.PathLike[str]

_MOST_THREADS = 4096


def _name(group: Group | str) -> str:
    return group.name if isinstance(group, Group) else _arguments.text(group, "the name of a group")


def _threads(count: SupportsIndex | None) -> int | None:
    return None if count is None else _arguments.integer(count, "threads", 1, _MOST_THREADS)


def _parameter(value: object) -> int | float | str | bytes | None:
    if value is None or isinstance(value, (float, str, bytes)):
        return value
    if not isinstance(value, SupportsIndex):
        raise TypeError(f"a parameter must be an int, float, str, bytes or None, not {type(value).__name__}")
    number = operator.index(value)
    # The database holds larger integers as text. Unlike `str`, Decimal prints any number of digits.
    return number if -(2**63) <= number < 2**63 else str(decimal.Decimal(number))


class StoredGroup:
    """The classes of one group in a `Database`. Its matrices preserve the standard form.

    To ask for generators or power maps that the file lacks is an error.
    """

    def __init__(self, database: "Database", stored: _native.StoredGroup) -> None:
        self._database, self._native = database, stored
        self._group = Group(stored.group.name)
        # The same group, with its classes from the file.
        self._reader = Group(self.name)
        self._reader._native = stored.group

    def __repr__(self) -> str:
        return f"<{self.name} with {self.class_count} stored classes>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Database.group, (self._database, self.name)

    @property
    def group(self) -> Group:
        """The group itself, which computes."""
        return self._group

    @property
    def name(self) -> str:
        """The name of the group."""
        return self.group.name

    @property
    def class_count(self) -> int:
        """The number of classes."""
        return self._native.class_count

    def classes(self, **keywords: Any) -> Listing:
        """The classes that meet all the conditions, read as they are consumed. It has the keywords of `Group.classes`.

        >>> [c.index for c in Database.shipped().group("PSL(2,7)").classes(order=7)]
        [2, 3]
        """
        listing = self._reader.classes(**keywords)
        # So that a pickled listing reads from the file too.
        listing._start = self._start
        return listing

    def _start(self, query: Query) -> Iterator[Class]:
        return self._native.group.classes(query)

    def count(self, **keywords: Any) -> int:
        """The number of classes that `classes` gives. It has the keywords of `Group.count`."""
        return self._reader.count(**keywords)

    def class_by_label(self, label: str, *, generators: bool = False, power_maps: bool = False) -> Class:
        """The class with this label."""
        return self._reader.class_by_label(label, generators=generators, power_maps=power_maps)

    def class_by_index(self, index: SupportsIndex, *, generators: bool = False, power_maps: bool = False) -> Class:
        """The class with this index, from 1."""
        return self._reader.class_by_index(index, generators=generators, power_maps=power_maps)

    def class_of(self, x: MatrixLike, *, generators: bool = False, power_maps: bool = False) -> Class:
        """The class of an element."""
        return self._native.class_of(self.group._element(x), _arguments.detail(generators, power_maps))


class SqlTable(Table[tuple[Any, ...]]):
    """The rows of a query. Its `notes` say in which ways they may mislead; most queries have none."""

    notes: list[str]


class Database:
    """A file that `build` or `classdb build` has written, open for reading.

    >>> Database.shipped().group("L3(4)").class_count
    10
    """

    def __init__(self, path: Path) -> None:
        self._path: str | None = os.fsdecode(path)
        self._native = _native.Database(self._path)
        # A pickle may be read in another folder.
        self._absolute_path = os.path.realpath(self._path)

    @classmethod
    def open(cls, path: Path) -> "Database":
        """The same as `Database(path)`."""
        return cls(path)

    @classmethod
    def shipped(cls) -> "Database":
        """The database inside the package: small groups of every family, with generators and power maps."""
        database = cls.__new__(cls)
        database._path, database._native = None, _native.Database(None)
        return database

    def __repr__(self) -> str:
        return "Database.shipped()" if self._path is None else f"Database({self._path!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return (Database.shipped, ()) if self._path is None else (Database, (self._absolute_path,))

    def groups(self) -> list[str]:
        """The names of its groups, in the order in which they were built."""
        return self._native.groups()

    def group(self, name: Group | str) -> StoredGroup:
        """One of its groups. Keep the result for many lookups."""
        if isinstance(name, Group) and name._native.given_form is not None:
            raise InputError(f"a database has the matrices of the standard form; ask for {name.name!r} by its name")
        return StoredGroup(self, self._native.group(_name(name)))

    def digest(self) -> str:
        """The digest of its content, as in `classdb info`. It is the same for every way of building these groups."""
        return self._native.digest()

    def sql(self, query: str, parameters: Sequence[object] = (), *, integers: bool = False) -> SqlTable:
        """The rows of one query that only reads, as a list of tuples. Each `?` takes one of the parameters.

        The views and functions are those of `classdb sql`, and arithmetic on integers is exact. An integer of 2^63
        or more comes as text, or with `integers` as an int. It warns where a number was rounded, where a group has
        no power maps, and where a group is not stored; the same sentences are in the result's `notes`.

        >>> Database.shipped().sql("SELECT class_count FROM groups WHERE name = ?", ["Sp(4,3)"]) == [(34,)]
        True
        >>> Database.shipped().sql("SELECT 1 << 64", integers=True)[0]
        (18446744073709551616,)
        """
        if not isinstance(parameters, (list, tuple)):
            raise TypeError(f"the parameters must be a list or a tuple, not {type(parameters).__name__}")
        values = list(map(_parameter, parameters))
        columns, rows, notes = self._native.sql(_arguments.text(query, "the query"), values, bool(integers))
        for note in notes:
            warnings.warn(note, stacklevel=2)
        table = SqlTable(rows, columns)
        table.notes = notes
        return table


def build(
    groups: Group | str | Collection[Group | str],
    path: Path,
    *,
    generators: bool = True,
    power_maps: bool = False,
    threads: SupportsIndex | None = None,
    max_classes: SupportsIndex | None = None,
) -> Database:
    """Computes and checks the classes of some groups, adds them to the database at `path`, and opens it.

    The file is created if need be, and keeps the groups that it has. After Ctrl-C it holds those that were
    finished. The build uses all cores, and refuses more than 10^9 classes, unless it is told otherwise.
    """
    names = [_name(groups)] if isinstance(groups, (Group, str)) else [_name(group) for group in groups]
    _native.build(
        names,
        os.fsdecode(path),
        _arguments.detail(generators, power_maps),
        _threads(threads),
        None if max_classes is None else _arguments.integer(max_classes, "max_classes"),
    )
    return Database(path)


def verify(path: Path, *, deep: bool = False, threads: SupportsIndex | None = None) -> None:
    """Rechecks the database at `path` from its stored bytes, and raises CheckError with the faults if it has any.

    With `deep`, it also identifies each representative and its powers, and computes the orders that the generators
    of centralizers give. It warns if the file lacks groups that a recorded build asks for.
    """
    if missing := Database(path)._native.verify(bool(deep), _threads(threads)):
        shown = ", ".join(missing[:3]) + ", ..." * (len(missing) > 3)
        warnings.warn(f"the file is sound, but lacks {len(missing)} of the groups of its builds: {shown}", stacklevel=2)
