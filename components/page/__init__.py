"""The page as a whole: its skeleton, and what the fast lane puts on it."""
