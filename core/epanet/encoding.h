#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace nascente::epanet {

struct Decoded {
    std::string text;  ///< Valid UTF-8, with no byte-order mark.
    bool is_windows_1252 = false;
};

/// UTF-16 is known by its mark or its zeros. What is not valid UTF-8 is taken for Windows-1252, piece by
/// piece, so that a word pasted in from the one does not garble those in the other.
Decoded decode(std::string_view bytes);

/// Whether `decode` would garble it. No Western word has four accented letters in a row; Cyrillic and East
/// Asian code pages give such runs.
bool is_other_code_page(std::string_view bytes);

/// Empty if that code page lacks a letter, or if `decode` would read the bytes as something else.
std::optional<std::string> to_windows_1252(std::string_view text);

/// The longest start of `text` that is whole letters and fits, at one byte a letter if `one_byte_letters`.
std::string_view cut_to(std::string_view text, std::size_t bytes, bool one_byte_letters = false);

}  // namespace nascente::epanet
