"""Moves the site's scripts and modules into a folder that is named after their contents.

    fingerprint.py SITE

A page names that folder, so no cache can give it a part of another version.
"""

import hashlib
import json
import re
import sys
from pathlib import Path

PROGRAM_ENDINGS = (".js", ".wasm", ".css", ".otf")


def digest(files: list[Path]) -> str:
    each = [(file.name, hashlib.sha256(file.read_bytes()).hexdigest()) for file in files]
    return hashlib.sha256(json.dumps(each).encode()).hexdigest()[:16]


def main() -> None:
    site = Path(sys.argv[1])
    worker = site / "service-worker.js"
    files = sorted(file for file in site.rglob("*") if file.is_file() and file != worker)
    parts = [file for file in files if file.suffix in PROGRAM_ENDINGS]
    pages = [file for file in files if file not in parts]
    program = f"program/{digest(parts)}/"

    (site / program).mkdir(parents=True)
    for part in parts:
        part.rename(site / program / part.name)
    for page in site.glob("*.html"):
        page.write_text(re.sub(r'<(script [^>]*src|link rel="stylesheet" href)="', rf"\g<0>{program}",
                               page.read_text("utf-8")), "utf-8")
    # Other people's pages name this one.
    (site / "figure.js").write_text(f'import "./{program}figure.js";\n', "utf-8")

    listing = {"program": program,
               "edition": digest(pages),  # A browser takes a new worker only if its text has changed.
               "parts": [part.name for part in parts if not part.name.startswith("rasterlab")],
               "pages": ["figure.js", *(page.relative_to(site).as_posix() for page in pages)]}
    worker.write_text(worker.read_text("utf-8").replace('JSON.parse("{}")', json.dumps(listing)), "utf-8")


if __name__ == "__main__":
    main()
