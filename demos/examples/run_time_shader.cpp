// A shader whose varyings are chosen while the program runs. With the argument "uv" it draws
// lines of equal u and v, and otherwise of equal x, y and z. Derivatives keep them a pixel wide.
#include <string_view>

#include <rasterizer/io/image_file.hpp>
#include <rasterizer/rasterizer.hpp>

using namespace rasterizer;

class Contours final : public AnyShader {
 public:
  Contours(const glm::mat4& mvp, bool of_uvs)
      : AnyShader({.layout = {of_uvs ? 2U : 3U}, .whole_quads = true}),
        mvp_(mvp),
        of_uvs_(of_uvs) {}

  std::vector<VaryingName> varying_names() const override {
    return {{of_uvs_ ? "uv" : "position", {0, traits().layout.count}}};
  }

  void vertices(const VertexBatch<float>& batch) const override { place(batch); }
  void vertices(const VertexBatch<Lanes>& batch) const override { place(batch); }
  void fragments(const FragmentBatch<float>& batch) const override { paint(batch); }
  void fragments(const FragmentBatch<Lanes>& batch) const override { paint(batch); }

 private:
  template <class Real>
  void place(const VertexBatch<Real>& batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) {
      const Vertex<Real> in = batch.vertex(i);
      batch.clip_positions[i] = transform(mvp_, in.position);
      of_uvs_ ? batch.varyings.set(i, 0, in.uv) : batch.varyings.set(i, 0, in.position);
    }
  }

  template <class Real>
  void paint(const FragmentBatch<Real>& batch) const {
    for (std::size_t i = 0; i < batch.count; ++i) {
      Real paper = 1.0f;
      for (std::size_t k = 0; k < traits().layout.count; ++k) {
        const auto wave = [&](std::size_t j) { return sin(30.0f * batch.varyings.get(j, k)); };
        paper = min(paper, abs(wave(i)) / max(length(batch.derivatives(i, wave)), 1e-6f));
      }
      batch.colors[i] = {Vec3<Real>(paper), Real(1.0f)};
    }
  }

  glm::mat4 mvp_;
  bool of_uvs_;
};

int main(int count, char** arguments) {
  const Camera camera{.eye = {0, 2.5f, 3}};
  Framebuffer frame(640, 480);
  const bool of_uvs = count > 1 && std::string_view(arguments[1]) == "uv";
  frame.draw(shapes::torus(), Contours(camera.view_projection(frame.aspect()), of_uvs));
  save_png("run_time_shader.png", frame.color());
}
