"""`exdate schema`."""

import json


def command() -> None:
    """Print the JSON Schema of a record, which is one line of records.jsonl.

    Example: exdate schema > record.schema.json
    """
    from normalise.record import Record

    schema = Record.model_json_schema(mode="serialization")
    print(json.dumps({"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}, indent=2))
