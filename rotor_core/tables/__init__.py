"""Free-energy profiles and measurements, from the text that spreadsheets and simulation programs write.

Bytes become lines (`text`), the lines a `Table` (`table`, with `cells`, `layout` and `headings`), and two or
three of its columns (`roles`, `choice`, `programs`) a `profile` or `measurements`.
"""
