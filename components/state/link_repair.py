"""Undoing what mail and chat programs do to a link."""

import re
from urllib.parse import parse_qsl, unquote

PUNCTUATION = " \t\r\n.,;:!?)]}>\"'’”»*_|/。、）…"
"""What may cling to the end of a link that stood in a sentence."""


def pairs_of(query: str) -> dict[str, str]:
    """The keys and texts of a query, as they were before it was escaped twice or had more tacked on."""
    for _ in range(2):
        if "=" not in query and re.search("%(25)?3D", query, re.I):
            query = unquote(query)
    query = re.sub(r"&(?:amp(?:;|%3B)|#0*38;)+|\\u0026|\?(?=\w+=)", "&", query, flags=re.I)
    return {key.strip(): text for key, text in parse_qsl(query.lstrip("?"), keep_blank_values=True)}
