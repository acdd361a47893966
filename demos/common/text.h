/* Capitals, digits and some punctuation, drawn as lines in the current colour. */
#ifndef DEMO_TEXT_H
#define DEMO_TEXT_H

/* Starts at (x, y) on the baseline. A letter is `size` high, and so is the step to the next. */
void text_draw(float x, float y, float size, const char *format, ...) __attribute__((format(printf, 4, 5)));

#endif
