/* Usage: blocking TOOLKIT swap|sleep|both|callback
 * Draws frames 1 to 6 in a loop. The colour of frame N is (0, 0, N).
 *
 * Usage: blocking glfw|sdl poll|slow_poll|wait|timeout, or blocking sdl pump
 * Draws frame 1, asks for events in that way until a key is pressed, and draws frame 6. */
#include "toolkits.h"

#include <GLFW/glfw3.h>
#include <SDL/SDL.h>
#include <emscripten.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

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
    glfwPollEvents();
    glfwPollEvents();
    glfwWaitEvents();
    kit->swap();
    if (frame == FRAMES) {
        emscripten_cancel_main_loop();
        puts("done");
    }
}

static bool has_glfw_key(const char *manner)
{
    if (strcmp(manner, "wait") == 0)
        glfwWaitEvents();
    else if (strcmp(manner, "timeout") == 0)
        glfwWaitEventsTimeout(0.01);
    else
        glfwPollEvents();
    return glfwGetKey(glfwGetCurrentContext(), GLFW_KEY_A) == GLFW_PRESS;
}

static bool has_sdl_key(const char *manner)
{
    SDL_Event event = {0};
    if (strcmp(manner, "pump") == 0) {
        SDL_PumpEvents();
        return SDL_GetKeyboardState(NULL)[SDLK_a];
    }
    if (strcmp(manner, "wait") == 0 && !SDL_WaitEvent(&event))
        puts("no event");
    if (strcmp(manner, "timeout") == 0 && !SDL_WaitEventTimeout(&event, 10))
        EM_ASM(window.hasTimedOut = true);
    if (strstr(manner, "poll"))
        SDL_PollEvent(&event);
    return event.type == SDL_KEYDOWN;
}

static void await_key(const char *manner)
{
    fill(1);
    kit->swap();
    while (!(strcmp(kit->name, "glfw") == 0 ? has_glfw_key : has_sdl_key)(manner))
        if (strcmp(manner, "slow_poll") == 0)
            usleep(100000);
    fill(FRAMES);
    puts("done");
}

int main(int count, char **words)
{
    kit = count == 3 ? find_toolkit(words[1]) : NULL;
    if (!kit || !kit->open(false))
        return 1;
    if (!strstr("swap sleep both callback", words[2])) {
        await_key(words[2]);
        return 0;
    }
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
