"""Reads what users give as a matrix: lists of rows, arrays and Sage's matrices."""

import numbers
import operator
from collections.abc import Mapping, Sequence
from typing import Any

from . import _arguments, _sage
from ._errors import InputError
from ._records import Field, Matrix

MatrixLike = Any
"""A list of rows, a numpy array, a Sage matrix or an element of one of Sage's matrix groups.

In a group with automorphisms it may also be a dict with the keys "matrix", "frobenius" and "graph".
"""

_KINDS = "a matrix must be a list of rows, a two-dimensional array or a Sage matrix"

# The largest matrices of any group. Larger input is refused before it is copied.
_LARGEST = 256


def element(x: MatrixLike, field: Field) -> tuple[Matrix, int, bool]:
    """The rows of codes of an element, and the exponents of its field and graph automorphisms."""
    if not isinstance(x, Mapping):
        return codes(x, field), 0, False
    if "matrix" not in x or not x.keys() <= {"matrix", "frobenius", "graph"}:
        raise InputError('an element has the key "matrix", and may have "frobenius" and "graph", but no other')
    degree = len(field.polynomial) - 1
    frobenius = _arguments.integer(x.get("frobenius", 0), f"frobenius over GF({field.order})", 0, degree - 1)
    return codes(x["matrix"], field), frobenius, bool(_arguments.integer(x.get("graph", 0), "graph", 0, 1))


def codes(x: MatrixLike, field: Field) -> Matrix:
    """The rows of codes of a matrix over the field."""
    if _sage.owns(x) and not isinstance(x, Sequence):
        x = _sage.matrix_of(x)
        _check_lengths(x.dimensions())
        return _sage.matrix_codes(x, field)
    rows = [_items(row) for row in _items(x)]
    if any(_sage.is_residue(entry) for row in rows for entry in row if type(entry) is not int):
        return _sage.matrix_codes(_sage.matrix_of(rows), field)
    return [[_code(entry, field) for entry in row] for row in rows]


def _check_lengths(lengths: Sequence[int]) -> None:
    if max(lengths, default=0) > _LARGEST:
        raise InputError(f"a matrix has at most {_LARGEST} rows and columns, and this one has {max(lengths)}")


def _items(x: Any) -> Sequence[Any]:
    """The rows of a matrix, or the entries of a row."""
    if hasattr(x, "shape") and hasattr(x, "tolist"):
        if len(x.shape) > 2:
            raise TypeError(f"{_KINDS}, and this array has {len(x.shape)} dimensions")
        _check_lengths(x.shape)
        x = x.tolist()
    elif _sage.owns(x) and hasattr(x, "dot_product"):
        _check_lengths([len(x)])
        x = x.list()
    if not isinstance(x, Sequence) or isinstance(x, (str, bytes, bytearray)):
        advice = "; Group.read_matrices reads text" if isinstance(x, (str, bytes)) else ""
        raise TypeError(f"{_KINDS}, but {type(x).__name__} stands for it or for a row{advice}")
    _check_lengths([len(x)])
    return x


def _code(entry: Any, field: Field) -> int:
    """An integer is reduced mod p if the field is prime or the integer is negative, and is otherwise a code."""
    number = entry if type(entry) is int else _integer(entry)
    if 0 <= number < field.order:
        return number
    if number < 0 or field.order == field.characteristic:
        return number % field.characteristic
    raise InputError(f"an entry is too large for GF({field.order}), whose codes are 0 to {field.order - 1}")


def _integer(entry: Any) -> int:
    if isinstance(entry, numbers.Real) and not isinstance(entry, numbers.Rational):
        # Arrays such as numpy.eye(3) hold floats. One that is large may have been rounded already.
        if not (float(entry).is_integer() and abs(float(entry)) < 2**24):
            raise InputError(f"the entry {entry} is not exactly an integer; give the matrix with integer entries")
        return int(float(entry))
    try:
        return operator.index(entry)
    except TypeError:
        kind = type(entry).__name__
        raise TypeError(f"an entry must be an integer or an element of a Sage field, not {kind}") from None
