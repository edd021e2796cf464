# Builds everything under the sanitizers in NASCENTE_SANITIZE. A report fails the test that caused it.
if(NOT NASCENTE_SANITIZE)
    return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    message(FATAL_ERROR "NASCENTE_SANITIZE needs g++ or Clang.")
endif()

set(sanitizers ${NASCENTE_SANITIZE})
if(sanitizers MATCHES undefined)
    # g++ leaves this out of "undefined".
    string(APPEND sanitizers ,float-cast-overflow)
endif()
add_compile_options(-fsanitize=${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer -g1)
add_compile_options($<$<CXX_COMPILER_ID:Clang>:-fsanitize-ignorelist=${CMAKE_CURRENT_LIST_DIR}/sanitizer_ignores.txt>)
add_link_options(-fsanitize=${sanitizers})
# The assertions catch an index past a vector's size but within its capacity, which ASan cannot see.
add_compile_definitions(NASCENTE_SANITIZED _GLIBCXX_ASSERTIONS)
