#include <cstdint>

#include <tests/support/archives.hpp>

namespace test {
namespace {

std::string little_endian(std::size_t value, int bytes) {
  std::string text;
  for (int k = 0; k < bytes; ++k) text += static_cast<char>(value >> (8 * k));
  return text;
}

std::uint32_t checksum_of(const std::string& bytes) {
  std::uint32_t sum = ~0U;
  for (const char c : bytes) {
    sum ^= static_cast<unsigned char>(c);
    for (int bit = 0; bit < 8; ++bit) sum = sum >> 1 ^ (sum & 1) * 0xedb88320;
  }
  return ~sum;
}

}  // namespace

std::string archive(const std::map<std::string, std::string>& parts) {
  std::string files;
  std::string directory;
  for (const auto& [name, bytes] : parts) {
    std::string fields = little_endian(20, 2) + std::string(8, '\0');
    for (const std::size_t value :
         {std::size_t{checksum_of(bytes)}, bytes.size(), bytes.size(), name.size()})
      fields += little_endian(value, 4);
    directory.append("PK\1\2")
        .append(2, '\0')
        .append(fields)
        .append(10, '\0')
        .append(little_endian(files.size(), 4))
        .append(name);
    files.append("PK\3\4").append(fields).append(name).append(bytes);
  }
  const std::string count = little_endian(parts.size(), 2);
  return files + directory + "PK\5\6" + std::string(4, '\0') + count + count +
         little_endian(directory.size(), 4) + little_endian(files.size(), 4) + std::string(2, '\0');
}

std::string archive_3mf(const std::string& model, std::map<std::string, std::string> parts) {
  parts["3D/3dmodel.model"] = model;
  parts["_rels/.rels"] =
      R"(<Relationships><Relationship Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)";
  return archive(parts);
}

}  // namespace test
