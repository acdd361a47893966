# Writes a DLL's module-definition file, for fixpipe_export_from_dll.
file(READ ${LIST}.objects objects)
set(symbols "")
# A few at a time, since a command line has a limit.
while(objects)
    list(SUBLIST objects 0 50 some)
    list(REMOVE_ITEM objects ${some})
    execute_process(COMMAND ${NM} --extern-only --defined-only ${some} OUTPUT_VARIABLE lines
                    COMMAND_ERROR_IS_FATAL ANY)
    string(REGEX MATCHALL " T [^\r\n]+" lines "${lines}")
    list(APPEND symbols ${lines})
endwhile()
if(POINTER_SIZE EQUAL 4)
    list(TRANSFORM symbols REPLACE " T _" "")
else()
    list(TRANSFORM symbols REPLACE " T " "")
endif()
list(SORT symbols)

set(text "LIBRARY ${DLL}\nEXPORTS\n")
foreach(symbol IN LISTS symbols)
    if(symbol MATCHES "^${PATTERN}")
        string(REGEX REPLACE "^fp_export_|@.*" "" name ${symbol})
        string(REGEX MATCH "@.*" argument_bytes ${symbol})
        # A linker knows a __stdcall function as glBegin@4, but the DLL exports glBegin, as the system's do.
        string(APPEND text "${name}${argument_bytes} = ${symbol} == ${name}\n")
    endif()
endforeach()
file(WRITE ${LIST} "${text}")
