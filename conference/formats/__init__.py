"""Readers and writers that turn files into a `Programme` and back, without Django.

`sources` reads any upload, and `exports` lists what can be written. `cells` handles CSV and workbooks, `folder` is
Slotwise's own format, `spreadsheets` guesses at other tables, and `schedule_import` and `schedule_export` handle
published schedules.
"""
