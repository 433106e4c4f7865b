"""Free-energy profiles and measurements, from the tables that spreadsheets and simulation programs write.

`read_table` turns a file (`files`) into a `Table`, by finding its `rows`, `cells` and `headings`. Some of the
table's columns then become a `profile` or `measurements`.
"""
