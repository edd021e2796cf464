#include "core/epanet/encoding.h"

#include <algorithm>
#include <array>
#include <cstdlib>

namespace nascente::epanet {
namespace {

constexpr char32_t replacement_letter = 0xFFFD;
constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Bytes 0x80 to 0x9F. The five that it leaves undefined stand for themselves, so every byte comes back.
constexpr std::array<char32_t, 32> windows_letters{
    0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021, 0x2C6,  0x2030, 0x160,
    0x2039, 0x152,  0x8D,   0x17D,  0x8F,   0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};

char32_t byte_at(std::string_view bytes, std::size_t at) {
    return static_cast<unsigned char>(bytes[at]);
}

bool is_surrogate(char32_t letter) {
    return letter >= 0xD800 && letter <= 0xDFFF;
}

void append_utf8(std::string& text, char32_t letter) {
    constexpr std::array<char32_t, 4> leads{0, 0xC0, 0xE0, 0xF0};
    const std::size_t more = letter < 0x80 ? 0 : letter < 0x800 ? 1 : letter < 0x10000 ? 2 : 3;
    text += static_cast<char>(leads[more] | (letter >> (6 * more)));
    for (std::size_t i = more; i-- > 0;) text += static_cast<char>(0x80 | ((letter >> (6 * i)) & 0x3F));
}

/// Moves `at` past a valid letter, or else past one byte.
std::optional<char32_t> next_utf8(std::string_view bytes, std::size_t& at) {
    const char32_t lead = byte_at(bytes, at++);
    if (lead < 0x80) return lead;
    const std::size_t more = lead >= 0xF0 ? 3 : lead >= 0xE0 ? 2 : 1;
    if (lead < 0xC0 || lead > 0xF4 || at + more > bytes.size()) return std::nullopt;
    char32_t letter = lead & (0x3FU >> more);
    for (std::size_t i = 0; i < more; ++i) {
        if ((byte_at(bytes, at + i) & 0xC0) != 0x80) return std::nullopt;
        letter = (letter << 6) | (byte_at(bytes, at + i) & 0x3F);
    }
    constexpr std::array<char32_t, 4> least{0, 0x80, 0x800, 0x10000};
    if (letter < least[more] || letter > 0x10FFFF || is_surrogate(letter)) return std::nullopt;
    at += more;
    return letter;
}

bool is_utf8(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size();) {
        if (!next_utf8(bytes, at)) return false;
    }
    return true;
}

std::string from_utf16(std::string_view bytes, bool big_endian) {
    const auto unit = [&](std::size_t at) -> char32_t {
        return (byte_at(bytes, big_endian ? at : at + 1) << 8) | byte_at(bytes, big_endian ? at + 1 : at);
    };
    std::string text;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        char32_t letter = unit(at);
        if ((letter & 0xFC00) == 0xD800 && at + 3 < bytes.size() && (unit(at + 2) & 0xFC00) == 0xDC00) {
            at += 2;
            letter = 0x10000 + ((letter & 0x3FF) << 10) + (unit(at) & 0x3FF);
        }
        append_utf8(text, is_surrogate(letter) ? replacement_letter : letter);
    }
    return text;
}

/// The bytes beyond ASCII that `bytes` starts with.
std::string_view high_run(std::string_view bytes) {
    return {bytes.begin(), std::ranges::find_if(bytes, [](char c) { return (c & 0x80) == 0; })};
}

std::string from_windows_1252(std::string_view bytes) {
    std::string text;
    while (!bytes.empty()) {
        const std::string_view run = high_run(bytes);
        // An accented capital before a quotation mark is valid UTF-8 by chance, but of no Western letter.
        if (run.empty()) {
            text += bytes.front();
        } else if (is_utf8(run) && (run.size() > 2 || byte_at(run, 0) <= 0xC3)) {
            text += run;
        } else {
            for (std::size_t at = 0; at < run.size(); ++at) {
                const char32_t byte = byte_at(run, at);
                append_utf8(text, byte < 0xA0 ? windows_letters[byte - 0x80] : byte);
            }
        }
        bytes.remove_prefix(std::max<std::size_t>(1, run.size()));
    }
    return text;
}

/// Empty unless it is UTF-16, which without a mark shows in the zero half of each Latin letter.
std::optional<bool> is_big_endian(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return false;
    if (bytes.starts_with("\xFE\xFF")) return true;
    const std::string_view start = bytes.substr(0, 1000);
    std::ptrdiff_t more_even = 0;
    for (std::size_t at = 0; at < start.size(); ++at) {
        if (start[at] == 0) more_even += at % 2 == 0 ? 1 : -1;
    }
    if (std::abs(more_even) * 5 <= std::ssize(start)) return std::nullopt;
    return more_even > 0;
}

}  // namespace

Decoded decode(std::string_view bytes) {
    Decoded decoded;
    if (const std::optional<bool> big_endian = is_big_endian(bytes)) {
        decoded.text = from_utf16(bytes, *big_endian);
    } else {
        while (bytes.starts_with(byte_order_mark)) bytes.remove_prefix(byte_order_mark.size());
        decoded.is_windows_1252 = !is_utf8(bytes);
        decoded.text = decoded.is_windows_1252 ? from_windows_1252(bytes) : std::string(bytes);
    }
    if (decoded.text.starts_with(byte_order_mark)) decoded.text.erase(0, byte_order_mark.size());
    return decoded;
}

bool is_other_code_page(std::string_view bytes) {
    if (is_big_endian(bytes).has_value()) return false;
    while (!bytes.empty()) {
        const std::string_view run = high_run(bytes);
        const bool is_padding = run.empty() || run.find_first_not_of(run.front()) == std::string_view::npos;
        if (run.size() >= 4 && !is_padding && !is_utf8(run)) return true;
        bytes.remove_prefix(std::max<std::size_t>(1, run.size()));
    }
    return false;
}

std::optional<std::string> to_windows_1252(std::string_view text) {
    std::string bytes;
    for (std::size_t at = 0; at < text.size();) {
        char32_t letter = next_utf8(text, at).value_or(replacement_letter);
        if (letter > 0xFF || (letter >= 0x80 && letter < 0xA0)) {
            const auto place = std::ranges::find(windows_letters, letter) - windows_letters.begin();
            if (place == std::ssize(windows_letters)) return std::nullopt;
            letter = 0x80 + static_cast<char32_t>(place);
        }
        bytes += static_cast<char>(letter);
    }
    if (decode(bytes).text != text) return std::nullopt;
    return bytes;
}

std::string_view cut_to(std::string_view text, std::size_t bytes, bool one_byte_letters) {
    std::size_t end = 0;
    for (std::size_t at = 0, letters = 1; at < text.size(); ++letters) {
        next_utf8(text, at);
        if ((one_byte_letters ? letters : at) > bytes) break;
        end = at;
    }
    return text.substr(0, end);
}

}  // namespace nascente::epanet
