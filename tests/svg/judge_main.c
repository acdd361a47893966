/* Usage: judge_svg FIGURE.svg FRAME.png. Prints the two shares of judge.h. */
#include "svg/judge.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    fp_picture frame;
    if (argc != 3 || !read_png(argv[2], &frame))
        return 2;
    const agreement found = judge_svg(argv[1], &frame);
    printf("%f %f\n", found.judged, found.agreeing);
    fp_picture_free(&frame);
    return 0;
}
