"""The store's format. A released step is never edited: a change of format is a further step."""

from collections.abc import Callable
from sqlite3 import Connection

from exdate.store.acceptances_of_format_1 import rekey_acceptances

#: Statements, and functions for what SQL cannot do.
Migration = tuple[str | Callable[[Connection], None], ...]

#: Marks the file as an exdate store: "exdt" in ASCII.
APPLICATION_ID = 0x65786474

_FORMAT_1: Migration = (
    # The input folder as the last run saw it. `name` is `file`, or a member of it. Without a stamp it is read again.
    """CREATE TABLE files (
        file TEXT NOT NULL, name TEXT NOT NULL, stamp TEXT, digest TEXT, outcome TEXT NOT NULL, reason TEXT,
        PRIMARY KEY (file, name)
    ) WITHOUT ROWID""",
    "CREATE INDEX files_by_outcome ON files (outcome)",
    # What each distinct content came to, under the SHA-256 of its bytes. Without a parser it is read again.
    """CREATE TABLE contents (
        digest TEXT PRIMARY KEY, parser TEXT, outcome TEXT NOT NULL, reason TEXT
    ) WITHOUT ROWID""",
    # The bytes of every parsed content, for good.
    "CREATE TABLE originals (digest TEXT PRIMARY KEY, data BLOB NOT NULL)",
    # The records of each content as the parser gave them, in JSON.
    """CREATE TABLE readings (
        digest TEXT NOT NULL, notice TEXT NOT NULL, record TEXT NOT NULL, PRIMARY KEY (digest, notice)
    )""",
    # Where each content was last seen. It counts while `present` or `removed`, but not once `edited` into its
    # `successor`, or `withdrawn` from a disagreement between forms.
    """CREATE TABLE forms (
        digest TEXT NOT NULL, name TEXT NOT NULL, state TEXT NOT NULL, successor TEXT, PRIMARY KEY (digest, name)
    ) WITHOUT ROWID""",
    # Every revision of every record after merging, decisions and linking, in JSON.
    """CREATE TABLE revisions (
        notice TEXT NOT NULL, revision INTEGER NOT NULL, at TEXT NOT NULL, record TEXT NOT NULL,
        PRIMARY KEY (notice, revision)
    )""",
    # The notices as they stand. `brief` repeats what a listing shows; `context` has sources, links and decisions.
    """CREATE TABLE notices (
        id TEXT PRIMARY KEY, revision INTEGER NOT NULL, brief TEXT NOT NULL, context TEXT NOT NULL
    )""",
    # The revision of each notice that the last finished run told of.
    "CREATE TABLE reported (notice TEXT PRIMARY KEY, revision INTEGER NOT NULL) WITHOUT ROWID",
    # Never deleted. `changes`, `basis` and `accepted` are JSON.
    """CREATE TABLE decisions (
        number INTEGER PRIMARY KEY, notice TEXT NOT NULL, action TEXT NOT NULL, changes TEXT NOT NULL,
        basis TEXT NOT NULL, accepted TEXT NOT NULL, who TEXT NOT NULL, why TEXT NOT NULL, at TEXT NOT NULL,
        undone_by TEXT, undone_why TEXT, undone_at TEXT
    )""",
    # What a prices file supplied for an event on one ex date. `figures` is JSON.
    """CREATE TABLE prices (
        notice TEXT NOT NULL, ex_date TEXT NOT NULL, figures TEXT NOT NULL, note TEXT NOT NULL,
        PRIMARY KEY (notice, ex_date)
    ) WITHOUT ROWID""",
    # The finished runs, each with its summary.json.
    "CREATE TABLE runs (number INTEGER PRIMARY KEY, at TEXT NOT NULL, summary TEXT NOT NULL)",
    "CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) WITHOUT ROWID",
)

_FORMAT_2: Migration = (
    # The bytes of the files that now fail, for whoever enters their events by hand.
    "CREATE TABLE failures (digest TEXT PRIMARY KEY, data BLOB NOT NULL)",
    # Records entered by hand, in JSON, each for one of the originals. Never deleted.
    """CREATE TABLE entries (
        number INTEGER PRIMARY KEY, digest TEXT NOT NULL, notice TEXT NOT NULL, record TEXT NOT NULL,
        who TEXT NOT NULL, why TEXT NOT NULL, at TEXT NOT NULL, withdrawn_by TEXT, withdrawn_why TEXT, withdrawn_at TEXT
    )""",
    # All that each content is known to say, whether the parser read it or an operator.
    """CREATE VIEW statements AS SELECT digest, notice, record FROM readings
        UNION ALL SELECT digest, notice, record FROM entries WHERE withdrawn_at IS NULL""",
    # The last export of each date that is kept under nights/, and how it was read, in JSON.
    "CREATE TABLE exports (as_of TEXT PRIMARY KEY, book TEXT NOT NULL) WITHOUT ROWID",
    # The events that were booked, each as it then stood, in JSON.
    "CREATE TABLE booked (notice TEXT PRIMARY KEY, state TEXT NOT NULL)",
    # The bookings that each export gave for those events. `book` is JSON, and `lines` is CSV under gzip.
    """CREATE TABLE postings (
        number INTEGER PRIMARY KEY, notice TEXT NOT NULL, digest TEXT NOT NULL, book TEXT NOT NULL, eve TEXT NOT NULL,
        lines BLOB NOT NULL, UNIQUE (notice, digest)
    )""",
    # The lines that alerts have given to post on top of those, in JSON.
    "CREATE TABLE mendings (number INTEGER PRIMARY KEY, notice TEXT NOT NULL, line TEXT NOT NULL)",
    # The files that the last run found unfinished: since when, and in how many runs.
    "CREATE TABLE unfinished (name TEXT PRIMARY KEY, since TEXT NOT NULL, runs INTEGER NOT NULL) WITHOUT ROWID",
    # Never deleted. `made` and `mending` are JSON.
    """CREATE TABLE alerts (
        number INTEGER PRIMARY KEY, notice TEXT NOT NULL, cause TEXT NOT NULL, headline TEXT NOT NULL,
        at TEXT NOT NULL, made TEXT NOT NULL, mending TEXT NOT NULL,
        acknowledged_by TEXT, acknowledged_why TEXT, acknowledged_at TEXT
    )""",
    # The keys of the news that stood after the last finished run, and so has been put in the outbox.
    "CREATE TABLE told (key TEXT PRIMARY KEY) WITHOUT ROWID",
    # Messages that some destination has yet to get. `reached` is a JSON list of the digests of those that have.
    """CREATE TABLE outbox (
        number INTEGER PRIMARY KEY, urgency TEXT NOT NULL, title TEXT NOT NULL, body TEXT NOT NULL,
        reached TEXT NOT NULL
    )""",
    # The last run's book was a list of its path and two dates.
    """UPDATE settings SET value = json_object(
        'path', json_extract(value, '$[0]'),
        'as_of', json_extract(value, '$[1]'),
        'through', json_extract(value, '$[2]')
    ) WHERE key = 'book' AND value <> '' """,
    rekey_acceptances,
    # Failed files are read once more, so that their bytes are kept.
    "UPDATE contents SET parser = NULL WHERE outcome = 'failed'",
    "UPDATE files SET stamp = NULL WHERE outcome = 'failed'",
    # The next run works the notices out afresh.
    "DELETE FROM settings WHERE key = 'settled_by'",
)

#: Step n takes a store from format n to format n + 1, in one transaction.
MIGRATIONS: tuple[Migration, ...] = (_FORMAT_1, _FORMAT_2)
