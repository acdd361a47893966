// Runs before a demo. It stops the clock, lets the test say when a frame is drawn, and notes every WebGL call
// that needs an answer from the GPU.
let clock = 0, wantedFrames = [], waits = [];
performance.now = () => clock;
window.requestAnimationFrame = callback => wantedFrames.push(callback);

const webgl = WebGL2RenderingContext.prototype;
for (const method of Object.keys(webgl)) {
  if (!/^(get|is[A-Z]|check|finish|readPixels|clientWaitSync)/.test(method))
    continue;
  const original = webgl[method];
  webgl[method] = function(...given) {
    waits.push(`${method}(${given[0]})`);
    return original.apply(this, given);
  };
}

// Returns the calls that waited.
function drawFrames(count) {
  waits = [];
  clock = 2000;
  for (let i = 0; i < count; i++)
    wantedFrames.splice(0).forEach(callback => callback(clock));
  return waits;
}

// Draws a frame, and describes its picture.
function lookAtFrame() {
  drawFrames(1);
  const gl = canvas.getContext("webgl2");
  const pixels = new Uint32Array(canvas.width * canvas.height);
  gl.readPixels(0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(pixels.buffer));
  return {size: [canvas.width, canvas.height], colors: new Set(pixels).size, corner: pixels.at(-1),
          hash: pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0), error: gl.getError()};
}

// What a program that also calls WebGL might leave behind. Each `turn` leaves other values.
function disturbState(turn) {
  const gl = canvas.getContext("webgl2");
  for (const name of [gl.BLEND, gl.SCISSOR_TEST, gl.STENCIL_TEST, gl.CULL_FACE, gl.RASTERIZER_DISCARD])
    turn % 2 ? gl.enable(name) : gl.disable(name);
  gl.scissor(turn, 2, 3, 4);
  gl.viewport(5, turn, 7, 8);
  gl.colorMask(true, turn % 2 == 0, true, false);
  gl.depthMask(turn % 2 == 0);
  gl.depthFunc(gl.NEVER + turn);
  gl.depthRange(0.125 * turn, 1);
  gl.clearColor(0.125 * turn, 0, 1, 0.5);
  gl.clearDepth(0.125 * turn);
  gl.clearStencil(turn);
  turn % 2 ? gl.blendFunc(gl.ZERO, gl.DST_ALPHA) : gl.blendFuncSeparate(gl.ONE, gl.ONE, gl.ZERO, gl.SRC_ALPHA);
  gl.blendEquation(turn % 2 ? gl.MIN : gl.FUNC_SUBTRACT);
  gl.stencilFunc(gl.NEVER + turn, turn, 15);
  gl.stencilOpSeparate(turn % 2 ? gl.BACK : gl.FRONT, gl.INCR, gl.DECR, gl.INVERT);
  gl.stencilMask(turn);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, turn);
  gl.activeTexture(gl.TEXTURE0);
  const texture = named(gl.createTexture(), GL.textures);
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.bindSampler(0, named(gl.createSampler(), GL.samplers));
  gl.bindBuffer(gl.ARRAY_BUFFER, named(gl.createBuffer(), GL.buffers));
  gl.activeTexture(gl.TEXTURE0 + turn);
  if (turn % 2)
    gl.deleteTexture(texture);
}

// Makes an object known to Emscripten, as its glGen* would.
function named(object, table) {
  table[object.name = GL.getNewId(table)] = object;
  return object;
}

function bindNewFramebuffer() {
  const gl = canvas.getContext("webgl2");
  gl.bindFramebuffer(gl.FRAMEBUFFER, named(gl.createFramebuffer(), GL.framebuffers));
  for (const [attachment, format] of [[gl.COLOR_ATTACHMENT0, gl.RGBA8], [gl.DEPTH_STENCIL_ATTACHMENT, gl.DEPTH24_STENCIL8]]) {
    const buffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, named(buffer, GL.renderbuffers));
    gl.renderbufferStorage(gl.RENDERBUFFER, format, canvas.width, canvas.height);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
  }
}

// The state as WebGL itself has it.
function trueState() {
  const gl = canvas.getContext("webgl2");
  const names = `BLEND SCISSOR_TEST STENCIL_TEST CULL_FACE RASTERIZER_DISCARD DEPTH_TEST SCISSOR_BOX VIEWPORT
    COLOR_WRITEMASK DEPTH_WRITEMASK DEPTH_FUNC DEPTH_RANGE COLOR_CLEAR_VALUE DEPTH_CLEAR_VALUE STENCIL_CLEAR_VALUE
    BLEND_SRC_RGB BLEND_DST_RGB BLEND_SRC_ALPHA BLEND_DST_ALPHA BLEND_EQUATION_RGB BLEND_EQUATION_ALPHA STENCIL_FUNC
    STENCIL_BACK_REF STENCIL_VALUE_MASK STENCIL_FAIL STENCIL_BACK_PASS_DEPTH_PASS STENCIL_WRITEMASK UNPACK_SKIP_ROWS
    ACTIVE_TEXTURE ARRAY_BUFFER_BINDING CURRENT_PROGRAM VERTEX_ARRAY_BINDING`.split(/\s+/);
  const read = name => {
    const value = gl.getParameter(gl[name]);
    return `${name} ${value?.name ?? value}`;
  };
  const state = names.map(read), active = gl.getParameter(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0);
  state.push(read("TEXTURE_BINDING_2D"), read("SAMPLER_BINDING"));
  gl.activeTexture(active);
  return state;
}
