// abak::AvlMap and abak::BstMap, with std::map as the oracle.
#include <map>
#include <mutex>
#include <random>
#include <vector>

#include "check.hpp"

using abak::AvlMap;
using abak::BstMap;

#if __cplusplus >= 202002L
static_assert(std::ranges::bidirectional_range<AvlMap<int, int>>);
static_assert(std::bidirectional_iterator<AvlMap<int, int>::const_reverse_iterator>);
#endif
static_assert(std::is_nothrow_move_constructible_v<AvlMap<std::string, int>>);
static_assert(!std::is_convertible_v<AvlMap<int, int>::const_iterator, AvlMap<int, int>::iterator>);

template <class Map>
static void against_std_map() {
  Counter counter;
  Map map(counter.allocator);
  std::map<std::string, std::string, std::greater<>> oracle;
  std::mt19937 random(1);
  auto same = [&](auto found, auto expected) {
    return found == map.end() ? expected == oracle.end() : *found == *expected;
  };
  for (int step = 0; step < 3000; step++) {
    // Short strings point into themselves, so they would not survive being moved as bytes.
    std::string key = std::to_string(random() % 150), value(random() % 40, 'v');
    switch (random() % 8) {
      case 0: CHECK(map.insert({key, value}).second == oracle.insert({key, value}).second); break;
      case 1: CHECK(map.emplace(key.c_str(), value).second == oracle.emplace(key.c_str(), value).second); break;
      case 2: CHECK(map.insert_or_assign(key, value).second == oracle.insert_or_assign(key, value).second); break;
      case 3: CHECK((map[key] += "x") == (oracle[key] += "x")); break;
      case 4: CHECK(map.erase(key) == oracle.erase(key)); break;
      case 5: {
        auto next = map.erase(map.lower_bound(key + "5"), map.upper_bound(key));
        CHECK(same(next, oracle.erase(oracle.lower_bound(key + "5"), oracle.upper_bound(key))));
        break;
      }
      default:
        CHECK(same(map.find(std::string_view(key)), oracle.find(key)) && map.count(key) == oracle.count(key));
        CHECK(same(map.equal_range(key).second, oracle.upper_bound(key)));
    }
  }
  const Map copy = map;
  CHECK(copy == map && copy.size() == oracle.size() && !(copy < map));
  CHECK(std::equal(copy.begin(), copy.end(), oracle.begin(), oracle.end()));
  CHECK(std::equal(map.rbegin(), map.rend(), oracle.rbegin(), oracle.rend()));
  CHECK(map.rbegin().base() == map.end() && map.rend().base() == map.cbegin());
  CHECK(typename Map::reverse_iterator(map.end()) == map.crbegin());
  map.clear();
  CHECK(map.empty() && map != copy && map.begin() == map.end());
  CHECK_THROWS(std::out_of_range, map.at("1"));
  std::copy(copy.begin(), copy.end(), std::inserter(map, map.end()));
  CHECK(map == copy);
}

template <class Iterator>
static std::string walk(Iterator first, Iterator last) {
  std::string text;
  for (; first != last; first++) text += std::to_string(first->first) + ":" + std::to_string(first.depth()) + " ";
  return text;
}

static void orders_and_shapes() {
  BstMap<int, int> tree{{4, 0}, {2, 0}, {6, 0}, {1, 0}, {3, 0}};
  const auto &view = tree;
  CHECK(walk(view.prefix().begin(), view.prefix().end()) == "4:0 2:1 1:2 3:2 6:1 ");
  CHECK(walk(tree.postfix().cbegin(), tree.postfix().cend()) == "1:2 3:2 2:1 6:1 4:0 ");
  CHECK(walk(tree.postfix().rbegin(), tree.postfix().rend()) == "4:0 6:1 2:1 3:2 1:2 ");
  CHECK(walk(view.rbegin(), view.rend()) == "6:1 4:0 3:2 2:1 1:2 " && std::prev(tree.prefix().end())->first == 6);
  int visited = 0;
  for (auto &[key, value] : tree.prefix()) value = key * 10 + visited++;
  CHECK(tree.at(4) == 40 && view.at(6) == 64);

  tree.rotate(4, abak::Rotation::big_right);
  CHECK(tree.prefix().begin()->first == 3 && tree.height() == 3);
  CHECK_THROWS(std::domain_error, tree.rotate(6, abak::Rotation::small_left));
  CHECK_THROWS(std::out_of_range, tree.rotate(9, abak::Rotation::small_left));
  auto label = [](const auto &entry) { return "key " + std::to_string(entry.first); };
  CHECK(tree.to_dot(label).find("key 6") != std::string::npos && !decltype(tree)().to_dot(label).empty());

  AvlMap<int, int> balanced{{1, 0}, {2, 0}, {3, 0}, {4, 0}};
  CHECK(balanced.find(2).depth() == 0 && balanced.find(2).height() == 3 && balanced.find(2).balance() == 1);
}

static void iterators_stay_valid() {
  AvlMap<int, int> map;
  auto end = map.end();
  auto first = map.emplace(500, 1).first;
  int *value = &first->second;
  for (int key = 0; key < 1000; key++) map[key];
  for (auto it = map.begin(); it != map.end();) it = it->first % 2 ? map.erase(it) : std::next(it);
  CHECK(&first->second == value && std::next(first)->first == 502 && std::prev(end)->first == 998);

  AvlMap<int, int> other = std::move(map);
  CHECK(std::prev(first)->first == 498 && other.find(500) == first && map.empty());
  map = {{1, 2}};
  swap(map, other);
  CHECK(map.erase(first)->first == 502 && other.size() == 1);
}

static void unusual_types() {
  AvlMap<std::unique_ptr<int>, std::unique_ptr<int>> owners;
  CHECK(*owners.emplace(std::make_unique<int>(1), std::make_unique<int>(2)).first->second == 2);
  CHECK(owners.insert(std::make_pair(std::make_unique<int>(3), std::make_unique<int>(4))).second);

  AvlMap<abak::Frac, std::unique_ptr<int>> kept;
  auto spare = std::make_unique<int>(5);
  kept[abak::Frac(1, 2)];
  CHECK(!kept.try_emplace(abak::Frac(2, 4), std::move(spare)).second && spare);

  struct alignas(256) Wide {
    std::mutex immovable;
  };
  BstMap<char, Wide> wide;
  wide.emplace(std::piecewise_construct, std::forward_as_tuple('a'), std::tuple<>());
  for (char key : {'a', 'b', 'c'}) CHECK(reinterpret_cast<uintptr_t>(&wide[key]) % 256 == 0);

  auto by_residue = [modulus = 3](int a, int b) { return a % modulus < b % modulus; };
  AvlMap<int, int, decltype(by_residue)> residues({{4, 0}, {7, 0}, {3, 0}}, by_residue);
  CHECK(residues.size() == 2 && residues.contains(100));
}

struct Fragile {
  static inline int fuse = 0, live = 0;
  static void tick() {
    if (--fuse == 0) throw std::range_error("tick");
  }
  int id;
  Fragile(int id) : id(id) { tick(), live++; }
  Fragile(const Fragile &other) : Fragile(other.id) {}
  ~Fragile() { live--; }
  bool operator<(const Fragile &other) const { return tick(), id < other.id; }
};

// Each comparison, construction and allocation fails in turn.
static void exceptions_leave_the_map_whole() {
  Counter counter;
  AvlMap<Fragile, Fragile> map(counter.allocator), target(counter.allocator);
  for (int id = 0; id < 12; id++) map.emplace(2 * id, id);
  target.emplace(1, 1);
  for (int fuse = 1; (Fragile::fuse = fuse, throws<std::range_error>([&] { map.emplace(7, 7); })); fuse++)
    CHECK(map.size() == 12 && Fragile::live == 26);
  for (int fuse = 1; (Fragile::fuse = fuse, throws<std::range_error>([&] { map.erase(7); })); fuse++)
    CHECK(map.size() == 13);
  for (int fuse = 1; (Fragile::fuse = fuse, throws<std::range_error>([&] { target = map; })); fuse++)
    CHECK(target.size() == 1 && Fragile::live == 26);
  Fragile::fuse = 0;
  target.clear();
  for (size_t request = 1;
       (counter.failing_request = counter.requests + request, throws<std::bad_alloc>([&] { target = map; })); request++)
    CHECK(target.empty() && Fragile::live == 24);
  CHECK(target.size() == 12);
}

extern "C" void suite_cpp_maps() {
  against_std_map<AvlMap<std::string, std::string, std::greater<>>>();
  against_std_map<BstMap<std::string, std::string, std::greater<>>>();
  orders_and_shapes();
  iterators_stay_valid();
  unusual_types();
  exceptions_leave_the_map_whole();
  CHECK(Fragile::live == 0);
}
