"""The answers that are plain data."""

from dataclasses import dataclass, fields
from typing import Any, TypeAlias

from ._native import Formula
from ._tables import Table, exact

Matrix = list[list[int]]
"""Rows of codes. A matrix acts on row vectors."""

Element: TypeAlias = Any
"""A `Matrix` or, in a group with automorphisms, a dict with the keys "matrix", "frobenius" and "graph"."""


@dataclass(frozen=True, repr=False)
class _Record:
    def __repr__(self) -> str:
        shown = (f"{field.name}={exact(getattr(self, field.name))}" for field in fields(self))
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(frozen=True, repr=False)
class Field(_Record):
    """GF(p^k). The element sum(a_i * w^i) has the code sum(a_i * p^i), for the root w of `polynomial`."""

    order: int
    characteristic: int
    polynomial: list[int]
    """The Conway polynomial, constant term first."""


@dataclass(frozen=True, repr=False)
class Centralizer(_Record):
    """The centralizer of an element. `generators` is None only if they are out of reach, and `note` says why."""

    order: int
    class_size: int
    structure: str
    generators: list[Element] | None
    note: str | None


@dataclass(frozen=True, repr=False)
class CyclicConjugacy(_Record):
    """An exponent k prime to the order of x, and a conjugator z in the group with z^-1 x^k z = y."""

    exponent: int
    conjugator: Matrix


@dataclass(frozen=True, repr=False)
class ElementaryDivisor(_Record):
    """A generalized elementary divisor f^e, and how often it occurs. The coefficients start with the constant."""

    polynomial: str
    coefficients: list[int]
    exponent: int
    multiplicity: int


@dataclass(frozen=True, repr=False)
class JordanDecomposition(_Record):
    """A matrix as the product of commuting semisimple and unipotent parts."""

    semisimple: Matrix
    unipotent: Matrix
    divisors: list[ElementaryDivisor]


@dataclass(frozen=True, repr=False)
class InvariantForm(_Record):
    """A form that a matrix preserves and whose isometries are `group`, or the reason why there is none."""

    group: str
    kind: str
    form: Matrix | None
    reason: str | None


@dataclass(frozen=True, repr=False)
class OrderCount(_Record):
    """How many classes and elements have one order."""

    element_order: int
    class_count: int
    element_count: int


@dataclass(frozen=True, repr=False)
class CycleIndexTerm(_Record):
    """How many elements have one cycle type, which gives the number of cycles of each length."""

    cycle_type: dict[int, int]
    element_count: int


@dataclass(frozen=True, repr=False)
class ClassType(_Record):
    """The classes that differ only in their eigenvalues. The name is a label with letters for the polynomials."""

    name: str
    class_count: int
    centralizer_order: int
    class_size: int
    centralizer_structure: str
    centralizer_shape: str


@dataclass(frozen=True, repr=False)
class GenericType(_Record):
    """A type of classes for all q of a `Case`. Its class count may be 0 for a small q."""

    name: str
    class_count: Formula
    centralizer_order: Formula
    class_size: Formula
    centralizer_structure: str


@dataclass(frozen=True, repr=False)
class Case(_Record):
    """The answer for the prime powers with some residues. `types` is empty unless they were asked for."""

    condition: str
    modulus: int
    residues: list[int]
    order: Formula
    class_count: Formula
    types: Table[GenericType]

    def holds_for(self, q: int) -> bool:
        """Whether this is the case of the prime power q."""
        return q % self.modulus in self.residues
