#include "glu/tess/tessellate.h"

#include "glu/tess/sweep.h"
#include "glu/tess/touches.h"

/* An edge that is led through a vertex may then touch another. */
enum { MOST_MENDINGS = 8 };

/* Draws the polygon. Or it leads edges through the vertices that they touch, sets *is_mended, and is to be
 * called again. */
static GLenum attempt(fp_tess_job *job, bool *is_mended)
{
    const bool may_cross = fp_tess_has_callback(job->callbacks, GLU_TESS_COMBINE);
    fp_tess_graph graph;
    fp_tess_mesh mesh = {0};
    GLenum error = GLU_OUT_OF_MEMORY;
    if (fp_tess_build_graph(&graph, &job->polygon, &job->projection))
        error = fp_tess_sweep(&mesh, &graph, &job->options, may_cross);
    *is_mended = false;
    if (!error && (may_cross || mesh.crossings.count == 0)) {
        error = fp_tess_draw_mesh(job, &graph, &mesh);
    } else if (!error) {
        *is_mended = fp_tess_mend_touches(&job->polygon, &graph, mesh.crossings.items, mesh.crossings.count);
        error = *is_mended ? GLU_TESS_NEED_COMBINE_CALLBACK : GLU_OUT_OF_MEMORY;
    }
    fp_tess_free_mesh(&mesh);
    fp_tess_free_graph(&graph);
    return error;
}

GLenum fp_tessellate(fp_tess_job *job)
{
    if (job->polygon.vertices.count < 3)
        return 0;
    job->projection = fp_tess_choose_projection(&job->polygon, job->options.normal);
    if (fp_tess_draw_fan(job, false))
        return 0;
    GLenum error = 0;
    bool is_mended = true;
    for (int i = 0; i <= MOST_MENDINGS && is_mended; i++)
        error = attempt(job, &is_mended);
    /* libGLU draws such a fan without looking for crossings, so programs have not needed the callback. */
    return error == GLU_TESS_NEED_COMBINE_CALLBACK && fp_tess_draw_fan(job, true) ? 0 : error;
}
