/* C's operators on numbers and arrays. Integers are exact up to 2^53, and a mistake beyond. */
#include "cli/scene/player.h"

#include <math.h>

fp_value fp_number(fp_scene_type type, double number, fp_scene_position position)
{
    return (fp_value){.type = type, .number = number, .position = position};
}

double fp_number_of(fp_player *player, const fp_value *value)
{
    if (value->rank > 0)
        fp_fail(player, value->position, "expected a number, not an array");
    if (value->type == FP_SCENE_VOID)
        fp_fail(player, value->position, "expected a number, and this gives none");
    return value->number;
}

static int64_t integer_of(fp_player *player, const fp_value *value)
{
    const double number = fp_number_of(player, value);
    if (!fp_is_integer(value->type))
        fp_fail(player, value->position, "expected an integer, not the floating-point number %g", number);
    return (int64_t)fp_convert(player, number, FP_SCENE_LONG, value->position);
}

int fp_precedence(const fp_token *token)
{
    static const char *const levels[] = {"= += -= *= /= |=", "|", "^", "&", "<< >>", "+ -", "* / %"};
    const char first = *token->text.start;
    if (token->kind != FP_TOKEN_SIGN || first == ',' || first == ')' || first == ';')
        return 0;
    for (size_t i = 0; i < FP_COUNT_OF(levels); i++)
        if (fp_text_among(token->text, levels[i]))
            return (int)i + 1;
    return 0;
}

static double integer_result(fp_player *player, const fp_token *sign, int64_t a, int64_t b)
{
    const char operation = *sign->text.start;
    if ((operation == '/' || operation == '%') && b == 0)
        fp_fail(player, sign->position, "integer division by zero");
    if ((operation == '<' || operation == '>') && (b < 0 || b > 52))
        fp_fail(player, sign->position, "cannot shift by %lld bits", (long long)b);
    const int64_t quotient = operation == '/' ? a / b : 0;
    switch (operation) {
    case '/': return (double)quotient;
    case '%': return (double)(a % b);
    case '|': return (double)(a | b);
    case '^': return (double)(a ^ b);
    case '&': return (double)(a & b);
    case '<': return ldexp((double)a, (int)b);
    default: return floor(ldexp((double)a, (int)-b));
    }
}

static fp_value arithmetic(fp_player *player, const fp_token *sign, const fp_value *left,
                           const fp_value *right)
{
    fp_scene_type type = left->type > right->type ? left->type : right->type;
    type = fp_is_integer(type) ? FP_SCENE_LONG : type;
    const double a = fp_convert(player, fp_number_of(player, left), type, left->position);
    const double b = fp_convert(player, fp_number_of(player, right), type, right->position);
    const char operation = *sign->text.start;
    double result = 0;
    if (operation == '+' || operation == '-')
        result = operation == '+' ? a + b : a - b;
    else if (operation == '*')
        result = a * b;
    else if (operation == '/' && type != FP_SCENE_LONG)
        result = a / b;
    else
        result = integer_result(player, sign, integer_of(player, left), integer_of(player, right));
    return fp_number(type, fp_convert(player, result, type, sign->position), left->position);
}

/* The pointer `steps` rows on. `room` rows must lie there. */
static fp_value moved(fp_player *player, const fp_value *array, double steps, double room,
                      fp_scene_position position)
{
    const double row = fp_elements_from(array, 1) * (double)fp_scene_type_size(array->type);
    const double offset = (double)array->offset + steps * row;
    if (offset < 0 || offset + room * row > (double)array->block->size)
        fp_fail(player, position, "index %.0f is outside the array, which has %.0f elements", steps,
                floor((double)fp_bytes_left(array) / row));
    fp_value pointer = *array;
    pointer.offset = (size_t)offset;
    pointer.lengths[0] = 0;
    return pointer;
}

fp_value fp_index(fp_player *player, const fp_value *array, const fp_value *index)
{
    if (array->rank == 0 || array->type == FP_SCENE_VOID)
        fp_fail(player, array->position, "this is not an array of numbers");
    fp_value element = moved(player, array, (double)integer_of(player, index), 1, index->position);
    element.rank--;
    for (int i = 0; i < element.rank; i++)
        element.lengths[i] = array->lengths[i + 1];
    if (element.rank == 0)
        element.number = fp_load(element.block->bytes + element.offset, element.type);
    return element;
}

void fp_assign(fp_player *player, const fp_value *target, const fp_value *source)
{
    if (target->rank > 0 || !target->block)
        fp_fail(player, target->position, "only a number variable or an array's element can be assigned to");
    fp_store(target->block->bytes + target->offset, target->type,
             fp_convert(player, fp_number_of(player, source), target->type, source->position));
}

fp_value fp_binary(fp_player *player, const fp_token *sign, const fp_value *left, const fp_value *right)
{
    if (left->rank > 0 && fp_text_among(sign->text, "+ -")) {
        const double steps = (double)integer_of(player, right);
        return moved(player, left, *sign->text.start == '+' ? steps : -steps, 0, right->position);
    }
    if (sign->text.start[sign->text.length - 1] != '=')
        return arithmetic(player, sign, left, right);
    const fp_value source = sign->text.length == 1 ? *right : arithmetic(player, sign, left, right);
    fp_assign(player, left, &source);
    return fp_number(left->type, fp_load(left->block->bytes + left->offset, left->type), left->position);
}

static fp_value address_of(fp_player *player, const fp_value *operand)
{
    if (!operand->block)
        fp_fail(player, operand->position, "only a variable or an array's element has an address");
    fp_value pointer = *operand;
    if (pointer.rank == 0) {
        pointer.rank = 1;
        pointer.lengths[0] = 0;
    }
    return pointer;
}

fp_value fp_unary(fp_player *player, const fp_token *sign, const fp_value *operand)
{
    const fp_scene_position position = sign->position;
    const fp_value zero = fp_number(FP_SCENE_LONG, 0, position);
    const fp_scene_type promoted = fp_is_integer(operand->type) ? FP_SCENE_LONG : operand->type;
    switch (*sign->text.start) {
    case '&': return address_of(player, operand);
    case '*': return fp_index(player, operand, &zero);
    case '~': return fp_number(FP_SCENE_LONG, (double)~integer_of(player, operand), position);
    case '!': return fp_number(FP_SCENE_LONG, fp_number_of(player, operand) == 0, position);
    case '+': return fp_number(promoted, fp_number_of(player, operand), position);
    case '-':
        return fp_number(promoted, fp_convert(player, -fp_number_of(player, operand), promoted, position),
                         position);
    default: break;
    }
    /* What is left is sizeof. */
    const double size = fp_elements_from(operand, 0) * (double)fp_scene_type_size(operand->type);
    return fp_number(FP_SCENE_LONG, size > 0 ? size : sizeof(void *), position);
}

fp_value fp_cast(fp_player *player, const fp_value *shape, const fp_value *operand)
{
    if (shape->rank == 0 && shape->type == FP_SCENE_VOID)
        return *shape;
    if (shape->rank == 0)
        return fp_number(shape->type,
                         fp_convert(player, fp_number_of(player, operand), shape->type, operand->position),
                         shape->position);
    /* A number cast to a pointer is NULL or an offset into a buffer object. */
    if (operand->rank == 0)
        return fp_number(FP_SCENE_LONG, (double)integer_of(player, operand), shape->position);
    if (operand->type == FP_SCENE_UNTYPED)
        return *operand;
    fp_value pointer = *shape;
    pointer.block = operand->block;
    pointer.offset = operand->offset;
    return pointer;
}

void fp_add_dimension(fp_player *player, fp_value *shape, const fp_value *length)
{
    const fp_scene_position position = length ? length->position : player->token.position;
    if (shape->rank == FP_MAX_RANK)
        fp_fail(player, position, "an array has at most %d dimensions", FP_MAX_RANK);
    if (!length && shape->rank > 0)
        fp_fail(player, position, "only an array's first length may be left out");
    const int64_t count = length ? integer_of(player, length) : 0;
    if (length && (count < 1 || count > FP_SCENE_MAX_MEMORY_BYTES))
        fp_fail(player, position, "an array's length must be from 1 to %d, not %lld",
                FP_SCENE_MAX_MEMORY_BYTES, (long long)count);
    shape->lengths[shape->rank++] = (size_t)count;
}
