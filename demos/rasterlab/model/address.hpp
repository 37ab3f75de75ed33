// What is on screen, as the keys and values of a web address.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <rasterlab/library.hpp>
#include <rasterlab/model/session.hpp>

namespace rasterlab {

/// A key may come several times.
using Address = std::vector<std::pair<std::string, std::string>>;

std::vector<std::string> values_in(const Address& address, std::string_view key);

/// The last one.
std::optional<std::string> value_in(const Address& address, std::string_view key);

/// Throws unless it is a whole number that is not negative.
std::optional<std::size_t> number_in(const Address& address, std::string_view key);

/// The assignments, as `--set` takes them, that turn one scene's JSON into another's.
std::vector<std::string> changes_between(const Json& before, const Json& after);

/// The lesson, and all that has been changed in it. For a scene from the editor, the key `code`
/// takes the lesson's place. It is empty for any other file of the user's own.
Address address_of(const Session& session);

/// Opens that lesson, and never a file. Throws for a value that makes no sense.
void restore(Session& session, const Address& address);

}  // namespace rasterlab
