#include "device/host/pass.h"

bool fp_choose_pass(fp_host *host, fp_pass *pass, const char *source, fp_host_state *state)
{
    static const char covering_triangle[] =
        "void main() {\n"
        "    gl_Position = vec4(gl_VertexID == 1 ? 3.0 : -1.0, gl_VertexID == 2 ? 3.0 : -1.0, 0.0, 1.0);\n"
        "}\n";
    const GladGLContext *gl = &host->gl;
    const bool is_new = !pass->program;
    if (is_new)
        pass->program = fp_host_link(host, covering_triangle, source);
    if (!pass->program)
        return false;
    state->program = (GLint)pass->program;
    if (is_new) {
        fp_host_apply(host, state);
        pass->values_location = gl->GetUniformLocation(pass->program, "values");
        gl->Uniform1i(gl->GetUniformLocation(pass->program, "image"), FP_PASS_IMAGE_UNIT);
        gl->Uniform1i(gl->GetUniformLocation(pass->program, "other"), FP_PASS_OTHER_UNIT);
    }
    return true;
}

void fp_run_pass(fp_host *host, const fp_pass *pass, const fp_host_state *state, fp_area box,
                 const float values[FP_PASS_VALUES][4])
{
    fp_host_state boxed = *state;
    for (int axis = 0; axis < 2; axis++) {
        boxed.viewport[axis] = box.low[axis];
        boxed.viewport[2 + axis] = fp_area_side(box, axis);
    }
    fp_host_apply(host, &boxed);
    const uint64_t start = fp_host_start_clock(host);
    if (values)
        host->gl.Uniform4fv(pass->values_location, FP_PASS_VALUES, values[0]);
    host->gl.DrawArrays(GL_TRIANGLES, 0, 3);
    fp_host_stop_clock(host, start);
    host->counts.draws++;
}
