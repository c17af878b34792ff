"""What a command found."""

import html
import json
from pathlib import Path
from typing import Any

from nelsonsim._call import Call, Output
from nelsonsim._errors import NelsonError
from nelsonsim._tables import Absent, Table, parse

PAGE = "report.html"


class Result:
    """The numbers, tables and report of one call. It needs neither its folder nor its Java, and can be pickled."""

    summary: str
    """What the command prints."""
    json: dict[str, Any]
    """result.json; empty for a sweep."""
    out: Path | None
    """The folder with the files, if one was given."""

    def __init__(self, call: Call, output: Output) -> None:
        self._call = call
        self._files = output.files
        self._tables: dict[str, Table] = {}
        self.summary = output.summary
        self.json = json.loads(output.files.get("result.json", "{}"))
        self.out = None if call.out is None else Path(call.out)

    @property
    def verdict(self) -> str | None:
        """One of "pass", "fail" and "inconclusive"; None for a sweep, and for an equation with nothing to compare."""
        verdict: str | None = self.json.get("verdict")
        return verdict

    @property
    def fidelity(self) -> float | None:
        """The fidelity with the target, where there is one."""
        fidelity = self.json.get("fidelity")
        return None if fidelity is None else float(fidelity)

    @property
    def protocol(self) -> Table:
        """protocol.csv."""
        return self._table("protocol")

    @property
    def series(self) -> Table:
        """series.csv."""
        return self._table("series")

    @property
    def paths(self) -> Table:
        """paths.csv."""
        return self._table("paths")

    @property
    def sweep(self) -> Table:
        """sweep.csv."""
        return self._table("sweep")

    @property
    def tables(self) -> dict[str, Table]:
        """Every table, by its file's name without .csv, such as "waveform" or "axis-2/protocol"."""
        return {name: self._table(name) for name in self._table_names()}

    def _table_names(self) -> list[str]:
        return [name.removesuffix(".csv") for name in self._files if name.endswith(".csv")]

    def _table(self, name: str) -> Table:
        if f"{name}.csv" not in self._files:
            return Absent(f"this result has no table {name}. Its .tables are: {', '.join(self._table_names())}.")
        if name not in self._tables:
            self._tables[name] = parse(name, self._files[f"{name}.csv"])
        return self._tables[name]

    @property
    def report(self) -> str:
        """report.html. A quick call with no `out` has not drawn it, and is now repeated from the same text and seed."""
        if PAGE not in self._files:
            files = self._call.perform(repeatable_seconds=0).files
            if any(files.get(name) != text for name, text in self._files.items() if name != "run.json"):
                raise NelsonError("the report cannot be drawn, for the call now gives other numbers. Call it again.")
            self._files = files | self._files
        return self._files[PAGE]

    def _repr_html_(self) -> str:
        pages = [self.report, *(text for name, text in self._files.items() if name.endswith(f"/{PAGE}"))]
        # The sandbox keeps a page's styles and scripts from the notebook.
        return "".join(
            '<iframe title="Nelson\'s report" sandbox="allow-scripts allow-downloads"'
            f' style="width: 100%; height: 48em; border: 0" srcdoc="{html.escape(page)}"></iframe>'
            for page in pages
        )

    def __repr__(self) -> str:
        return f"<nelsonsim.Result verdict={self.verdict!r} fidelity={self.fidelity!r} tables={self._table_names()}>"

    def __str__(self) -> str:
        return self.summary
