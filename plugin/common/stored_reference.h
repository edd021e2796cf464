#pragma once

/// Marks a function whose result refers to stored data, and not to the temporary that g++ would suspect.
#if __has_cpp_attribute(gnu::no_dangling)
#define NASCENTE_STORED_REFERENCE [[gnu::no_dangling]]
#else
#define NASCENTE_STORED_REFERENCE
#endif
