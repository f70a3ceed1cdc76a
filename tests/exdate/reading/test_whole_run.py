"""What goes wrong with one file or with the network costs a real run nothing else."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

import samples
from tests.ingest.containers.packing import mail_with, zipped
from tests.sites import write_config

pytestmark = pytest.mark.slow

NOTICE = (Path(samples.__file__).parent / "notices" / "avviso-11601-pirelli.txt").read_bytes()


def run(folder, *flags, **environment):
    """The exit status, the codes of what needs a person, and the records' statuses."""
    command = [sys.executable, "-m", "exdate", "run", folder / "inbox", "--workspace", folder / "out", "--workers", "1"]
    done = subprocess.run([*command, *flags], env=os.environ | environment, capture_output=True, check=False)
    needs = json.loads((folder / "out" / "summary.json").read_bytes())["needs_a_person"]
    records = map(json.loads, (folder / "out" / "records.jsonl").read_bytes().splitlines())
    return done.returncode, [need["code"] for need in needs], [record["status"] for record in records]


@pytest.fixture
def inbox(tmp_path):
    (tmp_path / "inbox").mkdir()
    return tmp_path / "inbox"


def test_a_malformed_mail_and_a_cut_archive_fail_alone(tmp_path, inbox):
    (inbox / "a.eml").write_bytes(b"Content-Type: multipart/mixed; boundary*\nTo: <@;\n\n--x\n")
    (inbox / "b.zip").write_bytes(zipped({"n.txt": NOTICE})[:-30])
    (inbox / "c.zip").write_bytes(zipped({"m.eml": mail_with(NOTICE, body="")}))
    assert run(tmp_path) == (1, ["failed", "failed"], ["ready"])


def test_a_proxy_setting_that_cannot_be_used_does_not_stop_local_files(tmp_path, inbox, server):
    (inbox / "n.txt").write_bytes(NOTICE)
    (tmp_path / "out").mkdir()
    write_config(tmp_path / "out" / "sources.toml", server)
    proxy = {"HTTP_PROXY": server.url.replace("http:", "socks4:"), "NO_PROXY": "::1/128"}
    assert run(tmp_path, "--fetch", "borsa_italiana", **proxy) == (1, ["fetch"], ["ready"])
    assert server.requests == []
