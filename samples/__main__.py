"""Writes samples/notices."""

from pathlib import Path

from samples.events import files

for name, data in files().items():
    (Path(__file__).parent / "notices" / name).write_bytes(data)
