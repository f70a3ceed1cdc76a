"""Specimen notices and the generator that makes them: `python -m samples` writes samples/notices again."""
