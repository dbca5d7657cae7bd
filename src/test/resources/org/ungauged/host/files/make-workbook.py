"""Writes peaks.xlsx with openpyxl (3.0.9), so that the reader is tested on what another program wrote."""
import datetime
import pathlib

import openpyxl
from openpyxl.utils.datetime import CALENDAR_MAC_1904

book = openpyxl.Workbook()
book.epoch = CALENDAR_MAC_1904
peaks = book.active
peaks.title = "Peaks"
peaks["B1"] = "Annual maxima"
peaks.merge_cells("B1:E1")
for row, cells in enumerate(
    [
        ("id", "date", "time", "q_peak", "lcv"),
        (12, datetime.date(1953, 7, 1), datetime.time(6, 30), 1.234, 0.23),
        ("Łyna", datetime.datetime(2020, 2, 29, 23, 45), None, 1500, "#DIV/0!"),
    ],
    start=3,
):
    for column, value in enumerate(cells, start=2):
        peaks.cell(row, column, value)
peaks["B4"].number_format = "0000"
peaks["E4"].number_format = '#,##0.0 "m3/day"'
peaks["F4"].number_format = "0%"
book.create_sheet("Sums").append(["q", "=Peaks!E4*2"])
book.create_sheet("Empty")
book.save(pathlib.Path(__file__).with_name("peaks.xlsx"))
