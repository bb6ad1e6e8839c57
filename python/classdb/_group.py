"""A group, and the questions that it answers."""

import dataclasses
import functools
import operator
import warnings
from collections.abc import Sequence
from typing import Any, SupportsIndex

from . import _arguments, _matrices, _native, _sage, _tables
from ._action import Action
from ._arguments import Orders, Query
from ._errors import InputError
from ._listing import Listing
from ._matrices import MatrixLike
from ._native import Class, Identification
from ._records import (
    Centralizer,
    ClassType,
    CyclicConjugacy,
    Element,
    ElementaryDivisor,
    Field,
    InvariantForm,
    JordanDecomposition,
    Matrix,
    OrderCount,
)
from ._tables import Table


class Group:
    """A classical, conformal or spin group, or a central quotient, such as "Sp(4,3)" or "POmega-(8,2)"; an
    almost simple group, such as "PSL(3,4).<phi>"; or an affine group, such as "AGL(3,2)".

    With `form`, all matrices, in and out, preserve that form instead of the standard one. An orthogonal group
    takes its quadratic form. With `form_of`, it is the form that all those matrices preserve, if there is just one
    up to scalars. A group remembers what it has worked out, and threads may share it.

    A matrix is given as a list of rows, a numpy array or a Sage matrix, and comes back as a list of rows of codes.
    It acts on row vectors. In a quotient, matrices are preimages. In a group with automorphisms, an element is a
    dict with the keys "matrix", "frobenius" and "graph".

    >>> Group("L3(4)")
    Group('PSL(3,4)')
    """

    def __init__(
        self, name: str, form: MatrixLike | None = None, *, form_of: Sequence[MatrixLike] | None = None
    ) -> None:
        self._native = _native.Group(_arguments.text(name, "the name of a group"))
        if form is not None and form_of is not None:
            raise InputError("give either form or form_of, not both")
        if form is not None:
            self._native = self._native.with_form(self._codes(form))
        if form_of is not None:
            self._native = self._native.with_form_of([self._codes(x) for x in form_of])

    def __repr__(self) -> str:
        form = self._native.given_form
        return f"Group({self.name!r})" if form is None else f"Group({self.name!r}, form={form})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Group) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(self.name)

    def __reduce__(self) -> tuple[Any, ...]:
        return Group, (self.name, self._native.given_form)

    @property
    def name(self) -> str:
        """The normal spelling of its name."""
        return self._native.name

    @property
    def dimension(self) -> int:
        """The n in its name."""
        return self._native.dimension

    @property
    def q(self) -> int:
        """The q in its name. Unitary matrices are over GF(q^2)."""
        return self._native.q

    @functools.cached_property
    def order(self) -> int:
        """The number of elements."""
        return self._native.order()

    @functools.cached_property
    def class_count(self) -> int:
        """The number of classes. None is listed."""
        return self.count()

    @functools.cached_property
    def field(self) -> Field:
        """The field of its matrices."""
        return Field(**self._native.field())

    @property
    def matrix_size(self) -> int:
        """The size of its matrices: n, but 2^(n // 2) for a spin group, and n + 1 for an affine one."""
        return self._native.matrix_size()

    @property
    def form(self) -> Matrix | None:
        """The matrix of the form that it preserves; None for GL and SL."""
        return self._native.form()

    @property
    def generators(self) -> list[Element]:
        """A few elements that generate it."""
        return self._native.generators()

    @property
    def socle(self) -> "Group | None":
        """The simple group S, if this is a proper extension S.A; otherwise None."""
        name = self._native.socle
        return None if name is None else Group(name, self._native.given_form)

    @property
    def atlas_name(self) -> str | None:
        """For a simple group or an extension of one, its name in the manner of the ATLAS, if it has one."""
        return self._native.atlas_name()

    def extensions(self) -> list["Group"]:
        """For a simple group S, one group S.A for each class of subgroups A of Out(S), from S up.

        >>> Group("PSL(2,16)").extensions()
        [Group('PSL(2,16)'), Group('PSL(2,16).<phi^2>'), Group('PSL(2,16).<phi>')]
        """
        return [Group(name, self._native.given_form) for name in self._native.extensions()]

    # Counting. Without a listing it needs no matrices, so every q below 2^64 will do.

    def count(
        self,
        *,
        order: Orders | None = None,
        centralizer_order: Orders | None = None,
        unipotent: bool = False,
        semisimple: bool = False,
        multiplier: SupportsIndex | None = None,
        coset: str | None = None,
        real: bool = False,
        charpoly: str | None = None,
        rational: bool = False,
        max_classes: SupportsIndex | None = None,
    ) -> int:
        """The number of classes that `classes` gives for these keywords.

        None is listed, except for `rational` and `charpoly`, and for some mixtures with `centralizer_order` or `real`.

        >>> Group("Sp(100,2)").count(order=2)
        75
        """
        query = _arguments.query(
            order,
            centralizer_order,
            unipotent,
            semisimple,
            multiplier,
            max_classes,
            coset=coset,
            real=bool(real),
            charpoly=charpoly,
            rational=bool(rational),
        )
        return _native.class_count(self._native, query)

    def orders(self, order: Orders | None = None) -> Table[OrderCount]:
        """The numbers of classes and elements of each order, or of the given ones, by increasing order.

        >>> Group("PSL(2,7)").orders(7)[0]
        OrderCount(element_order=7, class_count=2, element_count=48)
        """
        rows = _native.element_orders(self._native, Query(orders=_arguments.orders(order)))
        return _tables.of_records(OrderCount, rows)

    def maximal_orders(self) -> list[int]:
        """The element orders that divide no other, increasing."""
        return _native.maximal_orders(self._native)

    def types(
        self,
        *,
        order: Orders | None = None,
        centralizer_order: Orders | None = None,
        unipotent: bool = False,
        semisimple: bool = False,
        multiplier: SupportsIndex | None = None,
    ) -> Table[ClassType]:
        """The types of the classes. The time follows their number, whatever q is."""
        query = _arguments.query(order, centralizer_order, unipotent, semisimple, multiplier)
        return _tables.of_records(ClassType, _native.types(self._native, query))

    # Classes.

    def classes(
        self,
        *,
        order: Orders | None = None,
        centralizer_order: Orders | None = None,
        unipotent: bool = False,
        semisimple: bool = False,
        semisimple_part: MatrixLike | None = None,
        multiplier: SupportsIndex | None = None,
        coset: str | None = None,
        real: bool = False,
        charpoly: str | None = None,
        rational: bool = False,
        sort: str = "index",
        generators: bool = False,
        power_maps: bool = False,
        columns: Sequence[str] | str = (),
        on: str | None = None,
        cycles: bool = False,
        within: "Group | str | None" = None,
        max_classes: SupportsIndex | None = None,
    ) -> Listing:
        """The classes that meet all the conditions, computed as they are consumed. The first is the identity's.

        order, centralizer_order: an order, a list of them, or a text such as "prime", "2..4" or "10^6..".
        semisimple_part: a semisimple element, to which the semisimple part must be conjugate.
        multiplier: in a conformal group, the code of the multiplier.
        coset: in a group with automorphisms, a word for a coset that the classes meet, such as "delta*phi".
        real: keeps the classes that hold the inverses of their elements.
        charpoly: the characteristic polynomial of some preimage, such as "(t^2+1)^2".
        rational: keeps one class for each class of cyclic subgroups.
        sort: "index", "order" or "size".
        generators, power_maps: fill in `centralizer_generators` and `power_map`.
        columns: further attributes of a class, which the listing then shows and `to_pandas` includes.
        on, cycles: a space such as "points", which fills in `fixed_points` and `cycle_type`; and whether to show both.
        within: a larger group, which fills in `fuses_to`, the label of its class that holds each.
        max_classes: how many classes may be gone through, where each must be looked at or held for sorting.

        >>> [c.size for c in Group("PSL(2,7)").classes(sort="order")]
        [1, 21, 56, 42, 24, 24]
        """
        query = _arguments.query(
            order,
            centralizer_order,
            unipotent,
            semisimple,
            multiplier,
            max_classes,
            coset=coset,
            real=bool(real),
            charpoly=charpoly,
            rational=bool(rational),
            sort=sort,
        )
        native, implied = self._native, []
        if on is not None:
            native = native.acting_on(_arguments.text(on, "a space"))
            implied.append("fixed_points")
        if cycles:
            implied.append("cycle_type")
        if within is not None:
            native = native.inside(within.name if isinstance(within, Group) else _arguments.text(within, "within"))
            implied.append("fuses_to")
        query = dataclasses.replace(
            query,
            semisimple_part=None if semisimple_part is None else self._codes(semisimple_part),
            generators=bool(generators),
            power_maps=bool(power_maps),
            columns=(*implied, *_arguments.columns(columns)),
        )
        return Listing(native.classes, query)

    def class_by_label(self, label: str, *, generators: bool = False, power_maps: bool = False) -> Class:
        """The class with this label. No other is computed."""
        return self._native.find(_arguments.text(label, "a label"), _arguments.detail(generators, power_maps))

    def class_by_index(self, index: SupportsIndex, *, generators: bool = False, power_maps: bool = False) -> Class:
        """The class with this index, from 1. No other is computed."""
        return self._native.find(_arguments.integer(index, "an index"), _arguments.detail(generators, power_maps))

    def power(self, of: Class | str, exponent: SupportsIndex) -> Class:
        """The class of the powers of a class's elements. The class may be given by its label.

        >>> Group("SL(2,7)").power("(t-1)[2]#1", -1)
        <class (t-1)[2]#2 of SL(2,7)>
        """
        if isinstance(of, Class) and of._group.name != self.name:
            raise InputError(f"the class is one of {of._group.name}, not of {self.name}")
        label = of.label if isinstance(of, Class) else _arguments.text(of, "a label")
        return self._native.power(label, operator.index(exponent))

    def action(self, space: str) -> Action:
        """Its action on a space, such as "vectors", "points", "subspaces:2", "singular:2" or "nondegenerate:2+".

        >>> Group("Sp(6,3)").action("singular:3").rank
        4
        """
        return Action(self._native.acting_on(_arguments.text(space, "a space")))

    # Elements. Each of these refuses a matrix outside the group, with the reason.

    def check(self, x: MatrixLike) -> None:
        """Raises InputError, with the reason, unless x lies in the group. `x in group` gives a bool instead."""
        _native.check(self._native, self._element(x))

    def __contains__(self, x: MatrixLike) -> bool:
        element = self._element(x)
        try:
            _native.check(self._native, element)
        except InputError:
            return False
        return True

    def identify(self, x: MatrixLike) -> Identification:
        """The class of x, with a `conjugator` from x to its representative.

        >>> Group("GL(2,5)").identify([[2, 0], [1, 2]]).label
        '(t+3)[2]'
        """
        return _native.identify(self._native, self._element(x))

    def centralizer(self, x: MatrixLike) -> Centralizer:
        """The centralizer of x, with generators."""
        return Centralizer(**_native.centralizer(self._native, self._element(x)))

    def conjugate(self, x: MatrixLike, y: MatrixLike) -> Element | None:
        """An element z of the group with z^-1 x z = y, or None if there is none."""
        fields = _native.conjugate(self._native, self._element(x), self._element(y), False)
        return None if fields is None else fields["conjugator"]

    def conjugate_cyclic(self, x: MatrixLike, y: MatrixLike) -> CyclicConjugacy | None:
        """How a generator of the group of x is conjugate to y, or None if none is."""
        fields = _native.conjugate(self._native, self._element(x), self._element(y), True)
        return None if fields is None else CyclicConjugacy(**fields)

    def jordan_decomposition(self, x: MatrixLike) -> JordanDecomposition:
        """The semisimple and unipotent parts of x, and its generalized elementary divisors."""
        fields = _native.jordan_decomposition(self._native, self._codes(x))
        fields["divisors"] = [ElementaryDivisor(**divisor) for divisor in fields["divisors"]]
        return JordanDecomposition(**fields)

    def invariant_forms(self, x: MatrixLike) -> Table[InvariantForm]:
        """In GL(n,q): for each kind and type of form, one that x preserves or the reason why there is none."""
        return _tables.of_records(InvariantForm, _native.invariant_forms(self._native, self._codes(x)))

    def image_in_omega(self, x: MatrixLike) -> Matrix:
        """In a spin group, the image of x in Omega."""
        return _native.image_in_omega(self._native, self._codes(x))

    # Matrices in and out.

    def read_matrices(
        self, text: str | bytes, *, modulus: str | None = None, integers: str | None = None
    ) -> list[Element]:
        """The matrices in a text that the command would read, such as GAP's or Magma's output.

        It warns where the text may mean something else. The matrices come back in the codes of the Conway polynomial.

        modulus: the polynomial that defines the field of the text, such as "x^2+1".
        integers: "codes" or "mod-p", which settles what integers mean over GF(p^k).

        >>> Group("GL(2,9)").read_matrices("[[Z(9), 0*Z(3)], [Z(3), Z(3)^0]]")
        [[[3, 0], [2, 1]]]
        """
        data = text if isinstance(text, bytes) else _arguments.text(text, "the text").encode()
        if integers not in (None, "codes", "mod-p"):
            raise InputError('integers must be "codes" or "mod-p"')
        polynomial = None if modulus is None else _arguments.text(modulus, "the modulus")
        as_codes = None if integers is None else integers == "codes"
        matrices, doubts = self._native.read_matrices(data, polynomial, as_codes)
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=2)
        return matrices

    def to_sage(self, x: MatrixLike, field: Any = None) -> Any:
        """x as a Sage matrix: over Sage's GF(q), or over `field`, which may have any defining polynomial."""
        return _sage.matrix(self._codes(x), self.field, field)

    def _element(self, x: MatrixLike) -> tuple[Matrix, int, bool]:
        return _matrices.element(x, self.field)

    def _codes(self, x: MatrixLike) -> Matrix:
        return _matrices.codes(x, self.field)
