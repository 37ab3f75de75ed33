#include <tests/mesa/mesa.hpp>
#include <tests/support/lessons.hpp>
#include <tests/support/random.hpp>
#include <tests/support/scenes.hpp>

namespace test {
namespace {

// The two clip and snap differently, so a few pixels on edges may go to the other triangle.
TEST(Pipelines, AgreeWithMesaUnderRandomState) {
  for_random_cases(25, 6, [](Random& random, int size) -> std::string {
    Framebuffer frame(128, 96, {ColorFormat::linear8});
    const Mesa mesa(128, 96);
    for (int number = 0; number < 2; ++number) {
      const Mesh soup(random.soup(size, 1, 1.2f));
      const DrawState state = random_opengl_state(random);
      draw(frame, soup, kCutsThroughTheSoup, state);
      Mesa::set(state);
      Mesa::draw(soup, kCutsThroughTheSoup);
    }
    int wrong = pixels_apart(frame.color(), mesa.color(), 3);
    const Grid<std::uint8_t> stencil = mesa.stencil();
    for (std::size_t i = 0; i < stencil.values().size(); ++i)
      wrong += stencil.values()[i] != frame.stencil().values()[i] ? 1 : 0;
    return wrong <= 24 ? "" : std::to_string(wrong) + " pixels differ";
  });
}

ON_BOTH_PIPELINES(MesasLighting);

TEST_P(MesasLighting, AgreesWithMesaOnThreeKindsOfLight) {
  const Material plastic{.diffuse = {0.5f, 0.3f, 0.1f},
                         .specular = vec3(0.3f),
                         .shininess = 20,
                         .emissive = vec3(0.05f)};
  const Scene scene{
      .size = {160, 120},
      .camera = {.eye = {1, 2, 4}},
      .lights = {sun_at(40),
                 {.position = {-3, 2, 1},
                  .color = {0.1f, 0.3f, 0.8f},
                  .attenuation = {1, 0.1f, 0.05f}},
                 {.type = LightType::spot,
                  .position = {0, 4, 0},
                  .color = vec3(0.4f),
                  .cutoff = 80,
                  .exponent = 20}},
      .objects = {{shapes::torus(), plastic,
                   Placement{.scale = {1.4f, 0.9f, 1}, .rotate = {20, 0, 10}}.matrix()}},
      .settings = {.shading = Shading::gouraud, .specular = Highlight::blinn, .srgb = false}};
  const Mesa mesa(160, 120);
  Mesa::draw(scene);
  EXPECT_LE(pixels_apart(picture(scene), mesa.color(), 2), 5);
}

TEST(Diagnose, AcceptsMesasPictureAndAdmitsAnUnknownFault) {
  Scene scene =
      lesson("spaces", {"size=[128,96]", "shading=gouraud", "specular=blinn", "srgb=false",
                        "background=0", "objects.1.material.diffuse_map.scale=1"});
  const Mesa mesa(128, 96);
  Mesa::draw(scene);
  EXPECT_EQ(diagnose(scene, mesa.color()).verdict, "correct");
  scene.lights[0].position.x = -2;
  EXPECT_EQ(diagnose(scene, mesa.color()).verdict, "unknown");
}

}  // namespace
}  // namespace test
