// The C++ header under -fno-exceptions, which the build gives a suite of this name.
#include <abak.hpp>

#include "check.h"

static_assert(!ABAK_EXCEPTIONS);

extern "C" void suite_cpp_no_exceptions() {
  abak::Int x = 12;
  x /= 0;
  x <<= UINT64_MAX;
  CHECK(x == 12 && abak::take_error() == ABAK_ERR_DIV_ZERO && abak::take_error() == ABAK_OK);
  CHECK(abak::Frac("1/x") == 0 && abak::take_error() == ABAK_ERR_PARSE);
  CHECK(abak::ln_decimal(-1, 5).empty() && abak::take_error() == ABAK_ERR_DOMAIN);
  abak::LoggerBuilder builder;
  CHECK(*builder.set_format("%?").error() && abak::take_error() != ABAK_OK);

  // Whichever allocation fails, that is the error reported, and nothing leaks.
  counting_allocator counter;
  for (size_t request = 1;; request++) {
    counting_allocator_init(&counter);
    counter.failing_request = request;
    bool right;
    {
      abak::AvlMap<int, abak::Frac> map(counter.allocator);
      map[1] = abak::Frac(abak::Int(1, counter.allocator) << 200, abak::Int(counter.allocator) + 3);
      map.insert_or_assign(2, sqrt(abak::Frac(4, counter.allocator)));
      auto copy = map;
      right = copy.at(1) > copy.at(2) && copy.at(2) == 2;
    }
    abak_status status = abak::take_error();
    CHECK(counter.live_blocks == 0);
    if (request > counter.requests) return CHECK(right && status == ABAK_OK && request > 5);
    CHECK(status == ABAK_ERR_NO_MEMORY);
  }
}
