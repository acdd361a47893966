# A web program is downloaded, so only the code that runs for each vertex or pixel is compiled for speed.
get_target_property(web_sources fixpipe_objects SOURCES)
list(FILTER web_sources EXCLUDE REGEX "/src/(math|image|pipeline|gl/vertex|glu/tess)/[^/]+$|/entry_points\\.c$")
set_property(SOURCE ${web_sources} TARGET_DIRECTORY fixpipe_objects
             APPEND PROPERTY COMPILE_OPTIONS $<${FIXPIPE_IS_RELEASE}:-Os>)
