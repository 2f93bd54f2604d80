"""Writes the workbooks of read-workbooks.sh, each as xlsx by openpyxl and as xls by xlwt."""

import collections
import datetime
import pathlib
import struct

import openpyxl
import xlwt

Formatted = collections.namedtuple("Formatted", "value format")
VISIBILITY = ["visible", "hidden", "veryHidden"]


def save_xlsx(path, sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, state, rows in sheets:
        sheet = book.create_sheet(title)
        sheet.sheet_state = state
        for row in rows:
            cells = [
                openpyxl.cell.WriteOnlyCell(sheet, getattr(c, "value", c)) for c in row
            ]
            for cell, given in zip(cells, row):
                if isinstance(given, Formatted):
                    cell.number_format = given.format
            sheet.append(cells)
    book.save(path)


def write_cell(row, column, cell):
    if isinstance(cell, Formatted):
        row.write(column, cell.value, xlwt.easyxf(num_format_str=cell.format))
    elif str(cell).startswith("="):
        row.write(column, xlwt.Formula(cell[1:]))
    elif str(cell).startswith("#"):
        row.set_cell_error(column, cell)
    else:
        row.write(column, cell)


def save_xls(path, sheets):
    book = xlwt.Workbook()
    for title, state, rows in sheets:
        sheet = book.add_sheet(title)
        sheet.visibility = VISIBILITY.index(state)
        for i, row in enumerate(rows):
            for column, cell in enumerate(row):
                write_cell(sheet.row(i), column, cell)
    book.save(path)


def save(name, rows, others=()):
    sheets = [*others, ("Edges", "visible", rows)]
    save_xlsx(name + ".xlsx", sheets)
    save_xls(name + ".xls", sheets)


def patch(source, target, old, new):
    data = pathlib.Path(source).read_bytes()
    assert old in data
    pathlib.Path(target).write_bytes(data.replace(old, new, 1))


def dimensions(rows, columns):
    return struct.pack("<2H2I2H", 0x200, 14, 0, rows, 0, columns)


header, day = ["pre", "post", "weight"], datetime.date(2024, 9, 2)
matrix = [[None, "a", "b"], ["a", None, True], ["b", 3, False]]
save("edges", [header, ["é", "神経", 2], [], [" 神経 ", 7, -0.125], [7, "é", 1234.56]])
save("matrix", matrix, [("Blank", "visible", [])])
save("name-date", [header, ["a", "b", 2], [Formatted(day, "d-mmm"), "b", 3]])
save(
    "weight-date",
    [["a", "b", Formatted(day, "dd/mm/yyyy")], ["c", "d", 2], ["e", "f", 3]],
)
seen = [Formatted(2, '[Red]0.0 "days"'), Formatted(day, "yyyy-mm-dd")]
save("other-dates", [[*header, "seen"], ["a", "b", *seen]])
save("formula", [matrix[0], ["a", None, "=5/2"], matrix[2]])
save("error", [header, ["a", "b", "#DIV/0!"]])
save("very-hidden", [["a", "b"]], [("Settings", "veryHidden", [["c", "d"]])])
save("hidden", [["a", "b"]], [("Settings", "hidden", [["c", "d"]])])

names = [f"{'né神'[i % 3] * (i % 90)}{i}" for i in range(1001)]
long = [[names[i], names[i + 1], i + 1] for i in range(1000)]
save("long", long)
lines = "".join(",".join(map(str, row)) + "\n" for row in long)
pathlib.Path("long.csv").write_text(lines, encoding="utf-8")

no_result = bytes.fromhex("030000000000ffff")
patch("formula.xls", "computed.xls", no_result, struct.pack("<d", 2.5))
patch("edges.xls", "loop.xls", struct.pack("<3I", 1, 2, 3), struct.pack("<3I", 1, 2, 1))
patch("edges.xls", "huge.xls", dimensions(5, 3), dimensions(2**31, 256))
patch("edges.xls", "outside.xls", dimensions(5, 3), dimensions(2, 3))
