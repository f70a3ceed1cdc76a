import sqlite3
from contextlib import closing

import pytest

from exdate.errors import ExdateError
from exdate.store import schema
from exdate.store.database import STORE_NAME, open_store, set_setting, setting


@pytest.fixture
def workspace(tmp_path):
    with open_store(tmp_path, create=True) as store:
        set_setting(store, "kept", "yes")
    return tmp_path


def opened(workspace):
    with open_store(workspace) as store:
        return store.execute("PRAGMA user_version").fetchone()[0], setting(store, "kept")


def test_an_older_store_is_migrated_step_by_step(workspace, monkeypatch):
    steps = (("ALTER TABLE settings ADD note TEXT",), ("UPDATE settings SET value = 'still', note = ''",))
    monkeypatch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, *steps))
    assert opened(workspace) == (len(schema.MIGRATIONS), "still")


def test_a_step_that_fails_changes_nothing(workspace):
    before = opened(workspace)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(schema, "MIGRATIONS", (*schema.MIGRATIONS, ("DELETE FROM settings", "DROP TABLE absent")))
        with pytest.raises(ExdateError, match="absent"):
            opened(workspace)
    assert opened(workspace) == before


@pytest.mark.parametrize(
    ("pragma", "message"), [("user_version = 99", "format 99, newer"), ("application_id = 0", "not an exdate store")]
)
def test_a_store_that_is_not_ours_to_read_is_refused_untouched(workspace, pragma, message):
    with closing(sqlite3.connect(workspace / STORE_NAME)) as store:
        store.execute(f"PRAGMA {pragma}")
    before = (workspace / STORE_NAME).read_bytes()
    with pytest.raises(ExdateError, match=message):
        opened(workspace)
    assert (workspace / STORE_NAME).read_bytes() == before


@pytest.mark.parametrize("damage", [lambda data: data[:5000], lambda data: b"not a database" * 99])
def test_a_damaged_store_is_refused_with_the_remedy(workspace, damage):
    path = workspace / STORE_NAME
    path.write_bytes(damage(path.read_bytes()))
    with pytest.raises(ExdateError, match=r"is damaged .* restore it"):
        opened(workspace)


def test_reading_makes_no_store(tmp_path):
    with pytest.raises(ExdateError, match="has no store"):
        opened(tmp_path)
    assert not list(tmp_path.iterdir())
