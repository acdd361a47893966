fixpipe_register_test(docs.links COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_links.py)
if(TARGET fixpipe_cli)
    fixpipe_register_test(docs.manual COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_manual.py
                          $<TARGET_FILE:fixpipe_cli>)
endif()
