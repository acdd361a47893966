#version 120
#define GLUE(a, b) a ## b
#define TWICE(x) ((x) * 2)
#if defined(TWICE) && TWICE(3) % 4 << 1 == 0x4 || __LINE__ / 010
#line 20 1
#elif 1
#error no
#else
#endif
#undef NONE
struct S { float a[2]; GLUE(mat, 2) m; };
const S k = S(float[](1, .5e1), transpose(mat2(1, 2, 3, 4)) * mat2(mat3(2)));
const int n = int(clamp(length(k.m[1].yx), 1, 3)) + k.a.length();
uniform S u[n - 3] = S[](k, true ? k : k); uniform bool b;
float w[]; float x = w[1]++; /* a comment */
void f(void) { x *= -x; } // another
S[2] pair(const in S s) { if (b) return S[2](s, k); }
void main() {
    S s = b ? pair(u[1])[0] : (f(), k);
    float l[]; l[2] = 1.0f; \
    float l[] = float[](1, 2, 3);
    while (bool go = s != k ^^ b) { b ? f() : f(); if (any(lessThan(s.m[0], vec2(x)))) break; }
    do { int i = max(n, 2); s.m[i][i] /= TWICE(TWICE(i)); continue; } while (--x >= 0 && false);
    gl_FragColor.abgr = vec4(refract(vec3(1), normalize(vec3(l[0], s.a[1], 2)), 0.5), smoothstep(0, 1, 0.25));
}
