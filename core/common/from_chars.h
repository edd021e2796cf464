#pragma once

#include <charconv>

// Apple's standard library reads no double with from_chars, and strtod would follow the user's locale.
#ifdef __cpp_lib_to_chars
namespace nascente {
using std::from_chars;
}
#else
#include <fast_float/fast_float.h>

namespace nascente {
using fast_float::from_chars;
}
#endif
