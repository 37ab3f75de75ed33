#pragma once

#include <rasterizer/shading/shader/varying_places.hpp>

namespace rasterizer::detail {

/// Reads the light that flat or Gouraud shading has carried to pixels, for the side that is seen.
template <class Real>
class CarriedValues {
 public:
  CarriedValues(const FragmentBatch<Real>& pixels, const VaryingPlaces& places)
      : front_(pixels.varyings.from(places.light.value_or(0))),
        back_(front_.from(places.per_side)),
        sides_(pixels.varyings.from(pixels.traits.side_at())) {
    Mask<Real> is_back = false;
    for (std::size_t i = 0; places.carries_back && i < pixels.count; ++i)
      is_back = is_back || sides_.get(i, 0) < 0.0f;
    has_backs_ = any(is_back);
  }

  RASTERIZER_INLINE Real get(std::size_t i, std::size_t k) const {
    if (!has_backs_) return front_.get(i, k);
    return select(sides_.get(i, 0) < 0.0f, back_.get(i, k), front_.get(i, k));
  }
  RASTERIZER_INLINE Vec3<Real> color(std::size_t i, std::size_t first) const {
    return {get(i, first), get(i, first + 1), get(i, first + 2)};
  }

 private:
  Rows<Real> front_, back_, sides_;
  bool has_backs_;
};

}  // namespace rasterizer::detail
