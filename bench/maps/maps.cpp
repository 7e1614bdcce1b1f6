// Times abak's AVL map, called through the C API, beside std::map and Rust's BTreeMap. Prints Markdown tables.
#include "timing.h"

#include <abak.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <vector>

extern "C" {
void *btree_new();
void btree_free(void *map);
uint64_t btree_insert(void *map, const uint64_t *keys, size_t count);
uint64_t btree_find(const void *map, const uint64_t *keys, size_t count);
uint64_t btree_scan(const void *map);
uint64_t btree_remove(void *map, const uint64_t *keys, size_t count);
}

namespace {

using Keys = std::vector<uint64_t>;

uint64_t fold(uint64_t sum, uint64_t key, uint64_t value) { return (sum << 1 | sum >> 63) + (key - value); }

// Each contender runs one operation over all the keys, and returns a checksum.
struct Abak {
  abak_map *map;

  Abak() {
    abak_map_options options = {};
    options.key = ABAK_KEY_U64;
    options.value_size = sizeof(uint64_t);
    REQUIRE(abak_map_new(nullptr, &options, &map) == ABAK_OK);
  }
  ~Abak() { abak_map_free(map); }

  uint64_t insert(const Keys &keys) {
    uint64_t count = 0;
    for (uint64_t key : keys) {
      uint64_t value = ~key;
      count += abak_map_insert(map, &key, &value) == ABAK_OK;
    }
    return count;
  }
  uint64_t find(const Keys &keys) {
    uint64_t sum = 0;
    void *value;
    for (uint64_t key : keys)
      if (abak_map_get(map, &key, &value) == ABAK_OK) sum += *static_cast<uint64_t *>(value);
    return sum;
  }
  uint64_t scan() {
    uint64_t sum = 0;
    abak_cursor *cursor;
    const void *key;
    void *value;
    REQUIRE(abak_cursor_new(map, ABAK_ORDER_INFIX, &cursor) == ABAK_OK);
    while (abak_cursor_next(cursor) == ABAK_OK && abak_cursor_get(cursor, &key, &value) == ABAK_OK)
      sum = fold(sum, *static_cast<const uint64_t *>(key), *static_cast<uint64_t *>(value));
    abak_cursor_free(cursor);
    return sum;
  }
  uint64_t remove(const Keys &keys) {
    uint64_t count = 0;
    for (uint64_t key : keys) count += abak_map_remove(map, &key) == ABAK_OK;
    return count;
  }
};

struct StdMap {
  std::map<uint64_t, uint64_t> map;

  uint64_t insert(const Keys &keys) {
    uint64_t count = 0;
    for (uint64_t key : keys) count += map.insert({key, ~key}).second;
    return count;
  }
  uint64_t find(const Keys &keys) {
    uint64_t sum = 0;
    for (uint64_t key : keys)
      if (auto entry = map.find(key); entry != map.end()) sum += entry->second;
    return sum;
  }
  uint64_t scan() {
    uint64_t sum = 0;
    for (auto [key, value] : map) sum = fold(sum, key, value);
    return sum;
  }
  uint64_t remove(const Keys &keys) {
    uint64_t count = 0;
    for (uint64_t key : keys) count += map.erase(key);
    return count;
  }
};

struct BTree {
  void *map = btree_new();

  ~BTree() { btree_free(map); }
  uint64_t insert(const Keys &keys) { return btree_insert(map, keys.data(), keys.size()); }
  uint64_t find(const Keys &keys) { return btree_find(map, keys.data(), keys.size()); }
  uint64_t scan() { return btree_scan(map); }
  uint64_t remove(const Keys &keys) { return btree_remove(map, keys.data(), keys.size()); }
};

constexpr std::array OPERATIONS = {"insert", "find", "scan", "remove"};
constexpr std::array<size_t, 7> SIZES = {1'000, 3'000, 10'000, 30'000, 100'000, 300'000, 1'000'000};
constexpr size_t KEYS_PER_TRIAL = 300'000;
constexpr int TRIALS = 3;

struct Trial {
  std::array<double, OPERATIONS.size()> nanoseconds;  // for one entry
  uint64_t checksum;
};

Keys random_keys(size_t count, uint64_t &seed) {
  Keys keys(count);
  for (uint64_t &key : keys) key = next_random(&seed);
  return keys;
}

void shuffle(Keys &keys, uint64_t &seed) {
  for (size_t i = keys.size(); i > 1; i--) std::swap(keys[i - 1], keys[next_random(&seed) % i]);
}

// Every round has new keys, so that the branch predictor cannot learn a small tree by heart.
template <class Map>
Trial run_trial(size_t size) {
  Trial trial = {};
  uint64_t seed = size;
  size_t rounds = std::max<size_t>(1, KEYS_PER_TRIAL / size);
  for (size_t round = 0; round < rounds; round++) {
    Keys keys = random_keys(size, seed);
    Map map;
    size_t operation = 0;
    auto timed = [&](auto work) {
      double start = seconds_now();
      trial.checksum = fold(trial.checksum, work(), 0);
      trial.nanoseconds[operation++] += (seconds_now() - start) * 1e9 / double(size * rounds);
      shuffle(keys, seed);
    };
    timed([&] { return map.insert(keys); });
    timed([&] { return map.find(keys); });
    timed([&] { return map.scan(); });
    timed([&] { return map.remove(keys); });
  }
  return trial;
}

// What malloc holds for the map, with its own headers and rounding.
template <class Map>
size_t heap_bytes(size_t size) {
  auto in_use = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
  uint64_t seed = size;
  Keys keys = random_keys(size, seed);
  size_t before = in_use();
  Map map;
  REQUIRE(map.insert(keys) == size);
  return in_use() - before;
}

// Measures in a new process, so that no contender inherits a heap that another has scattered.
template <class Result>
Result isolated(Result (*measure)(size_t), size_t size) {
  void *shared = mmap(nullptr, sizeof(Result), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  REQUIRE(shared != MAP_FAILED && fflush(stdout) == 0);
  pid_t child = fork();
  if (child == 0) {
    *static_cast<Result *>(shared) = measure(size);
    _exit(0);
  }
  int status;
  REQUIRE(child > 0 && waitpid(child, &status, 0) == child && status == 0);
  Result result = *static_cast<Result *>(shared);
  munmap(shared, sizeof(Result));
  return result;
}

// The best times of abak, std::map and BTreeMap, which take turns.
std::array<Trial, 3> best_trials(size_t size) {
  constexpr std::array contenders = {run_trial<Abak>, run_trial<StdMap>, run_trial<BTree>};
  std::array<Trial, 3> best;
  for (int turn = 0; turn < TRIALS; turn++)
    for (size_t who = 0; who < contenders.size(); who++) {
      Trial trial = isolated(contenders[who], size);
      if (turn == 0) best[who] = trial;
      REQUIRE(trial.checksum == best[0].checksum);
      for (size_t i = 0; i < OPERATIONS.size(); i++)
        best[who].nanoseconds[i] = std::min(best[who].nanoseconds[i], trial.nanoseconds[i]);
    }
  return best;
}

void print_times() {
  std::vector<std::array<Trial, 3>> results;
  for (size_t size : SIZES) results.push_back(best_trials(size));

  puts("| operation | entries | abak, ns | `std::map`, ns | `BTreeMap`, ns | abak / `std::map` | abak / `BTreeMap` |");
  puts("|---|--:|--:|--:|--:|--:|--:|");
  double mean_to_std = 1, mean_to_btree = 1, exponent = 1.0 / double(OPERATIONS.size() * SIZES.size());
  for (size_t i = 0; i < OPERATIONS.size(); i++)
    for (size_t row = 0; row < SIZES.size(); row++) {
      auto &[abak, std_map, btree] = results[row];
      double ours = abak.nanoseconds[i], to_std = ours / std_map.nanoseconds[i], to_btree = ours / btree.nanoseconds[i];
      printf("| %s | %zu | %.1f | %.1f | %.1f | %.2f | %.2f |\n", OPERATIONS[i], SIZES[row], ours,
             std_map.nanoseconds[i], btree.nanoseconds[i], to_std, to_btree);
      mean_to_std *= std::pow(to_std, exponent);
      mean_to_btree *= std::pow(to_btree, exponent);
    }
  printf("| **geometric mean** | | | | | **%.2f** | **%.2f** |\n", mean_to_std, mean_to_btree);
}

void print_memory() {
  puts("| entries | abak, bytes an entry | `std::map` | `BTreeMap` |\n|--:|--:|--:|--:|");
  for (size_t size : {10, 1'000, 1'000'000}) {
    printf("| %zu |", size);
    for (auto measure : {heap_bytes<Abak>, heap_bytes<StdMap>, heap_bytes<BTree>})
      printf(" %.1f |", double(isolated(measure, size)) / double(size));
    puts("");
  }
}

}  // namespace

int main() {
  puts("## Time\n");
  print_times();
  puts("\n## Memory\n");
  print_memory();
  return 0;
}
