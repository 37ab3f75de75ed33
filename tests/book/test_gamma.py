import numpy as np

from lab import PageTest, to_level, to_linear


class Gamma(PageTest):
    name = "gamma"

    def test_worked_example(self):
        self.worked("0.735", to_level(0.5) / 255)
        self.worked("188", to_level(0.5))
        self.worked("0.216", to_linear(128))
        self.worked("0.127 0.255 138", [to_linear(100), 2 * to_linear(100), to_level(2 * to_linear(100))],
                    under="Questions")
        for label, level in (("In linear light", 188), ("On the levels", 128)):
            picture = self.lesson.pane(label).picture()
            np.testing.assert_allclose(picture[80, 240], [level, level, 0], atol=1)
            np.testing.assert_allclose(picture[240, 240], level, atol=1)

    def test_try_it(self):
        def darkest(label):
            return min(
                to_linear(self.lesson.control("Green opacity", k / 4).pane(label).picture()[80, 240]).sum()
                for k in range(5)
            )

        self.assertAlmostEqual(darkest("In linear light"), 1, delta=0.02)
        self.assertLess(darkest("On the levels"), 0.5)
        light = to_linear(self.lesson.pane("In linear light").picture()[176:304, :, 0])
        self.assertAlmostEqual(light[:, 16:144].mean(), light[:, 176:304].mean(), delta=0.02)
