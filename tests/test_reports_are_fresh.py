"""The committed audits are what `make reports` writes today."""

import subprocess
import sys
from pathlib import Path

REPORTS = Path(__file__).parent.parent / "reports"
# A picture's bytes depend on the release of Matplotlib, so only its presence is checked.
TEXT = (".md", ".tex", ".py")


def files_in(folder):
    paths = [path for path in folder.rglob("*") if path.suffix in (*TEXT, ".svg", ".pdf")]
    return {p.relative_to(folder).as_posix(): p.read_text("utf-8") if p.suffix in TEXT else "" for p in paths}


def test_the_committed_reports_are_fresh(tmp_path):
    command = [sys.executable, "-m", "symmalaria", "report", "--format", "md,tex", "--out", "reports"]
    subprocess.run([*command, "--file-time-limit", "0"], cwd=tmp_path, check=True)
    fresh, committed = files_in(tmp_path / "reports"), files_in(REPORTS)
    stale = [name for name, text in fresh.items() if committed.get(name) != text]
    stale += [name for name in committed if name not in fresh and name.endswith(TEXT)]
    assert stale == [], "run `make reports`, and commit what changes"
