"""Notices and the summary of a run, laid out for a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from rich import box
from rich.console import RenderableType
from rich.measure import Measurement
from rich.table import Table
from rich.text import Text

from exdate.brief import Brief
from exdate.cli.terminal import STATUS_STYLES, out, safe_text
from exdate.labels import counted, phrase, printable
from exdate.summary import Need, Summary
from normalise.display import shown
from normalise.linking.comparing import Change

#: The length of a list in the summary. summary.json has the rest.
_SHOWN = 20
_CHANGES_SHOWN = 4
_UNLIMITED = 1000


def notice_table(briefs: Sequence[Brief], notes: Mapping[str, str] | None = None) -> Table:
    """One line for each notice. Where a terminal is too narrow for that, the id goes below the company."""
    # An empty column would be measured as nothing and then take its width from the ids.
    notes = notes if notes and any(notes.get(brief.id) for brief in briefs) else None
    table = _table(briefs, notes, stacked=False)
    table.width = Measurement.get(out, out.options.update_width(_UNLIMITED), table).maximum
    return _table(briefs, notes, stacked=True) if out.is_terminal and table.width > out.width else table


def _table(briefs: Sequence[Brief], notes: Mapping[str, str] | None, *, stacked: bool) -> Table:
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0), header_style="bold")
    for title in ("Notice", "Event") if stacked else ("Notice", "Company", "Event"):
        table.add_column(title, overflow="fold")
    table.add_column("Factor", justify="right", no_wrap=True)
    for title in ("Ex date", "Status", "") if notes else ("Ex date", "Status"):
        table.add_column(title, no_wrap=True)
    for brief in briefs:
        id, company = safe_text(brief.id, "dim"), safe_text(printable(brief.company or brief.isin or ""))
        table.add_row(
            *([Text("\n").join((company, id))] if stacked else (id, company)),
            *map(shown, (phrase(brief.event_type or ""), brief.factor, brief.ex_date)),
            Text(brief.standing, STATUS_STYLES.get(brief.standing, "dim")),
            *([Text(notes.get(brief.id, ""), "cyan")] if notes else []),
        )
    return table


def show(renderable: RenderableType) -> None:
    out.print(renderable, crop=False, soft_wrap=isinstance(renderable, Text))


def summary_parts(summary: Summary, briefs: Sequence[Brief], outputs: Sequence[Path]) -> Iterator[RenderableType]:
    needy = [need.subject for need in summary.needs_a_person if need.kind == "notice"]
    notes = dict.fromkeys(needy, "") | dict.fromkeys(summary.new, "new") | dict.fromkeys(summary.changed, "changed")
    notes |= dict.fromkeys(summary.due, "due")
    pressing = {*needy, *summary.due}
    listed = sorted((brief for brief in briefs if brief.id in notes), key=lambda brief: shown(brief.ex_date) or "~")
    chosen = {brief.id for brief in sorted(listed, key=lambda brief: brief.id in pressing)[-_SHOWN:]}
    if listed:
        yield notice_table([brief for brief in listed if brief.id in chosen], notes)
        yield from _more(len(listed))
        yield ""
    yield from _section("Changed", [f"{id}: {changes_line(found)}" for id, found in summary.changed.items()], "cyan")
    yield from _section("Removed", summary.removed, "cyan")
    yield from _section("Due, but on no row of the book", summary.unmatched, "cyan")
    yield from _needs(summary.needs_a_person)
    for label, text in _totals(summary, outputs):
        yield Text.assemble((f"{label:<10}", "bold"), safe_text(text))


def changes_line(changes: Sequence[Change]) -> str:
    """The status first, then the single values, then the rows of tables."""
    ranked = sorted(changes, key=lambda change: (change.field != "status", "." in change.field))
    parts = [f"{change.field} {change.before or 'none'} → {change.after or 'none'}" for change in ranked]
    rest = len(parts) - _CHANGES_SHOWN
    return ", ".join(parts[:_CHANGES_SHOWN]) + (f" and {rest:,} more" if rest > 0 else "")


def _section(title: str, lines: Sequence[str], colour: str) -> Iterator[RenderableType]:
    if lines:
        yield Text(title, f"bold {colour}")
        yield from (safe_text(f"  {printable(line)}") for line in lines[:_SHOWN])
        yield from _more(len(lines))
        yield ""


def _needs(needs: Sequence[Need]) -> Iterator[RenderableType]:
    if needs:
        yield Text("Needs a person", "bold red")
        for need in needs[:_SHOWN]:
            yield safe_text(f"  {printable(f'{need.subject}: {need.headline}')}")
            yield from (safe_text(f"    {printable(line)}") for line in need.details)
        yield from _more(len(needs))
        yield ""


def _more(total: int) -> Iterator[Text]:
    if total > _SHOWN:
        yield Text(f"  and {total - _SHOWN:,} more in summary.json", "dim")


def _tally(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {name.replace('_', ' ')}" for name, count in counts.items() if count) or "none"


def _totals(summary: Summary, outputs: Sequence[Path]) -> Iterator[tuple[str, str]]:
    for name, counts in summary.sources.items():
        yield "Fetched", f"{name}: {_tally(counts)}"
    files = dict(summary.files)
    read = files.pop("read")
    yield "Files", f"{_tally(files)} ({read:,} read now)"
    yield "Records", _tally(summary.records)
    if summary.positions is not None:
        counts = dict(summary.positions)
        rows = counted(counts.pop("rows"), "row")
        yield "Positions", f"{rows}, {_tally(counts)}" if any(counts.values()) else rows
    if summary.bookings:
        yield "Bookings", counted(summary.bookings, "line")
    if summary.undelivered:
        yield "Not sent", counted(summary.undelivered, "notification")
    needs = len(summary.needs_a_person)
    person = f"{counted(needs, 'item')} for a person" if needs else "nothing needs a person"
    yield "This run", f"{len(summary.new):,} new, {len(summary.changed):,} changed, {len(summary.due):,} due; {person}"
    if outputs:
        yield "Outputs", f"{outputs[0].parent}: {', '.join(path.name for path in outputs)}"
