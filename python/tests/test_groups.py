"""Groups, classes and elements, against brute force and identities."""

import copy
import itertools
import json
import pickle
from collections import Counter

import numpy
import pytest

import classdb
from classdb import GenericGroup, Group

NAMES = ["GL(3,3)", "PSL(3,4)", "SU(3,3)", "Sp(4,3)", "POmega-(6,2)", "SL(4,5)/2", "CSp(4,3)", "GSO+(4,5)", "Spin(5,3)"]


def times(p, *matrices):
    product = numpy.eye(len(matrices[0]), dtype=int)
    for matrix in matrices:
        product = product @ numpy.array(matrix) % p
    return product.tolist()


def test_identify_parts_a_group_into_its_classes():
    group = Group("SL(2,5)")
    matrices = [[[a, b], [c, d]] for a, b, c, d in itertools.product(range(5), repeat=4)]
    elements = [x for x in matrices if x in group]
    assert elements == [x for x in matrices if (x[0][0] * x[1][1] - x[0][1] * x[1][0]) % 5 == 1]
    assert Counter(map(group.identify, elements)) == {c: c.size for c in group.classes()}
    for x in elements[::7]:
        found = group.identify(x)
        assert times(5, x, found.conjugator) == times(5, found.conjugator, found.representative)
        assert group.centralizer(x).order == sum(times(5, x, y) == times(5, y, x) for y in elements)


@pytest.mark.parametrize("name", NAMES)
def test_listings_agree_with_counts(name):
    group = Group(name)
    classes = list(group.classes())
    assert [c.index for c in classes] == list(range(1, group.class_count + 1))
    assert sum(c.size for c in classes) == group.order
    assert all(c.size * c.centralizer_order == group.order for c in classes)
    assert {row.element_order: row.class_count for row in group.orders()} == Counter(c.element_order for c in classes)
    assert sum(row.element_count for row in group.orders()) == group.order
    assert max(group.maximal_orders()) == max(c.element_order for c in classes)
    assert sum(row.class_count * row.class_size for row in group.types()) == group.order
    for keywords, keep in [
        ({"unipotent": True}, lambda c: c.is_unipotent),
        ({"semisimple": True}, lambda c: c.is_semisimple),
        ({"order": 2}, lambda c: c.element_order == 2),
        ({"order": numpy.array([3, 4])}, lambda c: c.element_order in (3, 4)),
        ({"order": [2, 3], "semisimple": True}, lambda c: c.element_order in (2, 3) and c.is_semisimple),
        ({"order": "2..4", "semisimple": True}, lambda c: 2 <= c.element_order <= 4 and c.is_semisimple),
        ({"centralizer_order": "..100"}, lambda c: c.centralizer_order <= 100),
        ({"centralizer_order": [8, 9], "order": 3}, lambda c: c.centralizer_order in (8, 9) and c.element_order == 3),
        ({"real": True}, lambda c: group.power(c, -1) == c),
        ({"order": "prime"}, lambda c: c.element_order in (2, 3, 5, 7, 13, 31)),
    ]:
        wanted = list(filter(keep, classes))
        assert list(group.classes(**keywords)) == wanted
        assert group.count(**keywords) == len(wanted)
    assert group.count(order=[]) == len(list(group.classes(order=[]))) == 0
    last = classes[-1]
    assert last == group.class_by_index(last.index) == group.class_by_label(last.label)
    assert last == group.identify(last.representative)
    assert last.centralizer_shape in {row.centralizer_shape for row in group.types()}


def test_conjugators_centralizers_and_powers():
    group = Group("Sp(4,3)")
    classes = list(group.classes(generators=True, power_maps=True))
    g = times(3, *group.generators)
    g_inverse = numpy.rint(numpy.linalg.inv(g) * numpy.linalg.det(g)).astype(int)
    for c, other in itertools.pairwise(classes):
        x = c.representative
        y = times(3, g_inverse, x, g)
        z = group.conjugate(x, y)
        assert z in group and times(3, x, z) == times(3, z, y)
        assert group.conjugate(y, other.representative) is None
        assert all(times(3, x, h) == times(3, h, x) for h in c.centralizer_generators)
        assert all(times(3, y, h) == times(3, h, y) for h in group.centralizer(y).generators)
        for k, index in c.power_map.items():
            power = times(3, *[x] * (k % c.element_order or c.element_order))
            assert group.identify(power) == classes[index - 1] == group.power(c, k)
        parts = group.jordan_decomposition(y)
        assert times(3, parts.semisimple, parts.unipotent) == y
        assert sum((len(d.coefficients) - 1) * d.exponent * d.multiplicity for d in parts.divisors) == 4
        assert c in list(group.classes(semisimple_part=parts.semisimple))


def test_an_exponent_may_have_any_size():
    group = Group("GL(2,7)")
    for c in group.classes(order="prime"):
        for k in [2**63, -(10**5000) - 1]:
            assert group.power(c, k) == group.power(c, k % c.element_order)


def test_records_print_integers_of_any_length():
    [row] = Group("GL(64,251)").orders(2)
    digits = repr(row).split("element_count=")[1].rstrip(")")
    assert len(digits) > 4300 and int(digits[-50:]) == row.element_count % 10**50


def test_an_action_against_its_points():
    group = Group("GL(2,3)")
    action, listing = group.action("vectors"), group.classes(on="vectors", cycles=True)
    vectors = list(itertools.product(range(3), repeat=2))
    for c in listing:
        fixed = sum(tuple(numpy.dot(v, c.representative) % 3) == v for v in vectors)
        assert c.fixed_points == c.cycle_type[1] == action.fixed_points(group.identify(c.representative)) == fixed
        assert pickle.loads(pickle.dumps(c)).cycle_type == action.cycle_type(c)
    assert (action.degree, action.orbit_count, action.rank, action.derangement_count) == (9, 2, 6, 0)
    assert sum(term.element_count for term in action.cycle_index()) == group.order
    assert action.colourings(2) == sum(action.subsets(k) for k in range(10))
    assert pickle.loads(pickle.dumps(action)).multisets(1) == 2
    assert list(listing.to_pandas().columns[6:8]) == ["fixed_points", "cycle_type"]
    with pytest.raises(classdb.InputError, match="on="):
        group.classes(cycles=True)


def test_cyclic_subgroups():
    group, x, y = Group("SL(2,7)"), [[1, 1], [0, 1]], [[1, 3], [0, 1]]
    answer = group.conjugate_cyclic(x, y)
    assert group.conjugate(x, y) is None
    assert times(7, *[x] * answer.exponent, answer.conjugator) == times(7, answer.conjugator, y)
    assert group.conjugate_cyclic(x, [[-1, 1], [0, -1]]) is None
    assert [c.element_order for c in group.classes(rational=True, sort="order")] == [1, 2, 3, 4, 6, 7, 8, 14]


def test_a_group_with_automorphisms():
    group = Group("PSigmaL(2,9)")  # The symmetric group of degree 6.
    classes = list(group.classes(generators=True))
    assert sorted(c.size for c in classes) == [1, 15, 15, 40, 40, 45, 90, 90, 120, 120, 144]
    assert group.socle == Group("PSL(2,9)") and group in group.socle.extensions()
    assert group.count(coset="phi") == sum(c.representative["frobenius"] for c in classes) == 5
    for c in classes:
        found = pickle.loads(pickle.dumps(group.identify(c.representative)))
        assert found == c and found.conjugator in group and all(x in group for x in c.centralizer_generators)
        assert group.power(c, -(c.element_order**70)) == classes[0]
        assert group.read_matrices(json.dumps(c.representative), integers="codes") == [c.representative]
        assert (c.determinant is None) == (c.coset == "phi")


def test_another_form():
    group = Group("SO(3,5)", form=numpy.eye(3))
    for c in group.classes():
        assert times(5, c.representative, numpy.transpose(c.representative)) == numpy.eye(3).tolist()
    found = Group("SO(3,5)", form_of=group.generators)
    assert all(c.representative in group for c in found.classes())
    assert [c.representative for c in eval(repr(found)).classes()] == [c.representative for c in found.classes()]
    assert group != Group("SO(3,5)") == Group("so(3, 5)")
    [form] = [row.form for row in Group("GL(2,5)").invariant_forms([[1, 1], [0, 1]]) if row.kind == "alternating"]
    assert [[1, 1], [0, 1]] in Group("Sp(2,5)", form=form)


def test_conformal_and_spin_groups():
    group = Group("CSp(4,5)")
    for code in range(1, 5):
        classes = list(group.classes(multiplier=code))
        assert len(classes) == group.count(multiplier=code) and {c.multiplier for c in classes} == {code}
        assert group.count(multiplier=code, order=[2, 8]) == sum(c.element_order in (2, 8) for c in classes)
        x = classes[-1].representative
        assert times(5, x, group.form, numpy.transpose(x)) == times(5, code * numpy.array(group.form))
    spin, omega = Group("Spin(7,3)"), Group("Omega(7,3)")
    assert (spin.dimension, spin.matrix_size) == (7, 8)
    for c in itertools.islice(spin.classes(), 0, None, 9):
        assert omega.identify(spin.image_in_omega(c.representative)).label == c.image


def test_a_group_past_the_limit_of_matrices_is_counted():
    q = 2**61 - 1
    group = Group(f"GL(2,{q})")
    assert (group.order, group.class_count) == ((q**2 - 1) * (q**2 - q), q**2 - 1)
    with pytest.raises(classdb.InputError):
        group.classes()


def test_every_q():
    generic = GenericGroup("PSL(3,q)")
    for q in [2, 3, 4, 7]:
        group = generic.at(q)
        [counted] = [case for case in generic.count() if case.holds_for(q)]
        [case] = [case for case in generic.types() if case.holds_for(q)]
        assert (counted.order(q), counted.class_count(q)) == (group.order, group.class_count)
        assert sum(row.class_count(q) * row.class_size(q) for row in case.types) == group.order
        assert eval(str(case.order).replace("^", "**")) == group.order


def test_the_columns_of_a_class():
    group = Group("GL(3,2)")
    c = group.class_by_label("(t-1)[2,1]")
    assert (c.trace, c.support, c.dimension, c.atlas_name, c.has_abelian_centralizer) == (1, 1, 4, "2A", False)
    assert c.jordan_blocks == [{"polynomial": "t-1", "coefficients": [1, 1], "sizes": [2, 1]}]
    assert c.minimal_polynomial == "t^2+1" and c in group.classes(charpoly=c.characteristic_polynomial)
    fused = next(iter(Group("SL(2,5)").classes(order=5, within=Group("GL(2,5)"))))
    assert pickle.loads(pickle.dumps(fused)).fuses_to == "(t-1)[2]"
    assert [len(case.types) for case in GenericGroup("PSL(2,q)").types(order=2) if case.holds_for(7)] == [1]


def test_an_extension_for_every_q():
    generic = GenericGroup("PSL(3,q).<gamma>")
    for q in [2, 4, 5]:
        assert [case.class_count(q) for case in generic.count() if case.holds_for(q)] == [generic.at(q).class_count]


def test_pickling():
    group = Group("SO(3,5)", form=numpy.eye(3))
    c, found = group.class_by_index(4, generators=True), group.identify([[0, 1, 0], [0, 0, 1], [1, 0, 0]])
    generic = GenericGroup("PSL(2,q)")
    for value in [group, c, found, group.orders(), group.centralizer(c.representative), generic, generic.types()]:
        assert pickle.loads(pickle.dumps(value)) == copy.deepcopy(value) == value
    listing = group.classes(order=2)
    assert [c.representative for c in pickle.loads(pickle.dumps(listing))] == [c.representative for c in listing]
    assert pickle.loads(pickle.dumps(c)).representative == c.representative
    assert pickle.loads(pickle.dumps(found)).conjugator == found.conjugator
