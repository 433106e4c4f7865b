"""Free-energy profiles and measurements, from the tables that spreadsheets and simulation programs write.

`reading` takes a file through `files` or `workbook`, `cells`, `blocks`, `headings` and `meanings` to a
`table`. That becomes `measurements`, by the `uses` of its columns, or a `profile`, by its `profile_columns`.
"""
