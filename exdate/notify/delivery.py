"""Emptying the outbox. A delivery is recorded after it is made, so a kill may repeat a message but cannot lose one."""

import time
from collections.abc import Callable, Sequence

from exdate.notify.destinations import AddressError, DeliveryError, Destination
from exdate.store.database import Store
from exdate.store.outbox import Message, mark_reached, remove_message, waiting_messages

#: How long to wait before each further attempt in the same run.
PAUSES_SECONDS = (1.0, 4.0)


def deliver(store: Store, addresses: Sequence[str], tell: Callable[[str], None]) -> int:
    """Send each address the messages that it lacks, in order. Gives the number that some address still lacks."""
    destinations = _destinations(addresses)
    for destination in destinations:
        try:
            for number, message, reached in waiting_messages(store):
                if destination.digest not in reached:
                    _send(destination, message)
                    mark_reached(store, number, destination.digest)
        except DeliveryError as error:
            tell(f"Nothing more was sent to {destination.name}: {error}. The next run will try again.")
    everyone = {destination.digest for destination in destinations}
    for number, _, reached in waiting_messages(store):
        if reached >= everyone:
            remove_message(store, number)
    return len(waiting_messages(store))


def deliver_unrecorded(message: Message, addresses: Sequence[str], tell: Callable[[str], None]) -> None:
    """For when the store cannot be used."""
    for destination in _destinations(addresses):
        try:
            _send(destination, message)
        except DeliveryError as error:
            tell(f"Nothing was sent to {destination.name}: {error}.")


def _destinations(addresses: Sequence[str]) -> list[Destination]:
    return [Destination(number, address) for number, address in enumerate(addresses, 1)]


def _send(destination: Destination, message: Message) -> None:
    for seconds in PAUSES_SECONDS:
        try:
            return destination.send(message)
        except AddressError:
            raise
        except DeliveryError:
            time.sleep(seconds)
    return destination.send(message)
