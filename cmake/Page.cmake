# Builds the report's style sheet and script into the program, with the hashes by which the page's
# Content-Security-Policy allows them.

# A SHA-256 in hexadecimal, as base 64: three digits give two letters.
function(doublethink_base64 digest result)
  set(alphabet "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
  set(letters "")
  foreach(at RANGE 0 63 3)
    string(SUBSTRING "${digest}00" ${at} 3 digits)
    foreach(part IN ITEMS ">> 6" "& 63")
      math(EXPR index "0x${digits} ${part}")
      string(SUBSTRING "${alphabet}" ${index} 1 letter)
      string(APPEND letters "${letter}")
    endforeach()
  endforeach()
  string(SUBSTRING "${letters}" 0 43 letters)
  set(${result} "${letters}=" PARENT_SCOPE)
endfunction()

function(doublethink_embed_page target)
  set(code "#include \"reports/render/html.h\"\n")
  foreach(kind IN ITEMS css js)
    set(source "${PROJECT_SOURCE_DIR}/reports/render/page/page.${kind}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
    file(READ "${source}" text)
    string(REPLACE "\r" "" text "${text}") # as a browser does, before it takes the hash
    string(SHA256 digest "${text}")
    doublethink_base64(${digest} hash)
    string(HEX "${text}" bytes)
    string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
    string(APPEND code "const unsigned char dt_page_${kind}[] = {${bytes}0};\n"
                       "const char dt_page_${kind}_hash[] = \"sha256-${hash}\";\n")
  endforeach()
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/page.c" CONTENT "${code}" @ONLY)
  target_sources(${target} PRIVATE "${PROJECT_BINARY_DIR}/page.c")
endfunction()

doublethink_embed_page(dt_reports)
