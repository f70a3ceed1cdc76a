"""Compiled patterns, kept between runs: compiling them all would double the time that one notice takes."""

import pickle

import regex

from ingest.cache import keep, kept


def compiled(source: str, flags: int) -> regex.Pattern[str]:
    key = f"regex {regex.__version__} {int(flags)} {source}"
    if data := kept(key):
        pattern: regex.Pattern[str] = pickle.loads(data)
        return pattern
    pattern = regex.compile(source, flags)
    keep(key, pickle.dumps(pattern))
    return pattern
