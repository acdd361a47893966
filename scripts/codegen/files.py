"""Where the tables are, and writing generated files."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TABLES = ROOT / "src/gl/tables"


def stale(folder: Path, files: dict[str, str]) -> list[str]:
    return [n for n, text in files.items() if not (folder / n).exists() or (folder / n).read_text() != text]


def write(folder: Path, files: dict[str, str]) -> None:
    """Leaves unchanged files alone, so that they are not compiled again."""
    for name in stale(folder, files):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(files[name])
