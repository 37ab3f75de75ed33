import numpy as np

from camera import unit
from lab import PageTest, changed
from ray_cast import Hit


def lit(scene, point, normal):
    """N.L, R.V, its power, and the red channel."""
    to_light = unit(scene["lights"][0]["position"] - point)
    n_l = normal @ to_light
    r_v = (2 * n_l * normal - to_light) @ unit(scene["camera"]["eye"] - point)
    return [n_l, r_v, r_v**50, 0.006 + 0.9 * (0.06 * n_l + 0.8 * r_v**50)]


class Shading(PageTest):
    name = "shading"

    def test_worked_example(self):
        hit = Hit(self.lesson.scene, 0)
        a, b, c = hit.vertices
        at_vertices = [lit(self.lesson.scene, p, n) for p, n in zip(hit.vertices, hit.normals)]
        self.worked("0.875 0.882 0.002 0.055", at_vertices[0])
        self.worked("0.822 0.596 0.000 0.050", at_vertices[1])
        self.worked("0.981 0.792 0.000 0.059", at_vertices[2])
        flat, phong = lit(self.lesson.scene, (a + b + c) / 3, unit(np.cross(b - a, c - a))), lit(
            self.lesson.scene, hit.P, hit.N
        )
        self.worked("0.900 0.963 0.151", flat[:3], self.lesson.pane("Flat").stepper("shading"))
        self.worked("0.16", flat[3], self.lesson.pane("Flat").stepper("shading"))
        self.worked("0.915 0.995 0.790", phong[:3], self.lesson.stepper("shading"))
        self.worked("0.62", phong[3], self.lesson.stepper("shading"))
        gouraud = self.lesson.pane("Gouraud").stepper("shading")
        self.worked("0.617 0.344 0.039", hit.barycentric, gouraud)
        self.worked("0.053", hit.barycentric @ [row[3] for row in at_vertices], gouraud)
        short = hit.barycentric @ hit.normals
        self.worked("0.959", np.linalg.norm(short))
        self.worked("0.000", lit(self.lesson.scene, hit.P, short)[2])
        self.worked("120", 15 * 8, under="The cost")
        picture = self.lesson.picture()
        self.assertAlmostEqual(changed(picture, picture[:1, :1]).sum(), 120000, delta=10000)

    def test_try_it(self):
        def peak(lesson):
            return lesson.pane("Gouraud").picture()[..., 0].max()

        vertex = Hit(self.lesson.scene, 0).vertices[2]
        to_eye = unit(self.lesson.scene["camera"]["eye"] - vertex)
        mirrored = vertex + 5 * (2 * (vertex @ to_eye) * vertex - to_eye)
        self.assertLess(peak(self.lesson), 100)
        self.assertGreater(peak(self.lesson.set("lights.0.position", mirrored.tolist())), 210)

        def difference(lesson):
            return np.abs(lesson.pane("Gouraud").picture() - lesson.pane("Phong").picture()).max()

        self.assertGreater(difference(self.lesson), 100)
        self.assertLess(difference(self.lesson.control("Tessellation", 128)), 20)
        self.assertIn("lighting evaluations", self.lesson.window("compare"))
