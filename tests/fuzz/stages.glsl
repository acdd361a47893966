//v
#version 120
#pragma STDGL invariant(all)
attribute mat2 a; attribute vec3 b;
centroid varying vec3 v[2]; invariant varying mat2x3 m; varying vec4 gl_TexCoord[3];
uniform struct L { vec2 at; sampler2D t[2]; } l[2]; uniform int n = 2; float g[];
void split(vec3 p, out ivec2 q, inout float r);
void main() {
    vec2 q; split(b, q, g[1]);
    for (int i = 0; i < n; ++i) gl_TexCoord[i] = gl_TextureMatrix[i] * texture2DLod(l[i].t[1], a * q, 1);
    v[1] = gl_NormalMatrix * gl_Normal + gl_LightSource[1].spotDirection;
    m = outerProduct(b, l[0].at); gl_Position = ftransform();
}
//v
float g[3];
void split(vec3 p, out ivec2 q, inout float r) { q = ivec2(p.zy); r -= g[2]; }
#version 120
#extension GL_ARB_shader_texture_lod : enable
centroid varying vec3 v[2]; invariant varying mat2x3 m;
uniform sampler2DShadow s[2]; uniform samplerCube c; uniform sampler2DRect r;
vec4 look(sampler2DShadow t) { return shadow2DProj(t, gl_TexCoord[2], 0.5); }
void main() {
    if (!gl_FrontFacing) discard; else if (v[0].x > 1e-3) gl_FragDepth = noise1(v[1]);
    gl_FragData[1] = look(s[1]) + textureCubeGradARB(c, m[0], dFdx(m[1]), dFdy(m[1])) * texture2DRect(r, gl_FragCoord.st);
}
