"""Free-energy profiles from the text files that spreadsheets and simulation programs write."""
