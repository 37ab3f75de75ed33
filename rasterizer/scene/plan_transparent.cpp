// Blending depends on the order, so transparent objects are drawn last, and from far to near.
#include <algorithm>
#include <cmath>

#include <rasterizer/scene/planner.hpp>
#include <rasterizer/shading/plain.hpp>
#include <rasterizer/shading/smoke.hpp>

namespace rasterizer::detail {
namespace {

/// Blending has left only alpha of a highlight, but glass mirrors as much however clear it is.
constexpr Blend kAddTheRest{{BlendFactor::one_minus_source_alpha, BlendFactor::one},
                            kBlendAdd.alpha};

Mesh in_order(const Mesh& mesh, std::span<const std::uint32_t> order) {
  MeshData data = mesh.data();
  for (std::size_t k = 0; k < order.size(); ++k)
    data.triangles[k] = mesh.data().triangles[order[k]];
  return Mesh(std::move(data));
}

}  // namespace

void Planner::sort_transparent_object(std::size_t object, const glm::mat4& view) {
  const Object& own = scene_.objects[object];
  const float z = transform(view * own.transform, own.mesh.bounds().center()).z;
  plan_.far_to_near.emplace_back(std::isnan(z) || !settings_.sort_transparent ? 0 : z, object);
}

/// Those that have been sorted since the last call.
void Planner::add_transparent_objects(const glm::mat4& view, const StencilState& where) {
  std::ranges::sort(plan_.far_to_near);
  for (const auto& [z, object] : plan_.far_to_near) {
    const Material& material = scene_.objects[object].material;
    const glm::mat4& model = plan_.objects.model(object);
    DrawState state = state_of(object, material);
    state.stencil = where;
    if (is_mirroring(view) != is_mirroring(view_)) state.front_face = reversed(state.front_face);
    const auto add_surface = [&](DrawKind kind, const Blend& blend) {
      PlannedDraw draw{kind, object, state, plan_.objects.mesh(object), model};
      draw.state.blend = blend;
      add(std::move(draw));
    };

    if (material.shader) {
      add_blended_surfaces(object, view, state);
      continue;
    }
    if (material.smoke > 0) {
      state.cull = Cull::none;
      add({DrawKind::smoke, object, state, smoke_slices(),
           model * facing_slices(model, plan_.passes.back().context.viewpoint)});
    } else if (material.absorption != glm::vec3(0)) {
      DrawState dimming = HaloPainter::kState;
      dimming.stencil = where;
      add({DrawKind::halo, object, dimming, screen_triangle(), model});
      add_surface(DrawKind::gloss, kBlendAdd);
    } else if (material.transmission) {
      add_surface(DrawKind::tint, kBlendMultiply);
      if (material.opacity > 0) add_blended_surfaces(object, view, state);
      if (settings_.shading != Shading::normals && settings_.shading != Shading::gooch)
        add_surface(DrawKind::gloss, kAddTheRest);
    } else {
      add_blended_surfaces(object, view, state);
    }
  }
  plan_.far_to_near.clear();
}

/// A mesh can lie over itself, so its own triangles go from far to near too.
void Planner::add_blended_surfaces(std::size_t object, const glm::mat4& view, DrawState state) {
  PlannedDraw draw{DrawKind::shaded, object, state, plan_.objects.mesh(object),
                   plan_.objects.model(object)};
  if (settings_.sort_transparent) {
    const std::span<const std::uint32_t> order = plan_.sorter.far_to_near(
        draw.mesh.data(), view * draw.model, !scene_.camera.height,
        state.cull == Cull::back ? std::optional(state.front_face) : std::nullopt);
    if (!std::ranges::is_sorted(order)) {
      draw.mesh = in_order(draw.mesh, order);
      draw.unsorted = std::make_shared<std::vector<std::uint32_t>>(order.begin(), order.end());
    }
  }
  add(std::move(draw));
}

}  // namespace rasterizer::detail
