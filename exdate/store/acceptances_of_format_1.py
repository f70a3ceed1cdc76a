"""The step of the migration that SQL cannot do: format 1 kept an acceptance as the messages of its errors."""

import json
from sqlite3 import Connection

from normalise.acceptance_format_1 import rekeyed
from normalise.record import Record

#: A decision may have followed its notice to another id, so the files that the operator saw count too.
_RECORDS = """SELECT record FROM revisions WHERE notice = :notice
    UNION SELECT record FROM readings WHERE notice = :notice OR digest IN (SELECT value FROM json_each(:basis))"""


def rekey_acceptances(store: Connection) -> None:
    accepting = store.execute("SELECT number, notice, basis, accepted FROM decisions WHERE action = 'accept'")
    for number, notice, basis, messages in accepting.fetchall():
        texts = store.execute(_RECORDS, {"notice": notice, "basis": basis})
        keys = rekeyed(json.loads(messages), [Record.model_validate_json(text) for (text,) in texts])
        store.execute("UPDATE decisions SET accepted = ? WHERE number = ?", (json.dumps(keys), number))
