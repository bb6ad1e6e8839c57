"""What is taken for a matrix, and what becomes of bad input."""

import inspect
import itertools
import random
from fractions import Fraction

import numpy
import pytest

from classdb import Database, GenericGroup, Group, InputError

X = [[1, 4], [0, 1]]


@pytest.mark.parametrize(
    "x",
    [
        ((1, 4), (0, 1)),
        [[6, -1], [5 * 10**40, True]],
        numpy.array(X),
        numpy.array(X, dtype=numpy.uint8),
        numpy.array(X, dtype=float),
        numpy.array(X, dtype=object),
        numpy.array([[1, 0], [4, 1]]).T,
        [numpy.array(row) for row in X],
        [list(row) for row in numpy.array(X)],
    ],
)
def test_kinds_of_matrix(x):
    group = Group("GL(2,5)")
    assert group.jordan_decomposition(x).unipotent == X


def test_integers_are_codes_in_an_extension_field():
    group = Group("GL(1,9)")
    assert [group.identify([[a]]).element_order for a in (3, 2, -1, -2)] == [8, 2, 2, 1]
    with pytest.raises(InputError, match="codes are 0 to 8"):
        group.identify([[9]])


def test_text_that_may_mean_something_else_gets_a_warning():
    group, text = Group("GL(2,9)"), "[1 5]\n[0 1]"
    with pytest.warns(UserWarning, match="integers='codes'"):
        assert group.read_matrices(text) == [[[1, 2], [0, 1]]]
    assert group.read_matrices(text, integers="mod-p") == [[[1, 2], [0, 1]]]
    assert group.read_matrices(text, integers="codes") == [[[1, 5], [0, 1]]]


def test_an_element_with_an_automorphism_is_not_taken_for_its_matrix():
    group = Group("GL(2,4)")
    assert group.identify({"matrix": [[1, 1], [0, 1]], "frobenius": 0}).element_order == 2
    with pytest.raises(InputError, match="automorphism"):
        group.identify({"matrix": [[1, 1], [0, 1]], "frobenius": 1})


def test_text_over_another_polynomial():
    group = Group("GL(1,9)")
    [root] = group.read_matrices("[[3]]", modulus="x^2+1", integers="codes")
    assert group.identify(root).element_order == 4


@pytest.mark.parametrize(
    ("call", "kind", "words"),
    [
        (lambda: Group("Sp(5,3)"), ValueError, "even"),
        (lambda: Group("GL(2,q)"), ValueError, "GenericGroup"),
        (lambda: Group(5), TypeError, "must be a str"),
        (lambda: Group("SL(2,5)").identify([[2, 0], [0, 1]]), ValueError, "determinant"),
        (lambda: Group("SL(2,5)").identify([[1, 0], [1]]), ValueError, "same length"),
        (lambda: Group("SL(2,5)").identify([[1, 0.5], [0, 1]]), ValueError, "not exactly an integer"),
        (lambda: Group("SL(2,5)").identify([[1, Fraction(1, 2)], [0, 1]]), TypeError, "Fraction"),
        (lambda: Group("SL(2,5)").identify("[[1,0],[0,1]]"), TypeError, "read_matrices"),
        (lambda: Group("SL(2,5)").identify(numpy.broadcast_to(1, (10**6, 10**6))), ValueError, "at most"),
        (lambda: Group("Sp(4,5)").identify(numpy.diag([2, 3, 1, 1])), ValueError, r"form=\.\.\."),
        (lambda: Group("SL(2,5)").class_by_index(-1), ValueError, "from 0"),
        (lambda: Group("SL(2,5)").classes(order=0), ValueError, "positive"),
        (lambda: Group("SL(2,5)").orders("2,x"), ValueError, "prime"),
        (lambda: Group("SL(2,5)").classes(semisimple_part=[[1, 0], [1]]), ValueError, "same length"),
        (lambda: Group("SL(2,5)").classes(multiplier=1), ValueError, "conformal"),
        (lambda: Group("SL(2,5)").power(Group("GL(2,5)").class_by_index(1), 2), ValueError, "not of SL"),
        (lambda: Database.shipped().sql("DELETE FROM group_data"), ValueError, "read-only"),
    ],
)
def test_refusals_name_the_cause(call, kind, words):
    with pytest.raises(kind, match=words):
        call()


def odd_values():
    circular = []
    circular.append(circular)
    scalars = [None, True, -1, 0, 2, 2**32, 2**64, 10**5000, -(10**5000), 0.5, float("nan"), float("inf"), 1j]
    texts = ["", "\0", "\udc80", "(t-1)", "(" * 10**4, "prime", "GL(2,3)", "SELECT 1", b"\xff"]
    shapes = [[], [[]], [[], []], [1, 2], [[1]], [[1, 0], [0, 1]], [[0, 0], [0, 0]], [[1, 0, 0], [0, 1, 0]], [[[1]]]]
    arrays = [numpy.array(1), numpy.zeros((0, 2)), numpy.zeros((2, 2, 2)), numpy.array([["a", "b"], ["c", "d"]])]
    others = [circular, {1: 2}, object(), itertools.count(), range(10**12)]
    entries = [[[1, value], [0, 1]] for value in scalars + texts[:2]]
    return scalars + texts + shapes + arrays + others + entries


def test_any_argument_gives_an_answer_or_an_ordinary_exception():
    """A fault in the library would come as a CheckError, which is not caught here."""
    database, values, chance = Database.shipped(), odd_values(), random.Random(1)
    owners = [Group(name) for name in ["GL(2,9)", "PSp(2,5)", "CGO-(2,4)", "Spin(3,3)"]]
    owners += [GenericGroup("GL(2,q)"), database, database.group("SL(2,5)")]
    calls = [Group, GenericGroup, GenericGroup("GL(2,q)").count()[0].order.__call__]
    for owner in owners:
        methods = inspect.getmembers(owner, inspect.ismethod)
        calls += [method for name, method in methods if not name.startswith("_") and name not in ("open", "to_sage")]
    answers = 0
    for call in calls:
        parameters = inspect.signature(call).parameters.values()
        required = [each.name for each in parameters if each.default is each.empty]
        for parameter, value in itertools.product(parameters, values):
            arguments = {name: chance.choice([[[1, 0], [0, 1]], "(t-1)", "GL(2,3)", 2]) for name in required}
            arguments[parameter.name] = value
            try:
                answer = call(*arguments.values()) if parameter.kind is parameter.VAR_POSITIONAL else call(**arguments)
                answers += bool(repr(answer)) if parameter.default is not False else 0
            except (TypeError, ValueError, OverflowError):
                pass
    assert answers > 200
