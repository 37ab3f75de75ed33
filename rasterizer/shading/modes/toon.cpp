// Phong's reflection, in a few bands.
#include <rasterizer/shading/shader/illuminator.hpp>

namespace rasterizer::detail {
namespace {

template <class Real>
bool toon_reflection(Illuminator<Real>& batch) {
  if (!kPhongReflection(batch)) return false;
  for (std::size_t i = 0; i < batch.count; ++i) {
    const Reflection<Real> smooth{batch.diffuse[i],
                                  batch.shines(i) ? batch.specular[i] : Real(0.0f)};
    const Reflection<Real> banded = toon(smooth, max(batch.shader.style.bands, 1));
    batch.diffuse[i] = banded.diffuse;
    batch.specular[i] = banded.specular;
  }
  return true;
}

}  // namespace

const ReflectionModel kToonReflection{toon_reflection<float>, toon_reflection<Lanes>};

}  // namespace rasterizer::detail
