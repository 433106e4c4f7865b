"""Free-energy profiles and measurements, from the tables that spreadsheets and simulation programs write.

`reading` turns a file (`files`, `workbook`) into a `Table`, by finding its `rows`, `cells` and `headings`.
Two of its columns become a `profile` (`column_roles`, `profile_columns`), or all of them `measurements`
(`column_meanings`, `column_uses`).
"""
