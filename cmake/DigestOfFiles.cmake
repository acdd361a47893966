# fixpipe_digest_of_files(<variable> <file>...): one hash of all their contents.
function(fixpipe_digest_of_files variable)
    set(digest "")
    foreach(file IN LISTS ARGN)
        file(SHA256 ${file} own)
        string(SHA256 digest "${digest}${own}")
    endforeach()
    set(${variable} ${digest} PARENT_SCOPE)
endfunction()
