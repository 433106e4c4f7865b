"""The server's half of the update path: one request in, one frame out. See assets/js/updates.mjs."""

from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from ..blocks.charts import Json, Span
from ..cards import VIEWS
from ..cards.frame import Frame
from ..page import controls
from ..panels import PANELS
from ..panels.lessons import show_lesson
from ..state.actions import ACTIONS, TUNING
from ..state.keys import Choice, Number
from ..state.link import KEYS, MAX_QUERY, edited, on_the_plain_page, read_link, write_link
from ..state.settings import Settings
from .guards import FEW_KNOTS, taking_turns

MAX_EDITS = 20
_NUMBERS = {name: key.declared for name, key in KEYS.items() if isinstance(key, Number)}
_CHOICES = [name for name, key in KEYS.items() if isinstance(key, Choice)]


def _one_of(name: str, words: list[str]) -> AfterValidator:
    choice = Choice(name, dict.fromkeys(["", *words], ""))
    return AfterValidator(lambda text: choice.read(name, text))


class Update(BaseModel):
    """What the browser sends: the last link that the server confirmed, and what has happened since."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    query: str = Field("", max_length=MAX_QUERY)
    edits: list[tuple[str, str]] = Field([], max_length=MAX_EDITS)
    action: Annotated[str, _one_of("action", list(ACTIONS))] = ""
    panel: Annotated[str, _one_of("panel", list(PANELS))] = ""
    phone: bool = False
    held: dict[str, Span] | None = None
    page: Annotated[str, AfterValidator(lambda page: urlsplit(page).geturl())] = Field("", max_length=500)


def respond(update: Update) -> Json:
    start, problems = read_link(update.query)
    settings, refused = edited(start, update.edits)
    problems += refused.values()
    with taking_turns(costly=settings.knots > FEW_KNOTS or update.action in TUNING):
        return _frame(update, start, settings, problems) | {"refused": list(refused)}


def _frame(update: Update, start: Settings, settings: Settings, problems: list[str]) -> Json:
    try:
        settings = ACTIONS[update.action](settings) if update.action else settings
    except ValueError as error:
        problems.append(str(error))
    if len(query := write_link(settings)) > MAX_QUERY:
        problems.append(
            f"That would make the link longer than {MAX_QUERY:,} characters; use fewer knots or pins"
        )
        settings, query = start, update.query

    plain = query if settings["mode"] == "page" else write_link(on_the_plain_page(settings))
    drawn = settings.changed(mode="page") if update.phone else settings  # a projector's type would not fit
    frame = Frame(drawn, query, plain, update.held, update.page)
    VIEWS[settings["view"]].fill(frame)
    if frame.at_rest:
        controls.fill(frame)
        show_lesson(frame)
        frame.attributes["full-page"] = {"href": f"?{plain}"}
        if update.panel:
            PANELS[update.panel].fill(frame)
    moved = _NUMBERS if frame.at_rest else _NUMBERS.keys() & {"load", *dict(update.edits)}
    return {
        "query": query,
        "notice": " ".join(f"{problem}." for problem in list(dict.fromkeys(problems))[:5]),
        "script": VIEWS[settings["view"]].script,
        "choices": {name: settings[name] for name in _CHOICES},
        "controls": {name: controls.state(name, _NUMBERS[name], settings) for name in moved},
        **{part: getattr(frame, part) for part in ("charts", "text", "attributes", "children", "data")},
    }
