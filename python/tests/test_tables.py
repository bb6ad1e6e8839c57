"""Listings are lazy, and tables go into pandas and notebooks."""

import itertools
import xml.etree.ElementTree

import pandas

from classdb import Database, Group


def cells(table):
    return [[cell.text for cell in row] for row in xml.etree.ElementTree.fromstring(table._repr_html_()).iter("tr")]


def test_a_listing_without_end_is_begun_and_shown():
    listing = Group("GL(6,1009)").classes()
    assert [c.index for c in itertools.islice(listing, 100)] == list(range(1, 101))
    assert next(iter(listing)).index == 1
    assert repr(listing).endswith("... and more")
    assert [row[1] for row in cells(listing)] == ["label", *(c.label for c in itertools.islice(listing, 40))]


def test_a_listing_goes_into_pandas():
    group = Group("Sp(4,3)")
    listing = group.classes()
    for frame in [pandas.DataFrame(listing), listing.to_pandas(representatives=True)]:
        assert list(frame.columns[:4]) == ["index", "label", "element_order", "size"]
        assert frame["size"].sum() == group.order
        assert list(frame["representative"]) == [c.representative for c in listing]
    assert list(Group("CSp(2,3)").classes(multiplier=2).to_pandas()["multiplier"].unique()) == [2]
    assert not group.classes(order=7) and group.classes(order=7).to_pandas().shape == (0, 8)


def test_a_column_is_an_attribute_and_is_shown_on_request():
    listing = Group("GL(2,7)").classes(columns=["determinant"])
    wanted = [(a * d - b * c) % 7 for (a, b), (c, d) in (each.representative for each in listing)]
    assert [c.determinant for c in listing] == list(listing.to_pandas()["determinant"]) == wanted
    assert cells(listing)[0][-1] == "determinant"


def test_large_integers_stay_exact():
    group = Group("GL(5,7)")
    frame = group.classes(unipotent=True).to_pandas()
    assert set(frame["size"] * frame["centralizer_order"]) == {group.order}
    types = group.types().to_pandas()
    assert (types["class_count"] * types["class_size"]).sum() == group.order
    assert pandas.DataFrame(group.orders(2))["class_count"].tolist() == [5]
    assert "about 10^" in repr(Group("GL(64,251)").orders(2))


def test_text_stays_text():
    rows = Database.shipped().sql('SELECT ? AS "<b>", 1 AS x, NULL AS x', ["<script>&"])
    assert cells(rows) == [["<b>", "x", "x"], ["<script>&", "1", None]]
    assert rows.to_pandas().values.tolist() == [["<script>&", 1, None]]
