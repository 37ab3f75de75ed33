"""Keeps the manual true to the program.

    manual.py renew RASTERLAB [PAGE...]   writes every picture, diagram and generated block anew
    manual.py check RASTERLAB [PAGE...]   fails on a stale one, a dead link or a command that fails

A generated block lies between `<!-- KIND: ARGUMENTS -->` and `<!-- end -->`:

    code: FILE [TEXT]   the file, or its first definition whose first line holds the text
    try: LESSON         the experiment that the window suggests
    output: ARGUMENTS   what rasterlab prints
    keys: NAME          a table of the keys of one structure of a scene file

`<!-- picture: ARGUMENTS -->` makes the image on the next line; its path is the last argument.
An image in a folder `diagrams` is drawn by the package of that name.
"""

import functools
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import Any, Iterator

from diagrams import svg_of

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"(<!-- (code|try|output|keys): ([^\n]*?) -->\n).*?(<!-- end -->)", re.DOTALL)
PICTURE = re.compile(r"<!-- picture: (.*?) -->\n!\[.*?\]\((.*?)\)")
DIAGRAM = re.compile(r"\]\(((?:\w+/)?diagrams/([\w-]+)\.svg)\)")


@functools.cache
def rasterlab(arguments: str) -> str:
    """Runs the program with no display, in a folder that has the files which the manual names."""
    environment = {key: value for key, value in os.environ.items() if not key.endswith("DISPLAY")}
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "my_model.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
        if re.search(r"shaders/|my\.frag", arguments):
            shaders = shutil.copytree(ROOT / "demos/shaders", Path(folder, "demos/shaders"))
            shutil.copy(shaders / "stripes.vert", Path(folder, "my.vert"))
            shutil.copy(shaders / "stripes.frag", Path(folder, "my.frag"))
        commands = ["render triangle -o mine.png"] if "mine.png" in arguments else []
        for command in [*commands, arguments]:
            done = subprocess.run([Path(sys.argv[2]).resolve(), *shlex.split(command, comments=True)],
                                  cwd=folder, env=environment, capture_output=True, text=True)
            if done.returncode != 0:
                sys.exit(f"rasterlab {command}: {done.stderr}")
    return done.stdout


def definition(lines: list[str], text: str) -> list[str]:
    for start, line in enumerate(lines):
        if not re.search(r"(?<![\w:.])" + re.escape(text), line) or line.lstrip().startswith(("//", "return")):
            continue
        body = lines[start:]
        end = next(k for k in range(len(body)) if body[k].rstrip().endswith((";", "}"))
                   and "".join(body[:k + 1]).count("{") == "".join(body[:k + 1]).count("}"))
        if "{" not in "".join(body[:end + 1]):
            continue
        first = start
        while lines[first - 1].lstrip().startswith(("//", "template")):
            first -= 1
        indent = len(line) - len(line.lstrip())
        return [kept[indent:] for kept in lines[first:start + end + 1]]
    sys.exit(f"there is no definition of {text}")


def code_block(arguments: str, page: Path) -> str:
    file, _, text = arguments.partition(" ")
    lines = (ROOT / file).read_text().splitlines()
    source = f"[{file}]({os.path.relpath(ROOT / file, page.parent)}):\n\n" if text else ""
    language = "glsl" if file.endswith((".vert", ".frag")) else "json" if file.endswith(".json") else "cpp"
    return source + f"```{language}\n" + "\n".join(definition(lines, text) if text else lines) + "\n```\n"


def experiment(lesson: str) -> str:
    scene = json.loads(next(ROOT.glob(f"demos/lessons/??-{lesson}.json")).read_text())
    return textwrap.fill(scene["lesson"]["try_it"], 100, break_on_hyphens=False) + "\n"


def anchors_of(page: Path) -> list[str]:
    """As GitHub makes them from the headings."""
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)]


def values_of(schema: dict[str, Any]) -> str:
    if "anyOf" in schema:
        return values_of(schema["anyOf"][0])
    if "enum" in schema:
        return ", ".join(f"`{name}`" for name in schema["enum"])
    if "$ref" in schema:
        return "[{0}](#{0})".format(schema["$ref"].split("/")[-1])
    if schema.get("type") == "array":
        items = values_of(schema["items"]) if "items" in schema else "values"
        return f"{schema['maxItems']} × {items}" if "maxItems" in schema else f"list: {items}"
    if "minimum" in schema:
        return f"{schema['minimum']} to {schema['maximum']}" if "maximum" in schema else f"≥ {schema['minimum']}"
    return {"string": "text", "boolean": "true, false"}.get(schema.get("type", ""), str(schema.get("const", "number")))


def key_table(name: str) -> str:
    rows = ["| Key | Values | Default | Meaning |", "|---|---|---|---|"]
    for key, schema in json.loads(rasterlab("schema"))["definitions"][name]["properties"].items():
        default = schema.get("default")
        if isinstance(default, list) and len(default) == 3 and len(set(default)) == 1:
            default = default[0]
        shown = "" if default in (None, "") else "`" + json.dumps(default).strip('"') + "`"
        rows.append(f"| `{key}` | {values_of(schema)} | {shown} | {schema['description']} |")
    return "\n".join(rows) + "\n"


def renewed(page: Path) -> str:
    def fill(block: re.Match[str]) -> str:
        start, kind, arguments, end = block.groups()
        if kind == "output":
            return f"{start}```text\n{rasterlab(arguments).rstrip()}\n```\n{end}"
        if kind == "try":
            return start + experiment(arguments) + end
        return start + (code_block(arguments, page) if kind == "code" else key_table(arguments)) + end
    return BLOCK.sub(fill, page.read_text())


def faults(page: Path) -> Iterator[str]:
    text = page.read_text()
    if renewed(page) != text:
        yield "a generated block is stale; ./run docs renews it"
    for image, name in DIAGRAM.findall(text):
        if not (page.parent / image).exists() or (page.parent / image).read_text() != svg_of(name):
            yield f"{image} is stale; ./run docs renews it"
    for link in re.findall(r"\]\((?!https?:)([^)]+)\)", re.sub(r"```.*?```", "", text, flags=re.DOTALL)):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors_of(target)):
            yield f"dead link {link}"
    for block in re.findall(r"```sh\n(.*?)```", text, re.DOTALL):
        for arguments in re.findall(r"^\./run\b *(.*)", block, re.MULTILINE):
            word = arguments.split(" ")[0]
            # The script's own commands build things, and CI runs those.
            if not re.search(rf"^  {re.escape(word)}\)", (ROOT / "run").read_text(), re.MULTILINE):
                rasterlab(arguments)
    # A quoted file needs its side files, and is run where it lies.
    for scene in re.findall(r"(?<!-->\n)```json\n(.*?)```", text, re.DOTALL):
        with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
            print(scene, file=file, flush=True)
            rasterlab(f"render {file.name} -o scene.png")


def main() -> int:
    chosen = [Path(name).resolve() for name in sys.argv[3:]]
    pages = chosen or [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
    if sys.argv[1] == "renew":
        if not chosen:
            (ROOT / "docs/scene.schema.json").write_text(rasterlab("schema"))
        for page in pages:
            page.write_text(renewed(page))
            for image, name in DIAGRAM.findall(page.read_text()):
                (page.parent / image).write_text(svg_of(name))
            for arguments, image in PICTURE.findall(page.read_text()):
                rasterlab(f"{arguments} {shlex.quote(str(page.parent / image))}")
        return 0
    found = [f"{page.relative_to(ROOT)}: {fault}" for page in pages for fault in faults(page)]
    found += [f"the lesson {lesson.stem} has no page" for lesson in sorted(ROOT.glob("demos/lessons/*.json"))[1:]
              if not (ROOT / f"docs/lessons/{lesson.stem}.md").exists()]
    print("\n".join(found) or f"{len(pages)} pages hold")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
