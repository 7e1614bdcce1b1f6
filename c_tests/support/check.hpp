// What the C++ suites share.
#ifndef CHECK_HPP
#define CHECK_HPP

#include <abak.hpp>

#include "check.h"

template <class Exception, class Work>
bool throws(Work &&work) {
  try {
    work();
  } catch (const Exception &) {
    return true;
  }
  return false;
}

#define CHECK_THROWS(Exception, ...) CHECK(throws<Exception>([&] { (void)(__VA_ARGS__); }))

// A counting allocator that checks for leaks when it goes.
struct Counter : counting_allocator {
  Counter() { counting_allocator_init(this); }
  ~Counter() { CHECK(live_blocks == 0); }
};

#endif
