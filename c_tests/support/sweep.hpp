// Fails each allocation of a call in turn. tests/coverage.rs requires a SWEEP or an INERT for every export.
#ifndef SWEEP_HPP
#define SWEEP_HPP

#include <string>
#include <utility>
#include <vector>

#include "check.h"

// From the runner: how often this thread has asked Rust's global allocator, which is also the default one.
extern "C" size_t global_heap_requests();

// The arguments of a call. A kind of world derives from this, frees its handles when it goes, and has `state()`, a
// text of all that a call could change.
struct World {
  explicit World(const abak_allocator *allocator) : allocator(allocator) {}
  World(const World &) = delete;

  // Only the logger's files may use the process's heap.
  static constexpr bool may_use_global_heap = false;
  const abak_allocator *allocator;
  uint64_t seed = 1;

  uint64_t random() {
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return seed ^ seed >> 29;
  }

  abak_int *new_int(size_t limbs) {
    std::vector<uint64_t> words(limbs);
    for (uint64_t &word : words) word = random() | 1;
    abak_int *x = nullptr;
    CHECK_OK(abak_int_new(allocator, &x));
    CHECK_OK(abak_int_set_limbs(x, words.data(), limbs, false));
    return x;
  }

  // A value below 1 whose parts have about this many limbs.
  abak_frac *new_frac(size_t limbs) {
    abak_int *numerator = new_int(limbs), *denominator = new_int(limbs);
    abak_frac *x = nullptr;
    CHECK_OK(abak_int_add(denominator, denominator, numerator));
    CHECK_OK(abak_frac_new(allocator, &x));
    CHECK_OK(abak_frac_set_ints(x, numerator, denominator));
    abak_int_free(numerator);
    abak_int_free(denominator);
    return x;
  }

  template <class... Values>
  static std::string bytes_of(const Values &...values) {
    return (std::string(reinterpret_cast<const char *>(&values), sizeof values) + ...);
  }
};

// `call` returns `expected` when memory suffices. For each allocation that it makes, a fresh world in which that one
// fails gets ABAK_ERR_NO_MEMORY and keeps its state. Returns the number of allocations.
template <class Make, class Call>
size_t sweep(const char *file, int line, Make make, abak_status expected, Call call) {
  auto require = [&](bool condition, const char *text) { condition ? void() : check_failed(file, line, text); };
  for (size_t request = 1;; request++) {
    counting_allocator counter;
    counting_allocator_init(&counter);
    bool refused;
    {
      auto world = make(&counter.allocator);
      std::string before = world.state();
      size_t failing = counter.failing_request = counter.requests + request, global = global_heap_requests();
      abak_status status = call(world);
      require(world.may_use_global_heap || global_heap_requests() == global, "the global heap is not used");
      refused = counter.requests >= failing;
      counter.failing_request = 0;
      require(status == (refused ? ABAK_ERR_NO_MEMORY : expected), "the status is right");
      require(!refused || world.state() == before, "the arguments are unchanged");
    }
    require(counter.live_blocks == 0, "nothing leaks");
    if (!refused) return request - 1;
  }
}

// These use the variable `make`, and their arguments use the world `w`.
#define SWEEP_TO(expected, call) \
  sweep(__FILE__, __LINE__, make, expected, [&]([[maybe_unused]] auto &w) { return call; })
#define SWEEP(call) SWEEP_TO(ABAK_OK, call)
// A call that has no status, and so must not allocate.
#define INERT(call) CHECK(SWEEP((call, ABAK_OK)) == 0)

#endif
