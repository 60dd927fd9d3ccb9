"""How large a spreadsheet may be. Each limit is far above a real terminal's needs."""

from shared import limits

FILE_BYTES = limits.DOCUMENT_BYTES
UNPACKED_BYTES = 128 * 2**20
XML_ELEMENTS = 10_000_000
XML_DEPTH = 64
WORKSHEETS = 100
CELL_STYLES = 100_000
ROWS = 250_000
COLUMNS = 2_000
CELLS = 2_000_000
AREA = 10_000_000
# Excel's own limit.
CELL_LENGTH = 32_767
# Excel can pad a CSV file with empty rows, down to the last that it has.
TEXT_LINES = 2**20 + 1
LINE_LENGTH = 1_000_000
# For the process that opens an xls, ods or xlsb file.
CALAMINE_BYTES = 1024 * 2**20
CALAMINE_CPU_SECONDS, CALAMINE_SECONDS = 20, 60
