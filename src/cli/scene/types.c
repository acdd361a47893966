/* C's and GL's number types: their names, conversions and bytes. */
#include "cli/scene/player.h"

#include <math.h>
#include <string.h>

#define QUALIFIERS "const static volatile register extern inline constexpr"
#define MODIFIERS "unsigned signed"

static const struct {
    const char *name;
    size_t size;
    GLenum gl_enum;
    const char *words;
} types[] = {
    [FP_SCENE_VOID] = {"void", 1, 0, "void GLvoid"},
    [FP_SCENE_BYTE] = {"GLbyte", 1, GL_BYTE, "char GLbyte GLchar int8_t"},
    [FP_SCENE_UBYTE] = {"GLubyte", 1, GL_UNSIGNED_BYTE, "GLubyte GLboolean uint8_t bool"},
    [FP_SCENE_SHORT] = {"GLshort", 2, GL_SHORT, "short GLshort int16_t"},
    [FP_SCENE_USHORT] = {"GLushort", 2, GL_UNSIGNED_SHORT, "GLushort uint16_t"},
    [FP_SCENE_INT] = {"GLint", 4, GL_INT, "int GLint GLsizei int32_t"},
    [FP_SCENE_UINT] = {"GLuint", 4, GL_UNSIGNED_INT, "GLuint GLenum GLbitfield uint32_t"},
    [FP_SCENE_LONG] = {"long", 8, 0, "long size_t GLintptr GLsizeiptr"},
    [FP_SCENE_ADDRESS] = {"pointer", sizeof(void *), 0, ""},
    [FP_SCENE_FLOAT] = {"GLfloat", 4, GL_FLOAT, "float GLfloat GLclampf"},
    [FP_SCENE_DOUBLE] = {"GLdouble", 8, GL_DOUBLE, "double GLdouble GLclampd"},
    [FP_SCENE_UNTYPED] = {"number", 8, 0, ""},
};

size_t fp_scene_type_size(fp_scene_type type)
{
    return types[type].size;
}

const char *fp_type_name(fp_scene_type type)
{
    return types[type].name;
}

fp_scene_type fp_type_of_enum(GLenum type)
{
    for (size_t i = 0; i < FP_COUNT_OF(types); i++)
        if (types[i].gl_enum == type)
            return (fp_scene_type)i;
    return FP_SCENE_VOID;
}

bool fp_is_integer(fp_scene_type type)
{
    return type > FP_SCENE_VOID && type < FP_SCENE_FLOAT;
}

/* FP_SCENE_UNTYPED for a word that names no type. */
static fp_scene_type type_of_word(fp_text word)
{
    fp_scene_type type = FP_SCENE_VOID;
    while (type < FP_SCENE_UNTYPED && !fp_text_among(word, types[type].words))
        type++;
    return type;
}

bool fp_at_type(const fp_player *player)
{
    const fp_text word = player->token.text;
    return player->token.kind == FP_TOKEN_NAME && strncmp(word.start, "gl", 2) != 0 &&
           (type_of_word(word) != FP_SCENE_UNTYPED || fp_text_among(word, QUALIFIERS " " MODIFIERS));
}

fp_scene_type fp_read_type(fp_player *player)
{
    fp_scene_type type = FP_SCENE_UNTYPED;
    bool is_unsigned = false;
    while (fp_at_type(player)) {
        const fp_text word = fp_advance(player).text;
        is_unsigned |= fp_text_is(word, "unsigned");
        if (fp_text_among(word, "int " MODIFIERS))
            type = type == FP_SCENE_UNTYPED ? FP_SCENE_INT : type;
        else if (!fp_text_among(word, QUALIFIERS))
            type = type_of_word(word);
    }
    if (type == FP_SCENE_UNTYPED)
        fp_fail_expected(player, "one of C's or GL's number types");
    const bool has_unsigned_twin = type == FP_SCENE_BYTE || type == FP_SCENE_SHORT || type == FP_SCENE_INT;
    return is_unsigned && has_unsigned_twin ? type + 1 : type;
}

bool fp_read_stars(fp_player *player)
{
    bool found = false;
    while (fp_at(player, "*") || fp_at(player, "const"))
        found |= fp_text_is(fp_advance(player).text, "*");
    return found;
}

double fp_elements_from(const fp_value *value, int dimension)
{
    double count = 1;
    for (int i = dimension; i < value->rank; i++)
        count *= (double)value->lengths[i];
    return count;
}

double fp_convert(fp_player *player, double number, fp_scene_type type, fp_scene_position position)
{
    if (type == FP_SCENE_FLOAT)
        return (float)number;
    if (!fp_is_integer(type))
        return number;
    const double whole = trunc(number) + 0.0;
    const bool is_wide = type == FP_SCENE_LONG || type == FP_SCENE_ADDRESS;
    if (!(is_wide ? fabs(whole) <= 0x1p53 : whole >= INT32_MIN && whole <= UINT32_MAX))
        fp_fail(player, position, "%.10g does not fit in a %s", number, fp_type_name(type));
    unsigned char bytes[8];
    fp_store(bytes, type, whole);
    return fp_load(bytes, type);
}

#define EACH_STORED_TYPE(X)                \
    X(FP_SCENE_BYTE, int8_t, int64_t)      \
    X(FP_SCENE_UBYTE, uint8_t, int64_t)    \
    X(FP_SCENE_SHORT, int16_t, int64_t)    \
    X(FP_SCENE_USHORT, uint16_t, int64_t)  \
    X(FP_SCENE_INT, int32_t, int64_t)      \
    X(FP_SCENE_UINT, uint32_t, int64_t)    \
    X(FP_SCENE_LONG, int64_t, int64_t)     \
    X(FP_SCENE_ADDRESS, intptr_t, int64_t) \
    X(FP_SCENE_FLOAT, float, double)       \
    X(FP_SCENE_DOUBLE, double, double)

double fp_load(const void *bytes, fp_scene_type type)
{
#define LOAD(name, c_type, through)          \
    case name: {                             \
        c_type value;                        \
        memcpy(&value, bytes, sizeof value); \
        return (double)value;                \
    }
    switch (type == FP_SCENE_UNTYPED ? FP_SCENE_DOUBLE : type) {
        EACH_STORED_TYPE(LOAD)
    default: return 0;
    }
}

void fp_store(void *bytes, fp_scene_type type, double converted)
{
#define STORE(name, c_type, through)                     \
    case name: {                                         \
        const c_type value = (c_type)(through)converted; \
        memcpy(bytes, &value, sizeof value);             \
        break;                                           \
    }
    switch (type == FP_SCENE_UNTYPED ? FP_SCENE_DOUBLE : type) {
        EACH_STORED_TYPE(STORE)
    default: break;
    }
}
