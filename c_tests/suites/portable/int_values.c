/* The life cycle, queries and conversions of abak_int. */
#include <math.h>

#include "int_check.h"

#define TWO_TO_130 "1361129467683753853853498429727072845824"

static void life_cycle(counting_allocator *counter, abak_int *x) {
  abak_int *copy = NULL;
  abak_allocator incomplete = counter->allocator;
  incomplete.release = NULL;
  CHECK(abak_int_new(&incomplete, &copy) == ABAK_ERR_NULL);
  CHECK(abak_int_new(&counter->allocator, NULL) == ABAK_ERR_NULL);
  CHECK(abak_int_clone(NULL, &copy) == ABAK_ERR_NULL && abak_int_clone(x, NULL) == ABAK_ERR_NULL && !copy);
  abak_int_free(NULL);

  CHECK_OK(abak_int_set_str(x, TWO_TO_130, 10));
  CHECK_OK(abak_int_clone(x, &copy));
  CHECK(abak_int_hash(copy) == abak_int_hash(x));
  CHECK_OK(abak_int_neg(copy, copy));
  CHECK(abak_int_hash(copy) != abak_int_hash(x));
  CHECK_OK(abak_int_swap(x, copy));
  CHECK_OK(abak_int_swap(x, x));
  CHECK(int_is(x, "-" TWO_TO_130) && int_is(copy, TWO_TO_130));
  CHECK(abak_int_swap(x, NULL) == ABAK_ERR_NULL);

  counting_allocator elsewhere;
  counting_allocator_init(&elsewhere);
  abak_int *foreign = int_from(&elsewhere, "3");
  CHECK(abak_int_swap(x, foreign) == ABAK_ERR_ARGUMENT);
  size_t requests = counter->requests;
  CHECK_OK(abak_int_mul(foreign, x, copy));
  CHECK(counter->requests == requests && elsewhere.live_blocks == 2);
  abak_int_free(foreign);
  abak_int_free(copy);

  size_t before = counter->live_bytes;
  CHECK_OK(abak_int_reserve(x, 8000));
  CHECK(counter->live_bytes > before + 900 && abak_int_reserve(x, UINT64_MAX) == ABAK_ERR_TOO_LARGE);
  CHECK_OK(abak_int_shrink(x));
  CHECK(counter->live_bytes <= before && int_is(x, "-" TWO_TO_130));
  CHECK(abak_int_reserve(NULL, 1) == ABAK_ERR_NULL && abak_int_shrink(NULL) == ABAK_ERR_NULL);
}

static void queries(abak_int *x) {
  CHECK_OK(abak_int_set_i64(x, -12));
  CHECK(abak_int_sign(x) == -1 && abak_int_sign(NULL) == 0);
  CHECK(abak_int_cmp(x, NULL) == -1 && abak_int_cmp(NULL, x) == 1 && abak_int_cmp(NULL, NULL) == 0);
  CHECK(abak_int_cmp_abs(x, NULL) == 1 && abak_int_cmp_abs(x, x) == 0);
  CHECK(abak_int_cmp_i64(x, INT64_MIN) == 1 && abak_int_cmp_i64(NULL, 0) == 0);
  CHECK(abak_int_cmp_u64(x, UINT64_MAX) == -1 && abak_int_cmp_u64(NULL, 0) == 0);
  CHECK(abak_int_bit_length(x) == 4 && abak_int_bit_length(NULL) == 0);
  CHECK(abak_int_trailing_zeros(x) == 2 && abak_int_trailing_zeros(NULL) == UINT64_MAX);
  CHECK(abak_int_test_bit(x, 2) && !abak_int_test_bit(x, 3) && abak_int_test_bit(x, UINT64_MAX));
  CHECK(!abak_int_test_bit(NULL, 0) && abak_int_hash(NULL) != abak_int_hash(x));
}

static void machine_numbers(abak_int *x) {
  int64_t small = 5;
  uint64_t large = 5;
  double real = 5;
  CHECK_OK(abak_int_set_u64(x, UINT64_MAX));
  CHECK(abak_int_get_i64(x, &small) == ABAK_ERR_TOO_LARGE && small == 5);
  CHECK(abak_int_get_u64(x, &large) == ABAK_OK && large == UINT64_MAX);
  CHECK(abak_int_get_double(x, &real) == ABAK_OK && real == 0x1p64);
  CHECK_OK(abak_int_set_i64(x, INT64_MIN));
  CHECK(abak_int_get_i64(x, &small) == ABAK_OK && small == INT64_MIN);
  CHECK(abak_int_get_u64(x, &large) == ABAK_ERR_TOO_LARGE && large == UINT64_MAX);
  CHECK_OK(abak_int_shl(x, x, 1000));
  CHECK(abak_int_get_double(x, &real) == ABAK_ERR_TOO_LARGE && real == 0x1p64);
  CHECK(abak_int_set_double(x, -0x1p130) == ABAK_OK && int_is(x, "-" TWO_TO_130));
  CHECK(abak_int_set_double(x, -2.9) == ABAK_OK && int_is(x, "-2"));
  CHECK(abak_int_set_double(x, NAN) == ABAK_ERR_DOMAIN && int_is(x, "-2"));

  CHECK(abak_int_set_i64(NULL, 0) == ABAK_ERR_NULL && abak_int_set_u64(NULL, 0) == ABAK_ERR_NULL);
  CHECK(abak_int_set_double(NULL, 0) == ABAK_ERR_NULL && abak_int_get_double(x, NULL) == ABAK_ERR_NULL);
  CHECK(abak_int_get_i64(NULL, &small) == ABAK_ERR_NULL && abak_int_get_u64(x, NULL) == ABAK_ERR_NULL);
}

static void text(abak_int *x) {
  CHECK(abak_int_set_strn(x, "-999x", 4, 10) == ABAK_OK && int_is(x, "-999"));
  CHECK(abak_int_set_strn(x, "1\0", 2, 10) == ABAK_ERR_PARSE && abak_int_set_strn(x, NULL, 0, 10) == ABAK_ERR_PARSE);
  CHECK(abak_int_set_strn(x, NULL, 1, 10) == ABAK_ERR_NULL && abak_int_set_str(x, NULL, 10) == ABAK_ERR_NULL);
  CHECK(abak_int_set_str(x, "12a", 10) == ABAK_ERR_PARSE && abak_int_set_str(x, "1", 37) == ABAK_ERR_ARGUMENT);

  char buffer[8] = "#######";
  size_t length = 0;
  CHECK(abak_int_get_str(x, 10, NULL, 0, &length) == ABAK_ERR_BUFFER && (length == 4 || length == 5));
  for (size_t capacity = 0; capacity <= 4; capacity++)
    CHECK(abak_int_get_str(x, 10, buffer, capacity, &length) == ABAK_ERR_BUFFER && length >= 4);
  CHECK(abak_int_get_str(x, 0, buffer, 8, NULL) == ABAK_ERR_ARGUMENT && strcmp(buffer, "#######") == 0);
  CHECK(abak_int_get_str(x, 10, buffer, 5, &length) == ABAK_OK && length == 4 && memcmp(buffer, "-999\0#", 6) == 0);
  CHECK(abak_int_get_str(x, 16, buffer, 8, NULL) == ABAK_OK && strcmp(buffer, "-3e7") == 0);
  CHECK(abak_int_get_str(NULL, 10, buffer, 8, NULL) == ABAK_ERR_NULL);
  CHECK(abak_int_get_str(x, 10, NULL, 8, NULL) == ABAK_ERR_NULL);
}

static void bytes_and_limbs(abak_int *x) {
  unsigned char bytes[3] = {0xff, 0x01, 0x02};
  CHECK(abak_int_set_bytes(x, bytes, 3, ABAK_LITTLE_ENDIAN) == ABAK_OK && abak_int_cmp_i64(x, 0x0201ff) == 0);
  CHECK(abak_int_set_signed_bytes(x, bytes, 2, ABAK_BIG_ENDIAN) == ABAK_OK && int_is(x, "-255"));
  CHECK(abak_int_byte_length(x) == 1 && abak_int_signed_byte_length(x) == 2);
  CHECK(abak_int_byte_length(NULL) == 0 && abak_int_signed_byte_length(NULL) == 1);
  CHECK(abak_int_get_bytes(x, bytes, 3, ABAK_BIG_ENDIAN) == ABAK_OK && memcmp(bytes, "\0\0\xff", 3) == 0);
  CHECK(abak_int_get_signed_bytes(x, bytes, 1, ABAK_BIG_ENDIAN) == ABAK_ERR_BUFFER && bytes[0] == 0);
  CHECK(abak_int_get_signed_bytes(x, bytes, 3, ABAK_LITTLE_ENDIAN) == ABAK_OK && memcmp(bytes, "\1\xff\xff", 3) == 0);
  CHECK(abak_int_get_bytes(x, NULL, 0, ABAK_BIG_ENDIAN) == ABAK_ERR_BUFFER);
  CHECK(abak_int_get_bytes(x, bytes, 3, 2) == ABAK_ERR_ARGUMENT &&
        abak_int_set_bytes(x, bytes, 3, 2) == ABAK_ERR_ARGUMENT);
  CHECK(abak_int_set_signed_bytes(x, NULL, 1, ABAK_BIG_ENDIAN) == ABAK_ERR_NULL && int_is(x, "-255"));
  CHECK(abak_int_set_bytes(x, NULL, 0, ABAK_BIG_ENDIAN) == ABAK_OK && int_is(x, "0"));

  uint64_t limbs[4] = {0, 0, 4, 0}, read[3] = {7, 7, 7};
  size_t count = 0;
  CHECK(abak_int_set_limbs(x, limbs, 4, true) == ABAK_OK && int_is(x, "-" TWO_TO_130));
  CHECK(abak_int_get_limbs(x, read, 2, &count) == ABAK_ERR_BUFFER && count == 3 && read[0] == 7);
  CHECK(abak_int_get_limbs(x, read, 3, NULL) == ABAK_OK && memcmp(read, limbs, sizeof read) == 0);
  CHECK(abak_int_get_limbs(x, NULL, 3, NULL) == ABAK_ERR_NULL &&
        abak_int_set_limbs(x, NULL, 1, false) == ABAK_ERR_NULL);
  CHECK(abak_int_set_limbs(x, limbs, 2, true) == ABAK_OK && int_is(x, "0"));
}

void suite_int_values(void) {
  counting_allocator counter;
  counting_allocator_init(&counter);
  abak_int *x = int_from(&counter, "0");
  life_cycle(&counter, x);
  queries(x);
  machine_numbers(x);
  text(x);
  bytes_and_limbs(x);
  abak_int_free(x);
  CHECK(counter.live_blocks == 0);
}
