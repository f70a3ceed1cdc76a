"""The news that has been told, and the messages that are still on their way."""

import json
from collections.abc import Collection
from typing import Literal, NamedTuple

from exdate.store.database import Store

Urgency = Literal["info", "warning", "failure"]


class Message(NamedTuple):
    urgency: Urgency
    title: str
    body: str


class Waiting(NamedTuple):
    number: int
    message: Message
    #: The digests of the addresses that have it.
    reached: frozenset[str]


def told_keys(store: Store) -> set[str]:
    return {key for (key,) in store.execute("SELECT key FROM told")}


def set_told_keys(store: Store, keys: Collection[str]) -> None:
    store.execute("DELETE FROM told")
    store.executemany("INSERT INTO told VALUES (?)", ((key,) for key in keys))


def add_message(store: Store, message: Message) -> None:
    store.execute("INSERT INTO outbox (urgency, title, body, reached) VALUES (?, ?, ?, '[]')", message)


def waiting_messages(store: Store) -> list[Waiting]:
    """Oldest first."""
    rows = store.execute("SELECT number, urgency, title, body, reached FROM outbox ORDER BY number")
    return [Waiting(number, Message(*parts), frozenset(json.loads(reached))) for number, *parts, reached in rows]


def mark_reached(store: Store, number: int, digest: str) -> None:
    store.execute("UPDATE outbox SET reached = json_insert(reached, '$[#]', ?) WHERE number = ?", (digest, number))


def remove_message(store: Store, number: int) -> None:
    store.execute("DELETE FROM outbox WHERE number = ?", (number,))
