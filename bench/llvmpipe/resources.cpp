#include <bench/llvmpipe/resources.hpp>
#include <rasterizer/texture/mip_chain.hpp>

namespace bench {
namespace {

template <class T>
void upload(GLenum target, const std::vector<T>& values) {
  GLuint buffer = 0;
  glGenBuffers(1, &buffer);
  glBindBuffer(target, buffer);
  glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(),
               GL_STATIC_DRAW);
}

/// Each triangle gets vertices of its own, with its centroid's x and z as UVs.
MeshData for_flat_shading(const Mesh& mesh) {
  MeshData data;
  for (const auto [a, b, c] : mesh.data().triangles) {
    const glm::vec3 centroid =
        (mesh.vertex(a).position + mesh.vertex(b).position + mesh.vertex(c).position) / 3.0f;
    data.triangles.push_back({detail::append_vertex(data, mesh.data(), a),
                              detail::append_vertex(data, mesh.data(), b),
                              detail::append_vertex(data, mesh.data(), c)});
    data.uvs.back() = {centroid.x, centroid.z};
  }
  return data;
}

}  // namespace

Program Resources::program(const Glsl& glsl) {
  if (const auto known = programs_.find(glsl); known != programs_.end()) return known->second;
  const GLuint name = glCreateProgram();
  for (const bool is_vertex : {true, false}) {
    const char* text = (is_vertex ? glsl.vertex : glsl.fragment).c_str();
    const GLuint shader = glCreateShader(is_vertex ? GL_VERTEX_SHADER : GL_FRAGMENT_SHADER);
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(name, shader);
  }
  glLinkProgram(name);
  glUseProgram(name);
  const auto at = [&](const std::string& uniform) {
    return glGetUniformLocation(name, uniform.c_str());
  };
  for (std::size_t unit = 0; unit < 2 * kFirstShadowUnit; ++unit) {
    glUniform1i(at(unit < kFirstShadowUnit ? kMapNames[unit]
                                           : "shadow" + std::to_string(unit - kFirstShadowUnit)),
                static_cast<GLint>(unit));
  }
  return programs_[glsl] = {name, at("mvp"), at("model"), at("light")};
}

GLuint Resources::vertex_array(const Mesh& mesh) {
  GLuint& array = arrays_[&mesh.data()];
  if (array != 0) return array;
  const MeshData data = settings_.shading == Shading::flat ? for_flat_shading(mesh) : mesh.data();
  glGenVertexArrays(1, &array);
  glBindVertexArray(array);
  const auto attribute = [](GLuint number, const auto& values) {
    if (values.empty()) return;
    upload(GL_ARRAY_BUFFER, values);
    glEnableVertexAttribArray(number);
    glVertexAttribPointer(number, values[0].length(), GL_FLOAT, GL_FALSE, 0, nullptr);
  };
  attribute(0, data.positions);
  attribute(1, data.normals);
  attribute(2, data.uvs);
  attribute(3, data.tangents);
  upload(GL_ELEMENT_ARRAY_BUFFER, data.triangles);
  return array;
}

GLuint Resources::texture(const Texture& texture) {
  GLuint& name = textures_[mip_chain(texture)];
  if (name != 0) return name;
  glGenTextures(1, &name);
  glBindTexture(GL_TEXTURE_2D, name);
  const bool decodes = settings_.srgb && mip_chain(texture)->was_decoded();
  const Texture source = decodes ? texture : texture.undecoded();
  for (int level = 0; level < source.levels(); ++level) {
    const glm::ivec2 size = source.size(level);
    Image texels(size.x, size.y, decodes ? ColorFormat::srgb8 : ColorFormat::linear8);
    for (int k = 0; k < size.x * size.y; ++k)
      texels.set(k % size.x, k / size.x, source.texel(level, k % size.x, k / size.x));
    glTexImage2D(GL_TEXTURE_2D, level, decodes ? GL_SRGB8_ALPHA8 : GL_RGBA8, size.x, size.y, 0,
                 GL_RGBA, GL_UNSIGNED_BYTE, &texels.bytes()(0, 0));
  }
  const Filter filter = settings_.filter;
  constexpr std::array kMinify{GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
                               GL_LINEAR_MIPMAP_LINEAR, GL_LINEAR_MIPMAP_LINEAR};
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, kMinify[static_cast<std::size_t>(filter)]);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER,
                  filter == Filter::nearest ? GL_NEAREST : GL_LINEAR);
  if (filter == Filter::anisotropic) glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY, 16);
  return name;
}

}  // namespace bench
