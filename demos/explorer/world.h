/* Three slats that hide each other in a cycle, two triangles that pierce each other, and a floor. */
#ifndef DEMO_EXPLORER_WORLD_H
#define DEMO_EXPLORER_WORLD_H

#include <stdbool.h>
#include <stddef.h>

typedef enum ordering { Z_BUFFER, PAINTERS, NEWELL, BSP, ORDERINGS } ordering;

/* Returns false when memory runs out. */
bool world_start(void);

/* Draws under the current matrices. Only Z_BUFFER uses the depth test. Returns the number of pieces. */
size_t world_draw(ordering order, bool outlined);

#endif
