/* What GLUT asks of the drop-in. */
#include "dropin/web/web.h"
#include "glut/page.h"

void fp_page_ask_for_back_buffer(bool has_back)
{
    fp_web_ask_for_back_buffer(has_back);
}

void fp_page_swap(void)
{
    fp_web_swap();
}
