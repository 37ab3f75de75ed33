import json
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from lab import PageTest, rasterlab


class RenderTargets(PageTest):
    name = "render_targets"

    def test_one_triangle_copies_a_texture_without_blur(self):
        texels = np.random.default_rng(53).integers(0, 256, (480, 640, 3), dtype=np.uint8)
        vertices = np.array([[-1, -1], [3, -1], [-1, 3]])
        mesh = {"positions": [[x * 4 / 3, y, 0] for x, y in vertices.tolist()], "uvs": ((vertices + 1) / 2).tolist(),
                "triangles": [[0, 1, 2]]}
        with tempfile.TemporaryDirectory() as folder:
            Image.fromarray(texels).save(Path(folder, "target.png"))
            scene = Path(folder, "copy.json")
            scene.write_text(json.dumps({
                "size": [640, 480], "camera": {"eye": [0, 0, 1], "target": [0, 0, 0], "height": 2},
                "settings": {"shading": "unlit", "filter": "bilinear"},
                "objects": [{"mesh": mesh, "material": {"diffuse": 1, "diffuse_map": "target.png"}}]}))
            history = json.loads(rasterlab("explain", scene, "--pixel", "0,0", "--json"))
            picture = rasterlab("render", scene, "-o", "out.png", output="out.png")
        uv = history["fragments"][0]["textures"][0]["uv"]
        np.testing.assert_allclose(uv, [0.5 / 640, 1 - 0.5 / 480], atol=1e-6)
        self.worked("0.00078 0.99896", uv)
        self.assertLessEqual(np.abs(picture - texels).max(), 1)

    def test_size_of_the_g_buffer(self):
        self.worked("48 99.5", [3 * 4 * 4, 48 * 1920 * 1080 / 1e6])
