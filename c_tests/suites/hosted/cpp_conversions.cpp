// Arguments that are not of the type that a call keeps.
#include <map>

#include "check.hpp"

namespace {

struct Decade {
  int index;
};

struct ByDecade {
  using is_transparent = void;
  bool operator()(int a, int b) const { return a < b; }
  bool operator()(Decade a, int b) const { return a.index < b / 10; }
  bool operator()(int a, Decade b) const { return a / 10 < b.index; }
};

void a_transparent_key_may_equal_many() {
  abak::AvlMap<int, int, ByDecade> map;
  std::map<int, int, ByDecade> model;
  for (int key = 0; key < 100; key += 3) map[key] = model[key] = key;
  for (int index = 0; index < 9; index++) {
    auto [first, last] = map.equal_range(Decade{index});
    auto [model_first, model_last] = model.equal_range(Decade{index});
    CHECK(*first == *model_first && *last == *model_last && map.count(Decade{index}) == model.count(Decade{index}));
  }
}

template <class Call>
constexpr bool takes_only_integers(Call) {
  return std::is_invocable_v<Call, int> && !std::is_invocable_v<Call, double>;
}

void exponents_and_degrees_keep_their_value() {
  abak::Frac two(2);
  CHECK_THROWS(std::overflow_error, pow(two, UINT64_MAX));
  CHECK(pow(two, std::uint64_t{3}) == 8 && pow(-two / 2, std::uint64_t{INT64_MAX}) == -1);
  CHECK(takes_only_integers([](auto n) -> decltype(void(abak::pow(two, n))) {}));
  CHECK(takes_only_integers([](auto n) -> decltype(void(abak::root(two, n))) {}));
  CHECK(takes_only_integers([](auto n) -> decltype(void(abak::root_decimal(two, n, 5))) {}));
}

}  // namespace

extern "C" void suite_cpp_conversions() {
  a_transparent_key_may_equal_many();
  exponents_and_degrees_keep_their_value();
}
