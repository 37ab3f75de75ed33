// How the inside of a rule becomes visible. A rule that runs on plain floats leaves notes of its
// working: each texel fetched, each light's terms. Nothing is kept unless a Notebook is open, and
// the `Lanes` version of a rule leaves none.
#pragma once

#include <utility>
#include <vector>

namespace rasterizer {

/// Collects the notes of one kind that this thread leaves while the notebook exists.
template <class Note>
class Notebook {
 public:
  Notebook() : outer_(std::exchange(current(), this)) {}
  ~Notebook() { current() = outer_; }
  Notebook(const Notebook&) = delete;
  Notebook& operator=(const Notebook&) = delete;

  /// The notes left since the last call.
  std::vector<Note> take() { return std::exchange(notes_, {}); }

  /// Whether anybody would read a note left now.
  static bool is_open() { return current() != nullptr; }

  static void write(const Note& note) {
    if (is_open()) current()->notes_.push_back(note);
  }

 private:
  static Notebook*& current() {
    static thread_local Notebook* notebook = nullptr;
    return notebook;
  }

  Notebook* outer_;
  std::vector<Note> notes_;
};

/// Leaves a note for whoever is listening.
template <class Note>
void note(const Note& note) {
  Notebook<Note>::write(note);
}

}  // namespace rasterizer
