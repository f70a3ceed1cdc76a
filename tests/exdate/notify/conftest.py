from tests.exdate.nightly.desk import desk
from tests.exdate.notify.receivers import mailbox, webhook

__all__ = ["desk", "mailbox", "webhook"]
