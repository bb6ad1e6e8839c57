"""The conjugacy classes of the finite classical groups.

>>> group = Group("SL(2,7)")
>>> group.order, group.class_count
(336, 11)
>>> group.identify([[1, 1], [0, 1]]).size
24

`Group` computes, `GenericGroup` answers for every q at once, and `Database` looks up what `build` has stored.
"""

from . import _pickling as _pickling
from ._action import Action
from ._database import Database, StoredGroup, build, verify
from ._errors import CheckError, Error, FileError, InputError, OutOfReachError
from ._generic import GenericGroup
from ._group import Group
from ._listing import Listing
from ._native import Class, Formula, Identification, __version__
from ._records import (
    Case,
    Centralizer,
    ClassType,
    CycleIndexTerm,
    CyclicConjugacy,
    Element,
    ElementaryDivisor,
    Field,
    GenericType,
    InvariantForm,
    JordanDecomposition,
    Matrix,
    OrderCount,
)
from ._tables import Table

__all__ = [
    "Action",
    "Case",
    "Centralizer",
    "CheckError",
    "Class",
    "ClassType",
    "CycleIndexTerm",
    "CyclicConjugacy",
    "Database",
    "Element",
    "ElementaryDivisor",
    "Error",
    "Field",
    "FileError",
    "Formula",
    "GenericGroup",
    "GenericType",
    "Group",
    "Identification",
    "InputError",
    "InvariantForm",
    "JordanDecomposition",
    "Listing",
    "Matrix",
    "OrderCount",
    "OutOfReachError",
    "StoredGroup",
    "Table",
    "__version__",
    "build",
    "verify",
]
