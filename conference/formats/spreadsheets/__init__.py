"""Spreadsheets in any layout, read by translating them into the folder's tables.

`shapes` finds the table in a sheet, and `guessing` decides what it holds and gives each column a role. The resulting
`Layout` goes to the reader for its kind (`talks`, `people`, `responses` and so on), which adds rows to a `Draft`.
"""
