"""The page as a whole: its skeleton, and what live updates put on it."""
