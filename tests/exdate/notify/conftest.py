from tests.exdate.nightly.desk import desk
from tests.exdate.notify.receivers import mailbox, tls, webhook

__all__ = ["desk", "mailbox", "tls", "webhook"]
