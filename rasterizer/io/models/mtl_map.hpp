// The options and the file name that follow a map's keyword in an MTL file.
#pragma once

#include <rasterizer/io/models/model_source.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {

/// Up to `most` numbers, as many as follow.
std::vector<float> take_numbers(Words& words, std::size_t most);

class MtlMap {
 public:
  MtlMap() = default;
  MtlMap(Words& words, ModelSource& source);

  /// Empty if the material has no such map.
  const std::string& file() const { return file_; }
  float bump_multiplier() const { return bump_multiplier_; }
  bool names_channel() const { return channel_.has_value(); }

  /// With all its channels.
  TextureMap whole(ColorFormat format) const;

  /// As a map of one number, which is the image's luminance unless `-imfchan` says otherwise.
  TextureMap scalar() const;

 private:
  void read_option(const std::string& option, Words& words);

  ModelSource* source_ = nullptr;
  std::string file_;
  TextureMap placement_;
  std::optional<char> channel_;
  glm::vec2 base_and_gain_{0, 1};
  glm::bvec2 blends_{true};
  float bump_multiplier_ = 1;
};

}  // namespace rasterizer::detail
