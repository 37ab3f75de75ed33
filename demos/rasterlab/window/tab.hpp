#pragma once

#include <rasterlab/library.hpp>
#include <rasterlab/model/address.hpp>
#include <rasterlab/window/controls.hpp>

namespace rasterlab {

/// One of the window's four faces.
class Tab {
 public:
  explicit Tab(Session& session) : session_(session) {}
  virtual ~Tab() = default;

  /// `key` is the one that was pressed in this frame, if any.
  virtual void show(Area area, const std::string& key) = 0;

  /// For the strip at the bottom: "key:what it does", separated by bars.
  virtual const char* keys() const = 0;

  /// For the window's title.
  virtual std::string status() const = 0;

  /// Moves on what plays. Returns the milliseconds until it must be called again, or -1.
  virtual int play() { return -1; }

  /// Adds its own state to an address, and takes it from one when it is next shown.
  virtual void add_to(Address& /*address*/) const {}
  void restore(Address address) { wanted_ = std::move(address); }

 protected:
  /// What `restore` was given, once.
  Address take_wanted() { return std::exchange(wanted_, {}); }

  Session& session() const { return session_; }

 private:
  Session& session_;
  Address wanted_;
};

/// The size to draw a scene at for an area. A tiny scene, or one with `--size`, keeps its own.
inline glm::ivec2 picture_size(const Session& session, const Area& area) {
  const Scene& scene = session.scene();
  return scene.size.y <= 160 || !session.options().scene.size.empty() ? scene.size
                                                                      : glm::ivec2(area.size());
}

}  // namespace rasterlab
