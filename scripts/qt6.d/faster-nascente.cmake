# Included in Nascente's project. Optimising the plugin would take longer than its tests do.
cmake_language(DEFER CALL nascente_unoptimised nascente_plugin)
