#include <rasterizer/io/image_file.hpp>
#include <rasterizer/io/images/decode.hpp>
#include <tests/support/models.hpp>
#include <tests/support/random.hpp>

namespace test {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using Images = Models;

Rgba8 last_pixel(const std::string& file) {
  const Image image = detail::decode_image(file, "a", ColorFormat::srgb8);
  return image.rgba8(image.width() - 1, image.height() - 1);
}

TEST_F(Images, ComeBackAsTheyWereSavedOrAreRefused) {
  const Image image = patterns::bricks({.size = 17});
  for (const char* name : {"a.png", "a.bmp", "a.tga", "a.ppm", "a.text.ppm"}) {
    save_image(folder / name, image);
    EXPECT_TRUE(load_image(folder / name) == image) << name;
    const std::string bytes = folder.read(name);
    EXPECT_THAT(
        error_of([&] { load_image(folder.write(name, bytes.substr(0, bytes.size() / 2))); }),
        HasSubstr(name));
  }
  EXPECT_EQ(
      load_image(folder.write("a.hdr",
                              "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x40\x20\x83"))
          .get(0, 0),
      vec4(4, 2, 1, 1));
  EXPECT_THAT(error_of([&] {
                load_image(folder.write(
                    "a.hdr", "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 16000 +X 16000\n"));
              }),
              HasSubstr("too short"));
}

TEST_F(Images, PpmAndPgmAreReadAtAnyMaximumAndEncoding) {
  const std::string text = "P3 # mine\r\n1 1\r\n5\r\n5 2 0\r\n";
  std::string wide = "\xff\xfe";
  for (const char c : text) wide += {c, '\0'};
  for (const std::string& file :
       {text, wide, "\xef\xbb\xbf" + text, "P3 1 1 1000 1000 400 0"s, "P6 1 1 255\n\xff\x66\0"s,
        "P6\n1 1\n65535\n\xff\xff\x66\x66\0\0"s})
    EXPECT_EQ(last_pixel(file), Rgba8(255, 102, 0, 255)) << file;
  for (const std::string& file :
       {"P2 2 1 15 0 6\n"s, "P5 2 1 255\n\n\x66"s, "P5\r\n2 1\r\n255\r\n\r\n\x66"s})
    EXPECT_EQ(last_pixel(file), Rgba8(102, 102, 102, 255)) << file;
}

TEST_F(Images, PpmIsRefusedWithTheCause) {
  const auto why = [](const std::string& file) { return error_of([&] { last_pixel(file); }); };
  EXPECT_THAT(why("P3 2 1 255 0 0 0 0 256 0"), HasSubstr("pixel 1,0 has the sample \"256\""));
  EXPECT_THAT(why("P3 1 1 255 0.5 0 0"), HasSubstr("whole number"));
  EXPECT_THAT(why("P3 2 1 255 100 100 100 100"), HasSubstr("cut short"));
  EXPECT_THAT(why("P3 1 1 255 0 0 0 0 0 0"), HasSubstr("more samples"));
  EXPECT_THAT(why("DDS and more"), HasSubstr("DDS images"));
}

TEST_F(Images, PpmAndPgmAreWrittenAsTheFormatSays) {
  Image image(1, 1);
  image.bytes()(0, 0) = {255, 0, 0, 255};
  save_image(folder / "a.text.ppm", image);
  EXPECT_EQ(folder.read("a.text.ppm"), "P3\n1 1\n255\n255 0 0\n");
  save_image(folder / "a.pgm", image);
  EXPECT_EQ(folder.read("a.pgm"), "P5\n1 1\n255\n\x7f");  // A luminance of 0.2126, encoded.
}

// Saving and loading would agree with each other even if both were upside down, or swapped red and
// blue. A PPM file starts with the top row. A TGA file by default starts with the bottom row, in
// the order blue, green, red.
TEST_F(Images, HaveTheirFormatsOrderOfRowsAndChannels) {
  const std::string tga = "\0\0\2\0\0\0\0\0\0\0\0\0\1\0\2\0\x18\0"s + "\1\2\3\4\5\6";
  const Image image = load_image(folder.write("a.tga", tga));
  EXPECT_EQ(image.rgba8(0, 0), Rgba8(6, 5, 4, 255));
  EXPECT_EQ(image.rgba8(0, 1), Rgba8(3, 2, 1, 255));
  save_image(folder / "a.ppm", image);
  EXPECT_EQ(folder.read("a.ppm"), "P6\n1 2\n255\n\6\5\4\3\2\1");
}

TEST_F(Images, KeepSixteenBits) {
  const std::string file = "P5 1 1 65535\n\x80\x41";
  const float value = 0x8041 / 65535.0f;
  EXPECT_FLOAT_EQ(detail::decode_texture(file, "a", ColorFormat::linear8).texel(0, 0, 0).r, value);
  EXPECT_NEAR(detail::decode_texture(file, "a", ColorFormat::srgb8).texel(0, 0, 0).r,
              decode_srgb(value), 2e-5f);
  save_image(folder / "b.pgm", load_image(folder.write("a.pgm", file), ColorFormat::float32));
  EXPECT_EQ(folder.read("b.pgm"), "P5\n1 1\n65535\n\x80\x41");
  EXPECT_EQ(load_image(folder / "a.pgm").format(), ColorFormat::srgb8);
}

TEST_F(Images, WebpIsRead) {
  // One pixel, lossless, as libwebp writes it.
  const std::string file =
      "\x52\x49\x46\x46\x1c\x00\x00\x00\x57\x45\x42\x50\x56\x50\x38\x4c\x10\x00\x00\x00\x2f\x00\x00\x00\x00\x07\x50\xb3\xfe\x47\xff\x03\x11\xd1\xff\x00"s;
  EXPECT_EQ(last_pixel(file), Rgba8(255, 102, 0, 255));
  EXPECT_THAT(error_of([&] { last_pixel(file.substr(0, 30)); }), HasSubstr("cut short"));
}

TEST_F(Images, ComeBackFromATextureAndAreEncodedSideBySide) {
  Random random(4);
  for (const ColorFormat format :
       {ColorFormat::srgb8, ColorFormat::linear8, ColorFormat::float32}) {
    const Image image = noise_image(random, 37, 21, format);
    EXPECT_TRUE(Texture(image).image() == image);
    const std::vector<std::pair<std::filesystem::path, const Image*>> both{{"a.png", &image},
                                                                           {"a.ppm", &image}};
    EXPECT_THAT(encode_images(both),
                testing::ElementsAre(encode_image("a.png", image), encode_image("a.ppm", image)));
  }
}

TEST_F(Images, OfAModelAreDecodedSideBySideWithOneWarningForEachFault) {
  std::string library = "newmtl bad\nmap_Kd bad.png\nnewmtl absent\nmap_Kd absent.png\n";
  std::string model = "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\n";
  folder.write("bad.png", "\x89PNG");
  for (int side = 1; side <= 9; ++side) {
    const std::string name = std::to_string(side);
    save_image(folder / (name + ".png"), Image(side, side));
    library.append("newmtl m").append(name).append("\nmap_Kd ").append(name).append(".png\n");
    model.append("usemtl m").append(name).append("\nf 1/1 2/1 3/1\n");
  }
  folder.write("a.mtl", library);
  std::vector<std::string> heard;
  const Model loaded =
      load_model(folder.write("a.obj", model),
                 {.warn = [&](const std::string& line) { heard.push_back(line); }});
  ASSERT_EQ(loaded.objects.size(), 9);
  for (int side = 1; const Object& object : loaded.objects)
    EXPECT_EQ(object.material.diffuse_map.texture.size().x, side++);
  EXPECT_THAT(heard,
              testing::IsSupersetOf({HasSubstr("a.mtl:2: drawing without the image \"bad.png\""),
                                     HasSubstr("a.mtl:4: cannot find the image \"absent.png\"")}));
  EXPECT_EQ(
      std::ranges::count_if(
          heard, [](const std::string& line) { return line.find(".png") != std::string::npos; }),
      2);
}

}  // namespace
}  // namespace test
