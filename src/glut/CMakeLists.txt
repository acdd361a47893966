# GLUT for the web, which is part of fixpipe::dropin there and takes the place of Emscripten's. Elsewhere only the
# tests build it. dropin/web implements page.h.
add_library(fixpipe_glut OBJECT
    absent.c notice.c proc_address.c settings.c
    shapes/mesh.c shapes/polyhedra.c shapes/round.c shapes/teaset.c shapes/teaset_points.c
    text/bitmap.c text/bitmap_fonts.c text/grid_fit.c text/stroke.c text/stroke_glyphs.c
    window/callback.c window/game_mode.c window/get.c window/init.c window/input.c window/loop.c window/menu.c
    window/window.c window/window_callbacks.c)
target_include_directories(fixpipe_glut PRIVATE ${FIXPIPE_PRIVATE_INCLUDES})
if(EMSCRIPTEN)
    set(page events.c letters.c menus.c windows.c)
    list(TRANSFORM page PREPEND ../dropin/web/page/)
    target_sources(fixpipe_glut PRIVATE ${page})
    target_include_directories(fixpipe_glut PRIVATE ../dropin/web/include)
else()
    set_target_properties(fixpipe_glut PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
