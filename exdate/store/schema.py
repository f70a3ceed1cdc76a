"""The store's format. A released step is never edited: a change of format is a further step."""

#: Marks the file as an exdate store: "exdt" in ASCII.
APPLICATION_ID = 0x65786474

_FORMAT_1 = (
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

#: Step n takes a store from format n to format n + 1, in one transaction.
MIGRATIONS: tuple[tuple[str, ...], ...] = (_FORMAT_1,)
