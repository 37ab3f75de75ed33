// How the inside of a rule becomes visible. A rule that runs on plain floats leaves notes of its
// working: each texel fetched, each light's terms. Nothing is kept unless a Notebook is open, and
// the `Lanes` version of a rule leaves none.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace rasterizer {

namespace detail {

/// The notes in the open notebook of their kind, if there is one.
template <class Note>
std::span<Note> notes_so_far();

}  // namespace detail

/// Collects the notes of one kind that this thread leaves while the notebook exists.
template <class Note>
class Notebook {
 public:
  Notebook() : outer_(current()) {
    // GCC 14 does not see that the destructor takes the pointer back.
#pragma GCC diagnostic push
#if __GNUC__ >= 12
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif
    current() = this;
#pragma GCC diagnostic pop
  }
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
  friend std::span<Note> detail::notes_so_far<Note>();

  static Notebook*& current() {
    static thread_local Notebook* notebook = nullptr;
    return notebook;
  }

  Notebook* outer_;
  std::vector<Note> notes_;
};

template <class Note>
std::span<Note> detail::notes_so_far() {
  Notebook<Note>* open = Notebook<Note>::current();
  return open != nullptr ? open->notes_ : std::span<Note>();
}

/// Leaves a note for whoever is listening.
template <class Note>
void note(const Note& note) {
  Notebook<Note>::write(note);
}

}  // namespace rasterizer
