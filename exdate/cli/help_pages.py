"""Help pages on which a flag shows no value. Typer prints `<bool>` after one, as if it took a word."""

from typing import Any

from typer.core import TyperCommand, TyperGroup, TyperOption


def _blank_flags(parameters: list[Any]) -> None:
    for parameter in parameters:
        if isinstance(parameter, TyperOption) and parameter.is_flag:
            parameter.metavar = ""


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _blank_flags(self.get_params(ctx))
        super().format_help(ctx, formatter)


class Group(TyperGroup):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _blank_flags(self.get_params(ctx))
        super().format_help(ctx, formatter)
