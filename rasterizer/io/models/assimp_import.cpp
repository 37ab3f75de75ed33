#include <algorithm>
#include <cstring>
#include <mutex>

#include <assimp/DefaultLogger.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/postprocess.h>

#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/assimp_import.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

class Relay : public Assimp::Logger {
 public:
  explicit Relay(std::vector<std::string>& warnings) : warnings_(warnings) {}
  bool attachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }
  bool detachStream(Assimp::LogStream* /*stream*/, unsigned /*severity*/) override { return false; }

 private:
  void OnDebug(const char* /*message*/) override {}
  void OnVerboseDebug(const char* /*message*/) override {}
  void OnInfo(const char* /*message*/) override {}
  void OnWarn(const char* message) override {
    if (warnings_.size() < 1000) warnings_.emplace_back(message);
  }
  void OnError(const char* message) override { OnWarn(message); }

  std::vector<std::string>& warnings_;
};

class SideFiles : public Assimp::IOSystem {
 public:
  SideFiles(std::string name, std::string bytes, const ModelSource& source) : source_(source) {
    files_[std::move(name)] = std::move(bytes);
  }
  bool Exists(const char* name) const override {
    return files_.contains(name) || source_.find(name);
  }
  char getOsSeparator() const override { return '/'; }
  void Close(Assimp::IOStream* stream) override { delete stream; }

  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    if (!Exists(name)) return nullptr;
    if (!files_.contains(name)) files_[name] = read_file(*source_.find(name));
    const std::string& bytes = files_[name];
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes.data()),
                                      bytes.size());
  }

 private:
  const ModelSource& source_;
  std::map<std::string, std::string> files_;
};

/// Assimp takes the text of an STL file only as plain as it can be.
std::string tidy_stl(std::string bytes, ModelSource& source) {
  constexpr std::size_t kHeader = 84;
  constexpr std::size_t kFacet = 50;
  std::size_t claimed = 0;
  for (std::size_t k = 4; bytes.size() >= kHeader && k > 0; --k)
    claimed = claimed << 8 | static_cast<unsigned char>(bytes[kHeader - 5 + k]);
  const std::size_t size = kHeader + claimed * kFacet;
  if (size == bytes.size()) return bytes;

  std::string text = lower_case(decode_text(bytes));
  if (text.find("vertex") == std::string::npos) {
    if (size > bytes.size())
      source.fail("the file is too short for the " + std::to_string(claimed) +
                  " triangles that it claims");
    return bytes.substr(0, size);
  }
  std::string tidy;
  Lines lines(text);
  while (const auto line = lines.next()) {
    Words words(*line);
    if (words.peek().empty()) continue;
    if (words.peek() == "solid") words = Words("solid model");
    source.set_line(lines.number());
    // It would read a word that is not a number as its first digits.
    if (Words numbers = words; numbers.next() == "vertex") {
      for (int k = 0; k < 3; ++k) {
        if (!to_number(numbers.next())) source.fail("a vertex needs 3 numbers");
      }
    }
    for (std::string_view word = words.next(); !word.empty(); word = words.next())
      (tidy += word) += ' ';
    tidy.back() = '\n';
  }
  source.set_line(0);
  std::ranges::replace(tidy, ',', '.');
  return tidy;
}

}  // namespace

std::unique_ptr<aiScene> import_with_assimp(std::string bytes, ModelSource& source) {
  const std::string extension = extension_of(source.path());
  if (extension == ".stl") bytes = tidy_stl(std::move(bytes), source);
  if (extension == ".gltf" && !bytes.starts_with("glTF")) bytes = decode_text(std::move(bytes));
  Assimp::Importer importer;
  if (!importer.IsExtensionSupported(extension)) {
    source.fail(
        "this kind of file cannot be read: expected a scene (.json) or a model, such as .obj, "
        ".ply, .gltf, .glb, .stl or .fbx");
  }
  const std::string name = source.path().stem().string() + extension;
  importer.SetIOHandler(new SideFiles(name, std::move(bytes), source));
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);

  std::vector<std::string> warnings;
  {
    // Assimp has one logger for the whole process. One that the application set stays in place.
    static std::mutex one_at_a_time;
    const std::lock_guard lock(one_at_a_time);
    const bool ours = Assimp::DefaultLogger::isNullLogger();
    if (ours) Assimp::DefaultLogger::set(new Relay(warnings));
    importer.ReadFile(name, aiProcess_ValidateDataStructure);
    if (ours) Assimp::DefaultLogger::kill();
  }
  if (importer.GetScene() == nullptr)
    source.fail("cannot read the model: " + printable(importer.GetErrorString()));
  for (const std::string& warning : warnings) source.warn(printable(warning));
  return std::unique_ptr<aiScene>(importer.GetOrphanedScene());
}

}  // namespace rasterizer::detail
