"""One address of `notify`. Neither the address nor anything that Apprise says of it is ever shown."""

import logging
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import sha256
from urllib.parse import quote

from exdate.store.outbox import Message

_VARIABLE = re.compile(r"\$\{(\w+)\}")
#: The part of an address with the user and the password, such as `mailtos://desk:${SMTP_PASSWORD}@`.
_LOGIN = re.compile(r"\w+://[^/?]*@")
_SCHEME = re.compile(r"[a-z0-9]{2,15}(?=://)")


class DeliveryError(Exception):
    """The message says why, and holds no secret."""


class AddressError(DeliveryError):
    """The address itself is at fault, so another attempt would do no better."""


@dataclass(frozen=True)
class Destination:
    #: Its place in `notify`, from 1.
    number: int
    address: str = field(repr=False)

    @property
    def name(self) -> str:
        scheme = _SCHEME.match(self.address)
        return f"notify address {self.number}" + (f" ({scheme[0]})" if scheme else "")

    @property
    def digest(self) -> str:
        """Its id in the store. It is made before `${NAME}` is filled in, so it outlasts a change of secret."""
        return sha256(self.address.encode()).hexdigest()[:16]

    def send(self, message: Message) -> None:
        import apprise

        # Apprise quotes addresses and replies in its log.
        logging.getLogger("apprise").disabled = True
        address = _with_secrets(self.address)
        try:
            service = apprise.Apprise.instantiate(address, asset=apprise.AppriseAsset(async_mode=False))
            if service is None:
                raise AddressError("Apprise does not understand it")
            with _system_certificates():
                sent = apprise.Apprise(service).notify(
                    title=message.title,
                    body=message.body,
                    notify_type=apprise.NotifyType(message.urgency),
                    body_format=apprise.NotifyFormat.TEXT,
                )
        except AddressError:
            raise
        except Exception as error:  # Any of Apprise's many services may raise anything, with the address in it.
            raise DeliveryError(f"Apprise failed with {type(error).__name__}") from None
        if not sent:
            raise DeliveryError("the service could not be reached, or refused the message")


@contextmanager
def _system_certificates() -> Iterator[None]:
    """Apprise takes no TLS context, and by itself trusts a bundle that lacks a bank's own certificates."""
    import truststore

    truststore.inject_into_ssl()
    try:
        yield
    finally:
        truststore.extract_from_ssl()


def _with_secrets(address: str) -> str:
    """The address with each `${NAME}` filled in from the environment. A password may hold any character."""
    login = _LOGIN.match(address)

    def secret(variable: re.Match[str]) -> str:
        value = os.environ.get(variable[1])
        if not value:
            raise AddressError(f"the environment variable {variable[1]} is not set")
        return quote(value, safe="") if login and variable.start() < login.end() else value

    return _VARIABLE.sub(secret, address)
