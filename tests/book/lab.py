"""Drives rasterlab as a reader of the book would. RASTERLAB names the program."""

import copy
import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
NUMBER = re.compile(r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?")

# What the keys S, F, H and O change, in every lesson.
KEYBOARD = ("shading", "filter", "shadows", "overlay")


def rasterlab(*words, output=None):
    """What it prints, or else the file named `output` that it writes."""
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run([os.environ["RASTERLAB"], *map(str, words)], cwd=folder, capture_output=True,
                              encoding="utf-8")
        assert done.returncode == 0, f"rasterlab {words}: {done.stderr}"
        if output is None:
            return done.stdout
        if output.endswith(".txt"):
            return Path(folder, output).read_text("utf-8")
        return np.asarray(Image.open(Path(folder, output)).convert("RGB")).astype(int)


def numbers_in(text):
    return NUMBER.findall(re.sub(r"(?<=\d)(,|\{,\})(?=\d{3}\b)", "", text.replace("−", "-")))


def rounding_of(figure):
    """Half a unit of the last digit."""
    digits, _, exponent = figure.partition("e")
    return 0.5001 * 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))


def to_linear(levels):
    """Decodes 8-bit sRGB."""
    c = np.asarray(levels) / 255
    return np.where(c <= 0.04045, c / 12.92, ((c + 0.055) / 1.055) ** 2.4)


def to_level(light):
    """Encodes as sRGB, from 0 to 255, without rounding."""
    c = np.clip(light, 0, 1)
    return 255 * np.where(c <= 0.0031308, 12.92 * c, 1.055 * c ** (1 / 2.4) - 0.055)


def changed(a, b, by=8):
    """The mask of the pixels at which two pictures differ by more than so many levels."""
    return np.abs(a - b).max(axis=2) > by


class Lesson:
    """A lesson as it opens. Each action returns a changed copy."""

    def __init__(self, name):
        self.name = name
        self.scene = json.loads(next(ROOT.glob(f"demos/lessons/??-{name}.json")).read_text("utf-8"))
        self.pixel = tuple(self.scene["lesson"].get("pixel", ()))
        self.flags = []

    def with_flags(self, *flags):
        other = copy.copy(self)
        other.flags = [*self.flags, *flags]
        return other

    def set(self, key, value):
        """Changes any key. Use it for the mouse: `camera.eye` for an orbit, a light's place for a drag."""
        return self.with_flags("--set", f"{key}={value if isinstance(value, str) else json.dumps(value)}")

    def control(self, label, value):
        """Moves a control that is on screen beside the lesson's text, or one that has a key."""
        for entry in [*self.scene["lesson"].get("controls", []), *KEYBOARD]:
            name, _, key = entry.rpartition(": ")
            if label == (name or key.split(".")[-1].replace("_", " ")):
                return self.set(key, value)
        raise AssertionError(f"{self.name} shows no control named {label!r}")

    def mistake(self, name):
        return self.with_flags("--mistake", name)

    def pane(self, label):
        """One pane of the compare tab. Like the tab, it overrides the controls that came before."""
        panes = dict(entry.split(":", 1) for entry in self.scene["lesson"]["compare"])
        lesson = self
        for key, _, value in (word.partition("=") for word in panes[label].split()):
            is_flag = key in ("mistake", "pipeline", "buffer")
            lesson = lesson.with_flags(f"--{key}", value) if is_flag else lesson.set(key, value)
        return lesson

    def picture(self, *flags):
        """Indexed [y, x], in levels from 0 to 255."""
        return rasterlab("render", self.name, *self.flags, *flags, "-o", "out.png", output="out.png")

    def frame(self, number):
        return rasterlab("render", self.name, *self.flags, "--frames", f"{number}:{number}", "-o", "###.png",
                         output=f"{number:03}.png")

    def sky_towards(self, direction):
        """The levels of the environment in one direction."""
        camera = self.set("objects", []).set("camera.eye", [0, 0, 0]).set("camera.target", list(direction))
        return camera.picture("--size", "1x1")[0, 0]

    def explain(self, x, y):
        return json.loads(rasterlab("explain", self.name, *self.flags, "--pixel", f"{x},{y}", "--json"))

    def history(self, x, y):
        """The sentences that the stepper has for each of a pixel's fragments."""
        return rasterlab("explain", self.name, *self.flags, "--pixel", f"{x},{y}")

    def lighting_evaluations(self):
        """The count above each pane of the compare tab."""
        return [int(n.replace(",", "")) for n in re.findall(r"([\d,]+) lighting evaluations", self.window("compare"))]

    def written(self, x, y):
        """The last fragment that passed the tests there."""
        return [f for f in self.explain(x, y)["fragments"] if f["outcome"] == "written"][-1]

    def window(self, tab, keys="", *flags):
        """The text on screen after the input, which is written as for --keys."""
        return rasterlab(tab, self.name, *self.flags, *flags, "--keys", keys, "--screenshot", "out.txt",
                         output="out.txt")

    def stepper(self, stage, pixel=None, keys=""):
        """The text of one stage, at the lesson's own pixel unless another is given. C hides the source."""
        return self.window("step", f"c {keys}", "--stage", stage, *(("--pixel", "%d,%d" % pixel) if pixel else ()))


class PageTest(unittest.TestCase):
    """The test of one page. `name` is its file's, without the number."""

    name = ""

    @property
    def lesson(self):
        return Lesson(self.name)

    def worked(self, figures, values, screen=None, under="Worked example"):
        """Under that heading the page has these figures, with their signs and in this order. They are the
        values rounded, and the text `screen` shows them too."""
        page = next(ROOT.glob(f"docs/lessons/??-{self.name}.md")).read_text("utf-8")
        prose = re.sub(r"<!-- (code|output):.*?<!-- end -->", "", page, flags=re.DOTALL)
        on_page = iter(numbers_in(prose.split(f"\n## {under}\n")[1].split("\n## ")[0]))
        for figure, value in zip(figures.split(), np.ravel(values), strict=True):
            self.assertIn(figure, on_page, f"of {figures}, it is not next under '{under}'")
            self.check_figure(figure, value, screen)

    def check_figure(self, figure, value, screen):
        self.assertAlmostEqual(float(figure), value, delta=rounding_of(figure))
        if screen is not None:
            # The screen may round otherwise, but not by more than one digit more coarsely.
            shown = any(abs(float(n) - value) <= max(rounding_of(n), rounding_of(figure))
                        and (rounding_of(n) < 11 * rounding_of(figure) or float(n) == float(figure))
                        for n in numbers_in(screen))
            self.assertTrue(shown, f"{figure} is not on screen:\n{screen}")
