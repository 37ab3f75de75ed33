#include <rasterizer/error.hpp>
#include <rasterizer/io/files.hpp>
#include <rasterizer/io/models/obj_materials.hpp>

namespace rasterizer::detail {

void ObjMaterials::read_libraries(Words& words) {
  if (read_library(words.rest()) || read_library(words.rest_before_comment())) return;
  const std::string whole(words.rest_before_comment());
  std::vector<std::string> missing;
  bool found_any = false;
  for (std::string_view name = words.next(); !name.empty(); name = words.next()) {
    const bool found = read_library(name);
    found_any = found_any || found;
    if (!found) missing.emplace_back(name);
  }
  // A renamed pair of files still has the old name inside.
  const std::string twin = source_.path().stem().string() + ".mtl";
  const bool has_twin = !found_any && read_library(twin);
  for (const std::string& name : found_any ? missing : std::vector{whole}) {
    source_.warn("cannot find the materials " + in_quotes(name) + "; using " +
                 (has_twin ? in_quotes(twin) : "a plain one"));
  }
  lacks_library_ = lacks_library_ || !has_twin;
}

bool ObjMaterials::read_library(std::string_view name) {
  const std::optional<std::filesystem::path> file = source_.find(name);
  if (!file || !libraries_.insert(*file).second) return file.has_value();
  try {
    ModelSource library = source_.side_file(*file);
    const std::string text = source_.read(*file);
    library.decode_ahead([&] {
      decltype(materials_) unused;
      read_mtl(text, library, unused);
    });
    read_mtl(text, library, materials_);
  } catch (const Error& error) {
    source_.warn(error.what());
  }
  return true;
}

// A # may be part of a name, as in "Material #25", or begin a comment. So a name is looked for as
// it stands, and then without any comment and in any letter case.
void ObjMaterials::assign_to(std::span<MaterialRun> runs) const {
  const auto bare = [](const std::string& name) {
    return std::string(Words(name).rest_before_comment());
  };
  std::map<std::string, const Material*> loosely;
  for (const auto& [name, material] : materials_) loosely[lower_case(name)] = &material;
  std::map<std::string, const Material*> without_comments;
  for (const auto& [name, material] : materials_)
    without_comments[lower_case(bare(name))] = &material;

  for (MaterialRun& run : runs) {
    if (const auto exact = materials_.find(run.name); exact != materials_.end()) {
      run.material = exact->second;
    } else if (const auto whole = loosely.find(lower_case(run.name)); whole != loosely.end()) {
      run.material = *whole->second;
    } else if (const auto cut = loosely.find(lower_case(bare(run.name))); cut != loosely.end()) {
      run.material = *cut->second;
      run.name = bare(run.name);
    } else if (const auto other = without_comments.find(lower_case(run.name));
               other != without_comments.end()) {
      run.material = *other->second;
    } else if (!run.name.empty() && run.name != "(null)" && run.name != "None" && !lacks_library_) {
      source_.warn("the material " + in_quotes(run.name) + " is not defined; using a plain one");
    }
  }
}

}  // namespace rasterizer::detail
