"""How much an upload may hold. A congress of 20,000 people with 250,000 wishes takes an eighth of any, at most."""

MEGABYTE = 1024 * 1024

MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 500 * MEGABYTE
"""The unpacked size of everything within one upload: a ZIP, and the workbooks in it."""
MAX_ARCHIVE_MEMBERS = 2_000
MAX_SHEETS = 100
MAX_ROWS = 2_000_000
MAX_COLUMNS = 16_384
MAX_CELLS = 15_000_000
"""The cells of one upload. In a workbook, the empty cells between filled ones count."""
MAX_NESTING = 50
"""The depth of XML elements, and of JSON arrays and objects."""
MAX_ELEMENTS = 3_000_000
"""The elements of one XML, JSON or iCalendar file."""
MAX_PROBLEMS = 1_000

MAX_ID = 200
MAX_SELECTOR = MAX_ID + len("presenter=")
MAX_NAME = 500
MAX_LINK = 500
MAX_EMAIL = 254
MAX_TEXT = 32_000
"""The characters of an abstract or a list; a spreadsheet's cell holds little more."""
MAX_INTEGER = 2**31 - 1

MAX_RUNS = 100
MAX_PARTS = 100
MAX_MEETINGS = 100_000
MAX_SLOTS = 2_000
"""The slots of one period."""
MAX_ALL_SLOTS = 100_000
MAX_MINUTES = 7 * 24 * 60
MAX_GROUPS = 10_000
MAX_RANK = 100_000
FIRST_YEAR, LAST_YEAR = 1900, 2200
