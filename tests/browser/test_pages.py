"""The pages as people use them: by mouse, by keyboard and on a phone."""

import json
from urllib.parse import quote

import pytest
from selenium.common.exceptions import WebDriverException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

PHONE, DESK = 340, 1200
EVERY_KIND = [
    "/",
    "/classes?element_order=7..9",
    "/notation",
    "/search?group=Sp(5,3)",
    "/nowhere",
    "/group/POmega+(8,3)",
    "/group/GL(3,13)",
    "/group/Sp(14,101)",
    "/group/PSL(3,q)",
    "/group/CSp(4,5)",
    "/group/Spin(9,3)/class/100",
    "/group/PSU(4,3)/orders",
    "/group/PSU(4,3)/types",
    "/group/PSU(4,3)/identify",
    "/group/PSU(4,3)/action?space=singular:2&count=subsets&k=3",
    "/group/PSL(3,4)?columns=trace,representative",
    "/group/Aut(PSL(3,4))",
    "/group/PGammaL(2,8)/class/8",
    "/group/AGL(3,2)",
    "/search?group=O7(3)",
    "/group/POmega-(10,2)/class/90",
    "/group/GL(30,101)/class/2",
    "/group/SL(2,9)/identify?matrix=" + quote("1 1\n0 1\n\n1 3\n0 1"),
]


class Visitor:
    def __init__(self, browser, site):
        self.browser, self.site = browser, site

    def open(self, path):
        self.browser.get(self.site + path)

    def resize(self, width):
        metrics = {
            "width": width,
            "height": 800,
            "deviceScaleFactor": 1,
            "mobile": False,
        }
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def script(self, text, *arguments):
        return self.browser.execute_script(text, *arguments)

    def texts(self, selector):
        return self.script(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector,
        )

    def column(self, number):
        return self.texts(f"tbody td:nth-child({number})")

    def leave_by(self, action):
        """Does something that loads another page, and waits for that."""
        self.script("window.old = true")
        action()
        loaded = "return !window.old && document.readyState == 'complete'"
        # A script fails if the page goes away under it.
        wait = WebDriverWait(self.browser, 120, 0.05, [WebDriverException])
        wait.until(lambda _: self.script(loaded))

    def follow(self, text):
        self.leave_by(self.browser.find_element(By.PARTIAL_LINK_TEXT, text).click)

    def enter(self, name, text):
        self.leave_by(lambda: self.find(f"[name={name}]").send_keys(text, Keys.ENTER))

    def press(self, *keys):
        ActionChains(self.browser).send_keys(*keys).perform()

    def tab_to(self, selector):
        for _ in range(40):
            self.press(Keys.TAB)
            assert (
                self.script(
                    "return getComputedStyle(document.activeElement).outlineStyle"
                )
                != "none"
            )
            if self.script(
                "return document.activeElement.matches(arguments[0])", selector
            ):
                return
        pytest.fail(f"the keyboard does not reach {selector}")


@pytest.fixture
def visitor(browser, site):
    visitor = Visitor(browser, site)
    visitor.resize(DESK)
    return visitor


@pytest.mark.parametrize("path", EVERY_KIND)
def test_a_page_fits_the_screen_and_needs_nothing_from_outside(visitor, path):
    visitor.open(path)
    assert len(visitor.texts("h1")) == 1
    fetched = visitor.script(
        "return performance.getEntriesByType('resource').map(e => e.name)"
    )
    assert visitor.site + "/style.css" in fetched
    assert all(address.startswith(visitor.site + "/") for address in fetched)
    assert not [
        entry
        for entry in visitor.browser.get_log("browser")
        if entry["source"] != "network"
    ]
    unnamed = "!e.labels?.length && !e.ariaLabel"
    controls = "document.querySelectorAll('input:not([type=hidden]), select, textarea, [role=img]')"
    assert visitor.script(f"return [...{controls}].filter(e => {unnamed}).length") == 0
    visitor.script("document.querySelectorAll('details').forEach(e => e.open = true)")
    for width in DESK, 700, PHONE:
        visitor.resize(width)
        assert visitor.script("return document.documentElement.scrollWidth") <= width


def test_from_the_search_box_to_a_class_and_its_inverse(visitor):
    visitor.open("/")
    visitor.enter("group", "L2(7)")
    assert visitor.texts("h1") == ["PSL(2,7)"]
    assert visitor.column(3) == ["1", "7", "7", "3", "4", "2"]
    assert visitor.column(6) == ["PSL(2,7)", "7", "7", "3", "4", "D8"]
    visitor.follow("#1")
    assert "one Jordan block of size 2" in visitor.find(".pieces").text
    visitor.follow("#2")
    assert visitor.browser.title.startswith("(t-1)[2]#2 in PSL(2,7)")


def test_the_same_by_keyboard_alone(visitor):
    visitor.open("/notation")
    visitor.tab_to("[name=group]")
    visitor.leave_by(lambda: visitor.press("U3(3)", Keys.ENTER))
    visitor.tab_to(".skip")
    visitor.press(Keys.ENTER)
    visitor.tab_to("tbody tr:nth-child(2) a")
    visitor.leave_by(lambda: visitor.press(Keys.ENTER))
    assert visitor.texts(".crumbs > span") == ["class 2"]


def test_the_pictures_show_the_group(visitor):
    visitor.open("/group/PSL(2,7)")
    heights = visitor.script(
        "return [...document.querySelectorAll('.bar')].map(e => e.getBBox().height)"
    )
    assert [round(56 * height / max(heights)) for height in heights] == [
        1,
        21,
        56,
        42,
        48,
    ]
    marks = "svg[aria-label^={}] circle"
    assert len(visitor.texts(marks.format("Centralizer"))) == 5
    assert len(visitor.texts(marks.format("Fixed"))) == 4
    visitor.open("/group/PSL(4,2)")
    assert visitor.texts(".vertex text") == ["2", "3", "5", "7"]
    assert visitor.texts(".apart text") == ["7"]
    assert visitor.find(".edges").get_attribute("d").count("M") == 2


@pytest.mark.parametrize("width", [DESK, PHONE])
def test_a_filtered_sorted_page_has_an_address_of_its_own(visitor, width):
    visitor.resize(width)
    visitor.open("/group/PSp(10,2)")
    visitor.enter("element_order", "3..12")
    visitor.follow("Size")
    visitor.follow("Size")
    first = [int(size) for size in visitor.column(4)]
    visitor.follow("Next")
    second, address = (
        [int(size) for size in visitor.column(4)],
        visitor.browser.current_url,
    )
    assert (
        len(first) == 50
        and second
        and first + second == sorted(first + second, reverse=True)
    )
    assert all(3 <= int(order) <= 12 for order in visitor.column(3))
    visitor.open("/")
    visitor.browser.get(address)
    assert [int(size) for size in visitor.column(4)] == second
    assert visitor.find("[name=element_order]").get_attribute("value") == "3..12"


def test_from_a_socle_to_a_coset_with_a_column(visitor):
    visitor.open("/group/PSL(3,5)")
    visitor.leave_by(visitor.find("#extensions .chip").click)
    visitor.leave_by(visitor.find("#cosets .chip:last-child").click)
    visitor.find(".more summary").click()
    visitor.find("[value=coset]").click()
    visitor.enter("element_order", "2")
    assert (visitor.column(4), visitor.column(7)) == (
        ["3100"],
        ["\N{GREEK SMALL LETTER GAMMA}"],
    )


def test_stored_groups_are_filtered(visitor):
    visitor.open("/")
    Select(visitor.find("[name=family]")).select_by_visible_text("PSL")
    visitor.enter("order", "20160")
    assert visitor.column(1) == ["PSL(3,4)", "PSL(4,2)"]


def test_a_pasted_matrix_leads_to_its_class(visitor):
    visitor.open("/group/SL(2,5)")
    visitor.follow("Identify")
    visitor.find("[name=matrix]").send_keys("2 0\n0 2")
    visitor.leave_by(visitor.find(".paste button").click)
    assert "determinant" in visitor.find(".problem").text
    assert visitor.find("[name=matrix]").get_attribute("value") == "2 0\n0 2"
    visitor.find("[name=matrix]").clear()
    visitor.find("[name=matrix]").send_keys("[ [ Z(5)^0, Z(5) ], [ 0*Z(5), Z(5)^0 ] ]")
    visitor.leave_by(visitor.find(".paste button").click)
    visitor.browser.refresh()
    assert visitor.browser.title.startswith("(t-1)[2]#2 in SL(2,5)")
    assert visitor.texts(".found pre")[0] == "1 2\n0 1"


def test_a_doubtful_matrix_is_settled_on_the_page_of_its_class(visitor):
    visitor.open("/group/GL(2,4)/identify?matrix=" + quote("[1 2]\n[0 1]"))
    assert "2 is read as 0" in visitor.find(".remark").text
    visitor.find(".found summary").click()
    visitor.find(".paste summary").click()
    Select(visitor.find("[name=integers]")).select_by_visible_text("codes")
    visitor.leave_by(visitor.find(".paste button").click)
    assert visitor.browser.title.startswith("(t-1)[2] in GL(2,4)")
    assert visitor.texts(".remark") == []


def test_a_symbolic_q_leads_to_its_types_and_back(visitor):
    visitor.open("/group/GL(2,5)")
    visitor.follow("Every")
    assert len(visitor.texts("#types tbody tr")) == 4
    visitor.enter("q", "7")
    assert visitor.texts("h1") == ["GL(2,7)"]


def test_a_download_is_saved(visitor, downloads):
    visitor.open("/group/Sp(4,3)")
    visitor.browser.find_element(By.LINK_TEXT, "JSON").click()
    file = downloads / "Sp_4_3-classes.json"
    WebDriverWait(visitor.browser, 120, 0.05).until(
        lambda _: file.exists() and file.stat().st_size
    )
    assert len(json.loads(file.read_text())["classes"]) == 34


def test_markup_that_is_typed_stays_text(visitor):
    text = '"></textarea><em id=typed>x</em>'
    for path, name in (
        ("/search", "group"),
        ("/classes", "n"),
        ("/group/GL(2,3)/identify", "matrix"),
    ):
        visitor.open(f"{path}?{name}={quote(text)}")
        assert visitor.texts("#typed") == []
        assert visitor.find(f"[name={name}]").get_attribute("value") == text
