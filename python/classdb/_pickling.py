"""Classes pass between processes, as for `multiprocessing` and Sage's @parallel."""

import copyreg
import functools
from typing import Any

from . import _arguments, _matrices, _native
from ._native import Class, Identification
from ._records import Element, Field, Matrix


@functools.lru_cache(maxsize=8)
def _remembered(name: str, form: tuple[tuple[int, ...], ...] | None, *setting: Any) -> _native.Group:
    return _native.Group(name, None if form is None else list(map(list, form)), *setting)


def _restore_class(
    name: str, form: Matrix | None, label: str, generators: bool, power_maps: bool, *setting: Any
) -> Class:
    group = _remembered(name, None if form is None else tuple(map(tuple, form)), *setting)
    return group.find(label, _arguments.detail(generators, power_maps))


def _reduce_class(of: Class) -> tuple[Any, ...]:
    """A class is pickled as its label, which every release reads."""
    detail = of.centralizer_generators is not None, of.power_map is not None
    return _restore_class, (of._group.name, of._group.given_form, of.label, *detail, of._group.space, of._group.within)


def _reduce_identification(found: Identification) -> tuple[Any, ...]:
    return _restore_identification, (_reduce_class(found)[1], found.conjugator)


def _restore_identification(arguments: tuple[Any, ...], conjugator: Element) -> Identification:
    of = _restore_class(*arguments)
    return _native.identification(of, _matrices.element(conjugator, Field(**of._group.field())))


copyreg.pickle(Class, _reduce_class)
copyreg.pickle(Identification, _reduce_identification)
