"""Turns the book into web pages, with Pandoc.

    website.py FOLDER

It starts at the book's contents, and takes along all that is linked: the manual, images and source
files. A comment `<!-- figure: ATTRIBUTES -->` makes the next image the still picture of a live figure.
"""

import html
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from string import Template

ROOT = Path(__file__).resolve().parents[2]
BOOK = ROOT / "docs/lessons"
CONTENTS = BOOK / "README.md"
IMAGES = (".png", ".jpg", ".svg")
LANGUAGES = {".cpp": "cpp", ".hpp": "cpp", ".js": "javascript", ".json": "json", ".py": "python",
             ".sh": "bash", ".vert": "glsl", ".frag": "glsl"}
SECTION_WEIGHTS = {"questions": 0.3, "try-it": 0.5, "common-mistakes": 0.6, "worked-example": 0.8, "the-code": 0.8}
DIAGRAM = re.compile(r'<p><img src="([^"]*\.svg)" alt="([^"]*)"[^>]*></p>')
FIGURE = re.compile(r"<!-- figure: ([^\n]*?) -->\s*(?:<!-- picture:[^\n]*?-->\s*)?<p>(<img [^>]*>)</p>")


def address_of(file: Path) -> str:
    """All pages lie in one folder, beside the lab."""
    if file == CONTENTS:
        return "index.html"
    if file.suffix in IMAGES:
        return str(file.relative_to(BOOK)) if BOOK in file.parents else f"pictures/manual-{file.name}"
    if file.suffix == ".md" and file.parent != ROOT:
        return f"{file.stem}.html"
    return "source-" + "-".join(file.relative_to(ROOT).parts) + ".html"


def markdown_of(file: Path) -> str:
    if file.suffix == ".md":
        return file.read_text("utf-8")
    heading = f"# `{file.relative_to(ROOT)}`\n\n"
    if file.is_dir():
        return heading + "".join(f"- [`{inner.name}`]({inner})\n" for inner in sorted(file.iterdir()))
    return f"{heading}~~~~~~{LANGUAGES.get(file.suffix, 'text')}\n{file.read_text('utf-8')}~~~~~~\n"


def tightened(formula: re.Match[str]) -> str:
    """Pandoc lets every bracket stretch, and spaces a minus sign as a subtraction."""
    markup = re.sub(r"(<mo[^>]*>[=(,≤≈]</mo>)<mo>−", r'\1<mo form="prefix">−', formula[0])
    is_tall = re.search(r"<(mfrac|mtable|munder|msqrt)", markup)
    return markup if is_tall else markup.replace('stretchy="true"', 'stretchy="false"')


def typeset(file: Path) -> str:
    """Formulas become MathML, which needs no script. One that Pandoc cannot read is an error."""
    done = subprocess.run(["pandoc", "--from=gfm+tex_math_dollars", "--mathml", "--wrap=none", "--fail-if-warnings"],
                          input=markdown_of(file), capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        sys.exit(f"{file}: {done.stderr}")
    body = FIGURE.sub(r"<rasterlab-figure \1>\2</rasterlab-figure>", done.stdout)
    if "<!-- figure:" in body:
        sys.exit(f"{file}: a figure's comment is not followed by an image")
    body = re.sub(r"<annotation .*?</annotation>|<!--.*?-->", "", body, flags=re.DOTALL)
    body = re.sub(r"<math .*?</math>", tightened, body, flags=re.DOTALL)
    # What is wider than a phone scrolls by itself.
    body = re.sub(r'<math display="block".*?</math>', r'<span class="wide">\g<0></span>', body, flags=re.DOTALL)
    body = DIAGRAM.sub(r'<figure class="diagram"><a class="wide" href="\1" aria-label="Enlarge the diagram">'
                       r'<img src="\1" alt=""></a><figcaption>\2</figcaption></figure>', body)
    return re.sub(r"<table.*?</table>", r'<div class="wide">\g<0></div>', body, flags=re.DOTALL)


def with_addresses(body: str, file: Path, linked: list[Path]) -> str:
    """Points each link at its place on the site, and adds its file to `linked`."""
    def replace(link: re.Match[str]) -> str:
        target = (file.parent / link[2]).resolve()
        if not target.exists():
            sys.exit(f"{file}: dead link {link[2]}")
        linked.append(target)
        return link[1] + address_of(target)
    return re.sub(r'(<a href="|<img src=")(?!https?:)([^"#]+)', replace, body)


def plain(markup: str) -> str:
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def menu_for(file: Path) -> str:
    """The headings of the contents page, and the links that begin its lists' items."""
    menu = ""
    for heading, items in re.findall(r"^## (.*)\n((?:(?!## ).*\n)*)", CONTENTS.read_text("utf-8"), re.MULTILINE):
        links = ""
        for number, title, name in re.findall(r"^(?:- |(\d+\. ))\[(.*?)\]\((.*?)\)", items, re.MULTILINE):
            target = (BOOK / name).resolve()
            current = ' aria-current="page"' if target == file else ""
            links += f'<a href="{address_of(target)}"{current}>{number}{html.escape(title)}</a>\n'
        menu += f"<b>{html.escape(heading)}</b>\n{links}" if links else ""
    return menu


def lab_for(file: Path) -> str:
    has_scene = (ROOT / f"demos/lessons/{file.stem}.json").exists()
    return f"lab.html?lesson={file.stem[3:]}" if has_scene else "lab.html"


def with_link_to_lab(body: str, lab: str) -> str:
    """After the first paragraph of the experiment."""
    if "?" not in lab:
        return body
    link = f'<p class="try"><a class="start" href="{lab}">Try it in the lab</a></p>'
    return re.sub(r'<h2 id="try-it">.*?</p>', lambda start: start[0] + link, body, flags=re.DOTALL)


def terms_for(file: Path) -> str:
    """The glossary's names for what a lesson teaches."""
    rows = re.findall(r"^\| (.*?) \|.*\]\((.*?)\) \|$", (BOOK / "glossary.md").read_text("utf-8"), re.MULTILINE)
    return ", ".join(term for term, lesson in rows if BOOK / lesson == file)


def sections_of(body: str, title: str, file: Path) -> list[dict[str, str | float]]:
    """What the search looks through: all but the answers. A lesson's explanations weigh most."""
    body = re.sub(r"<details.*?</details>", "", body, flags=re.DOTALL)
    sections = re.findall(r'<h[12] id="(.*?)">(.*?)</h[12]>(.*?)(?=<h2 |\Z)', body, re.DOTALL)
    weight = 1 if file.name[0].isdigit() else 0.6
    terms = terms_for(file)
    return [{"page": title, "heading": plain(heading), "address": f"{address_of(file)}#{anchor}", "text": plain(text),
             "terms": terms, "weight": weight * SECTION_WEIGHTS.get(anchor, 1)} for anchor, heading, text in sections]


def main() -> None:
    site = Path(sys.argv[1])
    shutil.copytree(BOOK / "pictures", site / "pictures", dirs_exist_ok=True)
    shutil.copytree(BOOK / "diagrams", site / "diagrams", dirs_exist_ok=True)
    template = Template(Path(__file__).with_name("page.html").read_text("utf-8"))
    sections: list[dict[str, str | float]] = []
    done: set[Path] = set()
    waiting = [CONTENTS]
    while waiting:
        file = waiting.pop(0)
        if file in done:
            continue
        done.add(file)
        if file.suffix in IMAGES:
            shutil.copy(file, site / address_of(file))
            continue
        body = with_addresses(typeset(file), file, waiting)
        title = plain(body.partition("</h1>")[0])
        page = template.substitute(title=html.escape(title), menu=menu_for(file), lab=lab_for(file),
                                   body=with_link_to_lab(body, lab_for(file)))
        (site / address_of(file)).write_text(page, "utf-8")
        if file.suffix == ".md":
            sections += sections_of(body, title, file)
    (site / "search.json").write_text(json.dumps(sections, ensure_ascii=False), "utf-8")


if __name__ == "__main__":
    main()
