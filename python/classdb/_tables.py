"""Rows as text, as HTML for a notebook, and as a pandas DataFrame."""

import dataclasses
import decimal
import html
import math
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

Row = TypeVar("Row")

SHOWN_ROWS = 40
_LONGEST_INTEGER = 10**60


def exact(value: object) -> str:
    """As `repr`, but it prints integers of any length, which Python refuses from some thousand digits on."""
    if type(value) is int:
        return str(decimal.Decimal(value))
    if type(value) is dict:
        return "{" + ", ".join(f"{exact(key)}: {exact(each)}" for key, each in value.items()) + "}"
    if type(value) is list:
        return f"[{', '.join(map(exact, value))}]"
    return repr(value)


def _cell(value: object) -> str:
    if isinstance(value, int) and abs(value) >= _LONGEST_INTEGER:
        return f"about {'-' * (value < 0)}10^{math.log10(abs(value)):.1f}"
    if isinstance(value, Table):
        return f"{len(value)} rows"
    return "" if value is None else exact(value) if isinstance(value, (dict, list)) else str(value)


def as_text(columns: Sequence[str], rows: Iterable[Sequence[object]], footer: str) -> str:
    lines = [list(columns), *([_cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    padded = ["  ".join(cell.ljust(width) for cell, width in zip(line, widths)).rstrip() for line in lines]
    return "\n".join([*padded, footer] if footer else padded)


def as_html(columns: Sequence[str], rows: Iterable[Sequence[object]], footer: str) -> str:
    def line(tag: str, values: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{html.escape(_cell(value))}</{tag}>" for value in values) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    table = f"<table><thead>{line('th', columns)}</thead><tbody>{body}</tbody></table>"
    return f'<div class="tex2jax_ignore mathjax_ignore">{table}<p>{html.escape(footer)}</p></div>'


def as_frame(columns: Sequence[str], rows: Iterable[Sequence[object]]) -> Any:
    """Integers stay Python's own unless all in their column are small, so that sums and products are exact."""
    try:
        import pandas
    except ImportError as error:
        raise ImportError("this needs pandas: pip install pandas") from error

    def series(values: Sequence[object]) -> Any:
        integers = [abs(value) for value in values if isinstance(value, int)]
        is_delicate = integers and (len(integers) < len(values) or max(integers) >= 2**31)
        return pandas.Series(values, dtype=object if is_delicate else None)

    by_column = list(zip(*rows)) or [() for _ in columns]
    # SQL may give two columns one name.
    frame = pandas.DataFrame({place: series(values) for place, values in enumerate(by_column)})
    return frame.set_axis(list(columns), axis="columns")


class Table(list[Row]):
    """A list of rows that knows its `columns`, and shows as a table."""

    def __init__(self, rows: Iterable[Row] = (), columns: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.columns = list(columns)

    def to_pandas(self) -> Any:
        """The rows as a DataFrame. Large integers stay exact."""
        return as_frame(self.columns, map(self._values, self))

    def _values(self, row: Row) -> Sequence[object]:
        return row if isinstance(row, tuple) else [getattr(row, column) for column in self.columns]

    def _shown(self) -> tuple[list[str], Iterable[Sequence[object]], str]:
        footer = f"... {len(self)} rows in all" if len(self) > SHOWN_ROWS else ""
        return self.columns, map(self._values, self[:SHOWN_ROWS]), footer

    def __repr__(self) -> str:
        return as_text(*self._shown())

    def _repr_html_(self) -> str:
        return as_html(*self._shown())


def of_records(kind: type[Row], rows: Iterable[dict[str, Any]]) -> Table[Row]:
    """The table of the dataclasses with these fields."""
    assert dataclasses.is_dataclass(kind)
    return Table((kind(**row) for row in rows), (field.name for field in dataclasses.fields(kind)))
