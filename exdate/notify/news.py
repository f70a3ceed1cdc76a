"""News, and the one message that tells what of it is new."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from exdate.labels import counted, printable
from exdate.store.database import Store
from exdate.store.outbox import Message, Urgency, add_message, set_told_keys, told_keys

NewsTopic = Literal["failure", "person", "going_ex"]

#: The heading and the urgency of each topic, the most urgent first.
_TOPICS: dict[NewsTopic, tuple[str, Urgency]] = {
    "failure": ("A run could not finish", "failure"),
    "person": ("Needs a person", "warning"),
    "going_ex": ("Going ex on the next trading day", "info"),
}
#: Chat services refuse long messages. The report has the rest.
_ITEMS_OF_A_TOPIC = 40
_LINE_LENGTH = 600


@dataclass(frozen=True)
class News:
    topic: NewsTopic
    #: Ids of what it is about, independent of the wording. It is sent when one of them is new.
    keys: tuple[str, ...]
    lines: tuple[str, ...]


def post_standing(store: Store, news: Sequence[News], today: date, report: str) -> None:
    """`news` is all that applies now; post what of it is new. An item that drops out is new again if it returns."""
    told, standing = told_keys(store), {key for item in news for key in item.keys}
    if fresh := [item for item in news if not told.issuperset(item.keys)]:
        add_message(store, message_of(fresh, today, report))
    if standing != told:
        set_told_keys(store, standing)


def post_further(store: Store, item: News, today: date) -> None:
    """Post one more item if it is new, without forgetting what was posted before."""
    told = told_keys(store)
    if not told.issuperset(item.keys):
        add_message(store, message_of([item], today))
        set_told_keys(store, told.union(item.keys))


def message_of(news: Sequence[News], today: date, report: str | None = None) -> Message:
    """The title has no word from a notice, since services treat titles in ways of their own."""
    by_topic = {topic: items for topic in _TOPICS if (items := [item for item in news if item.topic == topic])}
    title = "; ".join(_in_brief(topic, len(items)) for topic, items in by_topic.items())
    paragraphs = [paragraph for topic, items in by_topic.items() for paragraph in _paragraphs(topic, items)]
    if report:
        paragraphs.append(f"Report: {printable(report)}")
    _, urgency = _TOPICS[next(iter(by_topic))]
    return Message(urgency, f"exdate {today}: {title}", "\n\n".join(paragraphs))


def _in_brief(topic: NewsTopic, count: int) -> str:
    return {
        "failure": "a run could not finish",
        "person": f"{counted(count, 'new item')} for a person",
        "going_ex": f"{counted(count, 'event')} going ex",
    }[topic]


def _paragraphs(topic: NewsTopic, items: Sequence[News]) -> Iterator[str]:
    yield f"{_TOPICS[topic][0]}:"
    for item in items[:_ITEMS_OF_A_TOPIC]:
        yield "\n  ".join(map(_one_line, item.lines))
    if len(items) > _ITEMS_OF_A_TOPIC:
        yield f"and {len(items) - _ITEMS_OF_A_TOPIC:,} more in the report"


def _one_line(text: str) -> str:
    return printable(text if len(text) <= _LINE_LENGTH else f"{text[:_LINE_LENGTH]}…")
