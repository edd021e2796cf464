#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// The lines that open an INP file's sections.
namespace nascente::epanet {

/// EPANET 2.0 reads only the first four letters of a section's name; later versions want all of it.
enum class Spelling : std::uint8_t {
    exact,     ///< Or like none of EPANET's.
    cut,       ///< Such as [CONTROL], or with no closing bracket.
    differing  ///< After four letters: [CONTROLES], but also [PIPE_NOTES].
};

struct Heading {
    std::string written;  ///< In capitals, without brackets.
    std::string section;  ///< The one that EPANET 2.0 takes it for, or else `written`.
    Spelling spelling = Spelling::exact;
};

/// Empty if the trimmed line is no heading.
std::optional<Heading> heading_of(std::string_view text);

}  // namespace nascente::epanet
