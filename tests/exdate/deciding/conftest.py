from tests.exdate.nightly.desk import desk

__all__ = ["desk"]
