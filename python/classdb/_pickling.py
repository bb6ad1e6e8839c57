"""Classes pass between processes, as for `multiprocessing` and Sage's @parallel."""

import copyreg
import functools
from typing import Any

from . import _matrices, _native
from ._group import Group
from ._native import Class, Identification
from ._records import Element, Field, Matrix


@functools.lru_cache(maxsize=8)
def _remembered(name: str, form: tuple[tuple[int, ...], ...] | None) -> Group:
    return Group(name, form)


def _restore_class(name: str, form: Matrix | None, label: str, generators: bool, power_maps: bool) -> Class:
    group = _remembered(name, None if form is None else tuple(map(tuple, form)))
    return group.class_by_label(label, generators=generators, power_maps=power_maps)


def _reduce_class(of: Class) -> tuple[Any, ...]:
    """A class is pickled as its label, which every release reads."""
    detail = of.centralizer_generators is not None, of.power_map is not None
    return _restore_class, (of._group.name, of._group.given_form, of.label, *detail)


def _reduce_identification(found: Identification) -> tuple[Any, ...]:
    return _restore_identification, (_reduce_class(found)[1], found.conjugator)


def _restore_identification(arguments: tuple[Any, ...], conjugator: Element) -> Identification:
    of = _restore_class(*arguments)
    return _native.identification(of, _matrices.element(conjugator, Field(**of._group.field())))


copyreg.pickle(Class, _reduce_class)
copyreg.pickle(Identification, _reduce_identification)
