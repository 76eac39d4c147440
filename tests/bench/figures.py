"""Writes measured figures into this folder's README."""

from pathlib import Path
from typing import Sequence

README = Path(__file__).with_name("README.md")


def table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(str(cell) for cell in line) + " |" for line in lines)


def publish(name: str, text: str) -> None:
    """Prints the text, and puts it between <!-- name --> and <!-- /name --> in the README."""
    print(text, end="\n\n", flush=True)
    start, end = f"<!-- {name} -->", f"<!-- /{name} -->"
    before, found_start, rest = README.read_text().partition(start)
    _, found_end, after = rest.partition(end)
    if not (found_start and found_end):
        raise SystemExit(f"{README}: no place is marked with {start} and {end}")
    README.write_text(f"{before}{start}\n{text.strip()}\n{end}{after}")
