import numpy as np

from camera import depth_at
from lab import PageTest, changed, to_level
from ray_cast import Hit, hits_at
from shadow_rays import count_at, volume_crossings


class StencilShadows(PageTest):
    name = "stencil_shadows"

    def test_worked_example(self):
        def depths(x, y):
            return depth_at(
                np.array(
                    [
                        *(t for t, _ in volume_crossings(self.lesson.scene, 1, x, y)),
                        Hit(self.lesson.scene, 0, (x, y)).distance,
                    ]
                )
            )

        lit, dark = self.lesson.history(260, 240), self.lesson.history(240, 288)
        self.worked("0.99042 0.98696 0.98968", np.roll(depths(260, 240), 1), lit)
        self.worked("0.98863 0.98721 0.99014", np.roll(depths(240, 288), 1), dark)
        self.assertEqual([count_at(self.lesson, 260, 240), count_at(self.lesson, 240, 288)], [0, 1])
        cosine = Hit(self.lesson.scene, 0).L[1]
        self.worked("0.873", cosine, self.lesson.stepper("shading"))
        self.worked("0.236", 0.27 * cosine, self.lesson.stepper("shading"))
        self.worked("0.281", 0.045 + 0.27 * cosine)
        red = self.lesson.picture()[..., 0]
        np.testing.assert_allclose([red[240, 260], red[288, 240]], to_level([0.045 + 0.27 * cosine, 0.045]), atol=1)

    def test_try_it(self):
        moved = self.lesson.control("Light", [-4, 2, 0])
        ring = [
            (x, y) for x, y in ((362, 170), (420, 140), (470, 230), (495, 200)) if hits_at(self.lesson.scene, 2, x, y)
        ]
        self.assertLessEqual({1, 2}, {count_at(moved, *pixel) for pixel in ring})
        picture = moved.picture()
        np.testing.assert_allclose([picture[y, x, 0] for x, y in ring], to_level(0.85 * 0.15), atol=1)
        self.assertFalse(changed(moved.picture(), moved.control("Two passes", True).picture(), 0).any())
