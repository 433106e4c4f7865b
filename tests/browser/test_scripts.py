"""The page's JavaScript as it is sent. This needs Node.js, but no browser."""

import json
import re
import subprocess
from urllib.parse import urljoin

from components import create_app
from tests.processes import ROOT


def test_scripts_are_sent_without_their_comments_but_with_every_token_on_its_line():
    client = create_app("/").server.test_client()
    page = client.get("/").text
    assets = urljoin("/", re.search('data-assets="(.*?)"', page)[1])
    files = [*sorted((ROOT / "assets/js").glob("*.js")), *(ROOT / "assets").rglob("*.mjs")]
    sent = re.findall("<script data-assets.*?>(.*?)</script>", page, re.S)
    sent += [
        client.get(assets + file.relative_to(ROOT / "assets").as_posix()).text for file in files[len(sent) :]
    ]
    written = [file.read_text(encoding="utf-8") for file in files]
    assert sum(map(len, sent)) < 0.95 * sum(map(len, written))

    def tokens(sources):  # by ESLint's parser
        script = """
        const options = { ecmaVersion: "latest", sourceType: "module", loc: true };
        for (const source of JSON.parse(require("fs").readFileSync(0)))
          for (const token of require("espree").tokenize(source, options))
            console.log(token.loc.start.line, token.value);
        """
        return subprocess.check_output(
            ["node", "-e", script], input=json.dumps(sources).encode(), cwd=ROOT
        ).splitlines()

    assert tokens(sent) == tokens(written)
