// The three stages of the built-in shader. Flat, Gouraud and Phong shading run the same lighting,
// each in another stage: for triangles, for vertices, or for fragments.
#include <rasterizer/geometry/normals.hpp>
#include <rasterizer/geometry/tangents.hpp>
#include <rasterizer/shading/shader/built_in_shader.hpp>
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

/// Room for the positions of points that are lit, where they are not varyings.
template <class Real>
struct Positions {
  PerElement<Vec3<Real>> values;
  Rows<Real> rows() { return {reinterpret_cast<float*>(values.data()), 3}; }
};

/// Lights vertices or faces, and leaves in their varyings what the pixels need of that.
template <class Real>
void light_into_varyings(Surfaces<Real>& here, Rows<Real> out) {
  Illuminator<Real> lights(here);
  const CarriedLight carried = here.shader.places.carried;
  if (carried == CarriedLight::each_light) return lights.store_lights(out);

  PerElement<Vec4<Real>> colors;
  if (carried == CarriedLight::color) {
    lights.illuminate(colors.data(), colors.data());
  } else {
    // On a white surface with no light of its own, the equation's terms are the two sums.
    here.diffuse = glm::vec3(1);
    here.specular.set(Vec3<Real>(1.0f));
    here.ambient.set(Vec3<Real>(0.0f));
    here.emissive.set(Vec3<Real>(0.0f));
    PerElement<Vec4<Real>> highlights;
    std::fill_n(highlights.begin(), here.count, Vec4<Real>(0.0f));
    lights.illuminate(colors.data(), highlights.data());
    for (std::size_t i = 0; i < here.count; ++i) out.set(i, 3, xyz(highlights[i]));
  }
  for (std::size_t i = 0; i < here.count; ++i) out.set(i, 0, xyz(colors[i]));
}

template <class Real>
RASTERIZER_FLATTEN void shade_vertices(const Uniforms& shader, const VertexBatch<Real>& in) {
  const VaryingPlaces& places = shader.places;
  const Details& details = *shader.details;
  const MeshData& mesh = in.mesh;
  const Rows<Real> out = in.varyings;
  const bool is_lit_here = shader.mode->lit_at == LitAt::vertex;
  Positions<Real> positions;
  Surfaces<Real> here(shader, in.count, positions.rows());

  const auto for_each_if = [count = in.count](bool is_needed, auto work) {
    for (std::size_t i = 0; is_needed && i < count; ++i) work(i);
  };
  const auto pass_on = [&](VaryingPlaces::Place place, auto value_of) {
    for_each_if(place.has_value(), [&](std::size_t i) { out.set(i, *place, value_of(i)); });
  };

  for_each_if(true, [&](std::size_t i) { positions.values[i] = in.attribute(i, mesh.positions); });
  pass_on(places.object_position, [&](std::size_t i) { return positions.values[i]; });
  for_each_if(true, [&](std::size_t i) {
    in.clip_positions[i] = transform(shader.mvp, positions.values[i]);
    here.positions.set(i, 0, xyz(transform(shader.model, positions.values[i])));
  });
  for_each_if(places.normal || is_lit_here, [&](std::size_t i) {
    here.normal[i] = normalize(transform(shader.normal_matrix, in.attribute(i, mesh.normals)));
  });

  pass_on(places.position, [&](std::size_t i) { return here.position(i); });
  pass_on(places.normal, [&](std::size_t i) { return here.normal[i]; });
  pass_on(places.uvs[0], [&](std::size_t i) {
    return in.attribute(i, mesh.uvs) * details.uv_scale + details.uv_offset;
  });
  pass_on(places.uvs[1], [&](std::size_t i) { return in.attribute(i, mesh.light_uvs); });
  pass_on(places.color, [&](std::size_t i) { return in.attribute(i, mesh.colors); });
  pass_on(places.tangent, [&](std::size_t i) {
    const Vec4<Real> tangent = in.attribute(i, mesh.tangents);
    return Vec4<Real>(transform(glm::mat3(shader.model), xyz(tangent)),
                      tangent.w * shader.handedness);
  });
  // Lines and points have no triangle stage to set these.
  const VaryingLayout::Range flat = places.traits.layout.flat;
  for_each_if(!mesh.lines.empty() || !mesh.points.empty() || std::same_as<Real, float>,
              [&](std::size_t i) {
                for (std::size_t k = flat.first; k < flat.end(); ++k) out.set(i, k, 0.0f);
              });
  if (!is_lit_here) return;

  light_into_varyings(here, out.from(*places.light));
  if (!places.carries_back) return;
  // A vertex cannot know which side of a triangle will be seen, so both are lit.
  for (std::size_t i = 0; i < in.count; ++i) here.normal[i] = -here.normal[i];
  light_into_varyings(here, out.from(*places.light + places.per_side));
}

template <class Real>
RASTERIZER_FLATTEN void shade_triangles(const Uniforms& shader, const TriangleBatch<Real>& in) {
  const VaryingPlaces& places = shader.places;
  Positions<Real> centroids;
  Surfaces<Real> here(shader, in.count, centroids.rows());

  for (std::size_t i = 0; i < in.count; ++i) {
    const Vec3<Real> a = in.template get<3>(i, 0, *places.position);
    const Vec3<Real> b = in.template get<3>(i, 1, *places.position);
    const Vec3<Real> c = in.template get<3>(i, 2, *places.position);
    const Real side = select(in.front_facing[i], Real(shader.handedness), -shader.handedness);
    here.positions.set(i, 0, (a + b + c) * (1.0f / 3));
    here.normal[i] = facing(face_normal(a, b, c), side);

    if (places.face_normal) in.flat.set(i, *places.face_normal, here.normal[i]);
    if (places.slopes) {
      const std::size_t at = *places.uvs[shader.material().bump_map.uv_set == 1 ? 1 : 0];
      const auto uv = [&](std::size_t vertex) { return in.template get<2>(i, vertex, at); };
      const auto [per_u, per_v] = surface_slopes<Real>(b - a, uv(1) - uv(0), c - a, uv(2) - uv(0));
      in.flat.set(i, *places.slopes, per_u);
      in.flat.set(i, *places.slopes + 3U, per_v);
    }
  }
  if (shader.mode->lit_at == LitAt::face) light_into_varyings(here, in.flat.from(*places.light));
}

/// The illumination equation, with sums from this stage or from an earlier one.
template <class Real>
void illuminate_pixels(Illuminator<Real>& lights) {
  const Surfaces<Real>& here = lights.here;
  const CarriedLight carried = here.shader.places.carried;
  if (carried == CarriedLight::color || carried == CarriedLight::sums) {
    const CarriedValues<Real> light(*here.pixels, here.shader.places);
    return here.set_colors([carried, light](std::size_t i, const Surface<Real>& surface) {
      if (carried == CarriedLight::color) return light.color(i, 0);
      return combine(surface, {light.color(i, 0), light.color(i, 3)});
    });
  }
  lights.illuminate(here.pixels->colors, here.pixels->colors);
}

template <class Real>
RASTERIZER_FLATTEN void shade_fragments(const Uniforms& shader, const FragmentBatch<Real>& pixels) {
  const Surfaces<Real> here(shader, pixels);
  Illuminator<Real> lights(here);
  shader.mode->coloring != nullptr ? (*shader.mode->coloring)(lights) : illuminate_pixels(lights);
  for (std::size_t i = 0; pixels.traits.may_discard && i < pixels.count; ++i)
    pixels.discard(i, here.base[i].w < shader.alpha_cutoff);
}

class BuiltInShader final : public AnyShader {
 public:
  BuiltInShader(const Uniforms& uniforms, InlinedLoop loop)
      : AnyShader(with_loop(uniforms.places.traits, loop)), uniforms_(uniforms), loop_(loop) {}

  std::vector<VaryingName> varying_names() const override { return uniforms_.places.names(); }

  void vertices(const VertexBatch<float>& batch) const override {
    shade_vertices(uniforms_, batch);
  }
  void vertices(const VertexBatch<Lanes>& batch) const override {
    shade_vertices(uniforms_, batch);
  }
  void triangles(const TriangleBatch<float>& batch) const override {
    shade_triangles(uniforms_, batch);
  }
  void triangles(const TriangleBatch<Lanes>& batch) const override {
    shade_triangles(uniforms_, batch);
  }
  void fragments(const FragmentBatch<float>& batch) const override {
    shade_fragments(uniforms_, batch);
  }
  void fragments(const FragmentBatch<Lanes>& batch) const override {
    shade_fragments(uniforms_, batch);
  }
  void run_inlined_loop(const FragmentTask& task) const override { loop_(uniforms_, task); }

  const AnyShader& keep_in(Arena& arena) const override {
    auto& copy = arena.make<BuiltInShader>(*this);
    if (uniforms_.has_details) copy.uniforms_.details = &arena.make<Details>(*uniforms_.details);
    return copy;
  }

 private:
  static ShaderTraits with_loop(ShaderTraits traits, InlinedLoop loop) {
    traits.has_inlined_loop = loop != nullptr;
    if (loop != nullptr) traits.most_packets_that_wait = 0;
    return traits;
  }

  Uniforms uniforms_;
  InlinedLoop loop_;
};

}  // namespace

void draw_in_mode(const ShadedDraw& draw, const ShadingMode& mode) {
  const auto draw_with = [&](const Details* details) {
    const Uniforms uniforms(draw, mode, details);
    draw.frame.draw(draw.mesh, BuiltInShader(uniforms, inlined_loop_for(uniforms)), draw.state);
  };
  if (!Details::are_needed(draw)) return draw_with(nullptr);
  const Details details(draw, mode);
  draw_with(&details);
}

}  // namespace rasterizer::detail
