#include <algorithm>

#include <zip.h>

#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/zip_archive.hpp>
#include <rasterizer/io/text.hpp>

namespace rasterizer::detail {
namespace {

std::string with_plain_slashes(std::string name) {
  std::ranges::replace(name, '\\', '/');
  return name.erase(0, name.find_first_not_of('/'));
}

std::string zip_key(std::string_view name) {
  return with_plain_slashes(lower_case(decode_percents(name)));
}

}  // namespace

ZipArchive::ZipArchive(std::string bytes, std::filesystem::path name)
    : bytes_(std::make_unique<std::string>(std::move(bytes))),
      name_(std::move(name)),
      archive_(nullptr, zip_discard) {
  if (!bytes_->starts_with("PK"))
    fail(name_, "this is not a ZIP archive, as a file of its kind must be");
  zip_source_t* source = zip_source_buffer_create(bytes_->data(), bytes_->size(), 0, nullptr);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!archive_) {
    zip_source_free(source);
    fail(name_, "the file is cut short, or the archive's directory is damaged");
  }

  constexpr std::uint64_t kMostFiles = 100'000;
  const auto count = static_cast<std::uint64_t>(zip_get_num_entries(archive_.get(), 0));
  if (count > kMostFiles) fail(name_, "the archive has more files than the limit of 100,000");
  for (std::uint64_t number = 0; number < count; ++number) {
    if (const char* own = zip_get_name(archive_.get(), number, 0))
      entries_[zip_key(own)] = {with_plain_slashes(own), number};
  }
}

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> all;
  all.reserve(entries_.size());
  for (const auto& [key, entry] : entries_) all.push_back(entry.first);
  return all;
}

std::string ZipArchive::read(std::string_view name) const {
  const auto refuse = [&](const char* why) { fail(name_, "its part " + in_quotes(name) + why); };
  const auto entry = entries_.find(zip_key(name));
  if (entry == entries_.end()) refuse(" is missing");
  zip_stat_t stated{};
  if (zip_stat_index(archive_.get(), entry->second.second, 0, &stated) != 0) refuse(" is damaged");
  if (stated.encryption_method != ZIP_EM_NONE) refuse(" is encrypted");
  if (stated.comp_method != ZIP_CM_STORE && stated.comp_method != ZIP_CM_DEFLATE)
    refuse(" is compressed in another way than by Deflate");
  if (stated.size >= std::uint64_t{1} << 31) refuse(" is over the limit of 2 GiB");
  constexpr std::uint64_t kBestCompression = 1032;
  if (stated.comp_size > bytes_->size() || stated.size > kBestCompression * stated.comp_size)
    refuse(" is damaged");
  unpacked_ += stated.size;
  if (unpacked_ > std::uint64_t{1} << 32) fail(name_, "unpacked, it is over the limit of 4 GiB");

  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), stated.index, 0), zip_fclose);
  std::string data(static_cast<std::size_t>(stated.size), '\0');
  char beyond = 0;  // The checksum is compared when the end is read.
  if (!file || zip_fread(file.get(), data.data(), data.size()) != std::ssize(data) ||
      zip_fread(file.get(), &beyond, 1) != 0)
    refuse(" is damaged");
  return data;
}

}  // namespace rasterizer::detail
