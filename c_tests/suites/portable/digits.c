/* Digit arrays: results, aliasing, short buffers, bad arguments and failed allocations. */
#include "int_check.h"

#define DIGITS(...) (const abak_digit[]){__VA_ARGS__}, COUNT_OF(((const abak_digit[]){__VA_ARGS__}))
#define ROOM(array, length) array, COUNT_OF(array), &length
#define LEFT_OUT NULL, 0, NULL
#define BASE_2_32 (UINT64_C(1) << 32)

static counting_allocator counter;
static const abak_allocator *const heap = &counter.allocator;

static bool same(const abak_digit *a, size_t a_length, const abak_digit *b, size_t b_length) {
  return a_length == b_length && memcmp(a, b, a_length * sizeof *a) == 0;
}

static void results(void) {
  abak_digit out[6], rest[3];
  size_t n, m;
  int order;
  CHECK_OK(abak_digits_add(ROOM(out, n), DIGITS(9, 9, 9), DIGITS(1), 10));
  CHECK(same(out, n, DIGITS(0, 0, 0, 1)));
  CHECK_OK(abak_digits_sub(ROOM(out, n), DIGITS(0, 0, 0, 1), DIGITS(1), 10));
  CHECK(same(out, n, DIGITS(9, 9, 9)));
  CHECK_OK(abak_digits_add(ROOM(out, n), DIGITS(UINT32_MAX), DIGITS(UINT32_MAX), BASE_2_32));
  CHECK(same(out, n, DIGITS(UINT32_MAX - 1, 1)));
  CHECK_OK(abak_digits_mul(ROOM(out, n), DIGITS(UINT32_MAX), DIGITS(UINT32_MAX), BASE_2_32, ABAK_MUL_AUTO, heap));
  CHECK(same(out, n, DIGITS(1, UINT32_MAX - 1)));
  for (abak_mul_algorithm algorithm = ABAK_MUL_AUTO; algorithm <= LAST_MUL_ALGORITHM; algorithm++) {
    CHECK_OK(abak_digits_mul(ROOM(out, n), DIGITS(3, 2, 1), DIGITS(6, 5, 4), 10, algorithm, heap));
    CHECK(same(out, n, DIGITS(8, 8, 0, 6, 5)));
  }
  for (abak_div_algorithm algorithm = ABAK_DIV_AUTO; algorithm <= LAST_DIV_ALGORITHM; algorithm++) {
    CHECK_OK(abak_digits_div_rem(ROOM(out, n), ROOM(rest, m), DIGITS(0, 0, 0, 1), DIGITS(3, 1), 10, algorithm, heap));
    CHECK(same(out, n, DIGITS(6, 7)) && same(rest, m, DIGITS(2, 1)));
  }
  CHECK_OK(abak_digits_div_rem(ROOM(out, n), LEFT_OUT, DIGITS(7, 1), DIGITS(5), 10, ABAK_DIV_AUTO, heap));
  CHECK_OK(abak_digits_div_rem(LEFT_OUT, ROOM(rest, m), DIGITS(7, 1), DIGITS(5), 10, ABAK_DIV_AUTO, heap));
  CHECK(same(out, n, DIGITS(3)) && same(rest, m, DIGITS(2)));
  CHECK(abak_digits_cmp(DIGITS(9, 0, 0), DIGITS(0, 1), 10, &order) == ABAK_OK && order == -1);
  CHECK(abak_digits_cmp(DIGITS(0, 0), NULL, 0, 10, &order) == ABAK_OK && order == 0);
  CHECK(abak_digits_cmp(DIGITS(0, 2), DIGITS(9, 1), 10, &order) == ABAK_OK && order == 1);
}

static void aliasing(void) {
  abak_digit x[6] = {9, 9}, y[6] = {3, 1};
  size_t n = 2, m = 2;
  CHECK_OK(abak_digits_add(ROOM(x, n), x, n, x, n, 10));
  CHECK(same(x, n, DIGITS(8, 9, 1)));
  CHECK_OK(abak_digits_sub(ROOM(x, n), DIGITS(0, 0, 3), x, n, 10));
  CHECK_OK(abak_digits_sub(ROOM(x, n), x, n, DIGITS(3), 10));
  CHECK_OK(abak_digits_mul(ROOM(x, n), x, n, x, n, 10, ABAK_MUL_AUTO, heap));
  CHECK(same(x, n, DIGITS(1, 0, 8, 9)));
  CHECK_OK(abak_digits_div_rem(ROOM(y, m), ROOM(x, n), x, n, y, m, 10, ABAK_DIV_AUTO, heap));
  CHECK(same(y, m, DIGITS(3, 5, 7)) && same(x, n, DIGITS(2, 1)));

  CHECK(abak_digits_add(y + 1, 5, &n, y, 3, DIGITS(1), 10) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_add(y, 5, &n, y + 1, 2, DIGITS(1), 10) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_sub(y, 2, &n, y, 3, DIGITS(1), 10) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_div_rem(ROOM(y, m), ROOM(y, n), x, 2, x, 2, 10, ABAK_DIV_AUTO, heap) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_div_rem(ROOM(y, n), ROOM(x, n), x, 2, x, 2, 10, ABAK_DIV_AUTO, heap) == ABAK_ERR_ARGUMENT);
  CHECK_OK(abak_digits_add(y + 3, 3, &n, y, 3, DIGITS(1), 10));
  CHECK(same(y, 3 + n, DIGITS(3, 5, 7, 4, 5, 7)));
}

static void short_buffers(void) {
  abak_digit out[2] = {7, 7}, rest[1] = {7};
  size_t n, m;
  CHECK(abak_digits_add(NULL, 0, &n, DIGITS(9, 9), DIGITS(1), 10) == ABAK_ERR_BUFFER && n == 3);
  CHECK(abak_digits_add(ROOM(out, n), DIGITS(9, 9), DIGITS(1), 10) == ABAK_ERR_BUFFER && n == 3);
  CHECK(abak_digits_sub(ROOM(out, n), DIGITS(1, 0, 1), DIGITS(1), 10) == ABAK_ERR_BUFFER && n == 3);
  CHECK(abak_digits_mul(ROOM(out, n), DIGITS(0, 5), DIGITS(2), 10, ABAK_MUL_AUTO, heap) == ABAK_ERR_BUFFER && n == 3);
  CHECK(abak_digits_div_rem(ROOM(out, n), ROOM(rest, m), DIGITS(0, 0, 0, 1), DIGITS(3, 1), 10, ABAK_DIV_AUTO, heap) ==
        ABAK_ERR_BUFFER);
  CHECK(n == 4 && m == 2 && same(out, 2, DIGITS(7, 7)) && rest[0] == 7);
  CHECK_OK(abak_digits_sub(ROOM(out, n), DIGITS(0, 0, 1), DIGITS(1), 10));
  CHECK(same(out, n, DIGITS(9, 9)));
  CHECK(abak_digits_sub(NULL, 0, &n, DIGITS(5), DIGITS(5), 10) == ABAK_OK && n == 0);
}

static void bad_arguments(void) {
  abak_digit out[2] = {7, 7};
  size_t n = 99;
  int order = 99;
  CHECK(abak_digits_sub(ROOM(out, n), DIGITS(2), DIGITS(3), 10) == ABAK_ERR_DOMAIN);
  CHECK(abak_digits_add(ROOM(out, n), DIGITS(1), DIGITS(10), 10) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_add(ROOM(out, n), DIGITS(0), DIGITS(0), 1) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_cmp(DIGITS(0), DIGITS(0), BASE_2_32 + 1, &order) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_mul(ROOM(out, n), DIGITS(1), DIGITS(1), 10, 99, heap) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_div_rem(ROOM(out, n), LEFT_OUT, DIGITS(1), DIGITS(1), 10, 99, heap) == ABAK_ERR_ARGUMENT);
  CHECK(abak_digits_div_rem(ROOM(out, n), LEFT_OUT, DIGITS(1), DIGITS(0), 10, 0, heap) == ABAK_ERR_DIV_ZERO);
  CHECK(abak_digits_add(NULL, 2, &n, DIGITS(1), DIGITS(1), 10) == ABAK_ERR_NULL);
  CHECK(abak_digits_add(out, 2, NULL, DIGITS(1), DIGITS(1), 10) == ABAK_ERR_NULL);
  CHECK(abak_digits_sub(ROOM(out, n), NULL, 1, DIGITS(1), 10) == ABAK_ERR_NULL);
  CHECK(abak_digits_mul(ROOM(out, n), DIGITS(1), NULL, 1, 10, ABAK_MUL_AUTO, heap) == ABAK_ERR_NULL);
  CHECK(abak_digits_div_rem(out, 2, NULL, LEFT_OUT, DIGITS(1), DIGITS(1), 10, 0, heap) == ABAK_ERR_NULL);
  CHECK(abak_digits_cmp(DIGITS(1), DIGITS(1), 10, NULL) == ABAK_ERR_NULL);
  CHECK(abak_int_set_digits(NULL, DIGITS(1), 10) == ABAK_ERR_NULL);
  CHECK(abak_int_get_digits(NULL, 10, ROOM(out, n)) == ABAK_ERR_NULL);
  CHECK(n == 99 && order == 99 && same(out, 2, DIGITS(7, 7)));
}

static void conversions(void) {
  abak_int *x = int_from(&counter, "-1");
  abak_digit out[3];
  size_t n;
  CHECK(abak_int_get_digits(x, 60, ROOM(out, n)) == ABAK_ERR_DOMAIN);
  CHECK(abak_int_set_digits(x, DIGITS(1, 60), 60) == ABAK_ERR_ARGUMENT && int_is(x, "-1"));
  CHECK(abak_int_set_digits(x, DIGITS(1, 2, 3, 0), 60) == ABAK_OK && int_is(x, "10921"));
  CHECK(abak_int_get_digits(x, 10, NULL, 0, &n) == ABAK_ERR_BUFFER && n >= 5);
  CHECK_OK(abak_int_get_digits(x, 100, ROOM(out, n)));
  CHECK(same(out, n, DIGITS(21, 9, 1)));
  CHECK(abak_int_set_digits(x, DIGITS(0, 0, 1), BASE_2_32) == ABAK_OK && int_is(x, "18446744073709551616"));
  CHECK(abak_int_set_digits(x, NULL, 0, 2) == ABAK_OK && int_is(x, "0"));
  abak_int_free(x);
}

enum { LONG = 400, BILLION = 1000000000 };

static struct arrays {
  abak_digit a[2 * LONG], b[LONG];
  size_t a_length, b_length;
} now, before;

static abak_status allocating_call(int which, abak_int *x) {
  switch (which) {
  case 0:
    return abak_int_set_digits(x, now.a, now.a_length, BILLION);
  case 1:
    return abak_digits_mul(ROOM(now.a, now.a_length), now.a, now.a_length, now.b, now.b_length, BILLION, 0, heap);
  case 2:
    return abak_digits_div_rem(ROOM(now.a, now.a_length), ROOM(now.b, now.b_length), now.a, now.a_length, now.b,
                               now.b_length, BILLION, 0, heap);
  default:
    return abak_int_get_digits(x, BILLION, ROOM(now.b, now.b_length));
  }
}

/* Saves a in x, multiplies a by b, divides that by b, and writes x into b. */
static void failed_allocations(void) {
  abak_int *x = int_from(&counter, "5");
  now.a_length = now.b_length = LONG;
  for (abak_digit i = 0; i < LONG; i++) now.a[i] = BILLION - 1 - i, now.b[i] = i * i + 1;
  for (int which = 0; which < 4; which++) {
    size_t blocks = counter.live_blocks, nth = 0;
    abak_status status;
    before = now;
    for (;;) {
      counter.failing_request = counter.requests + ++nth;
      if ((status = allocating_call(which, x)) != ABAK_ERR_NO_MEMORY) break;
      CHECK(memcmp(&now, &before, sizeof now) == 0 && counter.live_blocks == blocks);
      CHECK(which != 0 || abak_int_cmp_i64(x, 5) == 0);
    }
    CHECK(status == ABAK_OK && nth > 1);
  }
  counter.failing_request = 0;
  CHECK(now.a_length == LONG && same(now.a, now.a_length, now.b, now.b_length));
  abak_int_free(x);
}

void suite_digits(void) {
  counting_allocator_init(&counter);
  results();
  aliasing();
  short_buffers();
  bad_arguments();
  conversions();
  failed_allocations();
  CHECK(counter.live_blocks == 0);
}
