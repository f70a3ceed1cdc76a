"""Prints pip constraints that hold each dependency to the lowest version that pyproject.toml admits."""

import tomllib
from pathlib import Path

project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text("utf-8"))["project"]
for requirement in project["dependencies"]:
    name, lowest = requirement.split(">=")
    print(f"{name.partition('[')[0]}=={lowest}")
