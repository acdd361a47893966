/* Usage: blocking TOOLKIT swap|sleep|both|callback
 * Draws frames 1 to 6 in a loop. The colour of frame N is (0, 0, N). */
#include "toolkits.h"

#include <emscripten.h>
#include <stdio.h>
#include <string.h>

enum { FRAMES = 6 };

static const toolkit *kit;

static void sleep_and_look(void)
{
    EM_ASM(lookSoon());
    emscripten_sleep(1);
}

static void draw_in_callback(void)
{
    static unsigned frame;
    fill(++frame);
    kit->swap();
    if (frame == FRAMES) {
        emscripten_cancel_main_loop();
        puts("done");
    }
}

int main(int count, char **words)
{
    kit = count == 3 ? find_toolkit(words[1]) : NULL;
    if (!kit || !kit->open(false))
        return 1;
    EM_ASM(watch());
    if (strcmp(words[2], "callback") == 0)
        emscripten_set_main_loop(draw_in_callback, 0, 1);
    for (unsigned frame = 1; frame <= FRAMES; frame++) {
        fill(frame);
        if (strcmp(words[2], "sleep") != 0)
            kit->swap();
        if (strcmp(words[2], "swap") != 0)
            sleep_and_look();
    }
    puts("done");
    return 0;
}
