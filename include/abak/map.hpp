// abak::AvlMap and abak::BstMap: ordered maps with the members of std::map.
#ifndef ABAK_MAP_HPP
#define ABAK_MAP_HPP

#include <algorithm>
#include <functional>
#include <initializer_list>
#include <limits>
#include <memory>
#include <optional>
#include <tuple>

#include "map_iterator.hpp"
#include "number.hpp"

ABAK_NAMESPACE_BEGIN_

/// In a left rotation the node sinks to the left. What rises is its child (small), its inner grandchild (big), or
/// the child twice over (double).
enum class Rotation : abak_rotation {
  small_left = ABAK_ROTATE_SMALL_LEFT,
  small_right = ABAK_ROTATE_SMALL_RIGHT,
  big_left = ABAK_ROTATE_BIG_LEFT,
  big_right = ABAK_ROTATE_BIG_RIGHT,
  double_left = ABAK_ROTATE_DOUBLE_LEFT,
  double_right = ABAK_ROTATE_DOUBLE_RIGHT,
};

namespace detail {

/// Entries are built in place and never move. An exception from the comparator or a constructor leaves the map as
/// it was. It treats allocators as Int does.
template <abak_tree_kind tree, class Key, class Mapped, class Compare>
class Map {
  // Other types than the key may be looked up when the comparator is transparent.
  template <class C>
  using Transparent = typename C::is_transparent;

 public:
  using key_type = Key;
  using mapped_type = Mapped;
  using value_type = std::pair<const Key, Mapped>;
  using size_type = std::size_t;
  using difference_type = std::ptrdiff_t;
  using key_compare = Compare;
  using reference = value_type &;
  using const_reference = const value_type &;
  using pointer = value_type *;
  using const_pointer = const value_type *;
  using iterator = MapIterator<value_type, Order::infix, false>;
  using const_iterator = MapIterator<const value_type, Order::infix, false>;
  using reverse_iterator = MapIterator<value_type, Order::infix, true>;
  using const_reverse_iterator = MapIterator<const value_type, Order::infix, true>;

  struct value_compare {
    Compare less;
    bool operator()(const value_type &a, const value_type &b) const { return less(a.first, b.first); }
  };

  Map() : less_() {}
  explicit Map(Allocator allocator) : allocator_(allocator), less_() {}
  explicit Map(const Compare &less, Allocator allocator = {}) : allocator_(allocator), less_(less) {}

  template <class Input, class = typename std::iterator_traits<Input>::iterator_category>
  Map(Input first, Input last, const Compare &less = Compare(), Allocator allocator = {}) : Map(less, allocator) {
    insert(first, last);
  }

  Map(std::initializer_list<value_type> entries, const Compare &less = Compare(), Allocator allocator = {})
      : Map(entries.begin(), entries.end(), less, allocator) {}

  /// A copy has the same shape.
  Map(const Map &other) : Map(other, other.allocator_) {}
  Map(const Map &other, Allocator allocator) : Map(other.less_, allocator) { copy_entries(other); }

  Map(Map &&other) noexcept(std::is_nothrow_copy_constructible_v<Compare>) : Map(other.less_, other.allocator_) {
    std::swap(handle_, other.handle_);
  }

  ~Map() { abak_map_free(handle_); }

  Map &operator=(const Map &other) {
    Map copy(other.less_, allocator_);
    if (copy.copy_entries(other)) swap(copy);
    return *this;
  }

  Map &operator=(Map &&other) noexcept(
      std::is_nothrow_copy_constructible_v<Compare> &&std::is_nothrow_swappable_v<Compare>) {
    Map(std::move(other)).swap(*this);
    return *this;
  }

  Map &operator=(std::initializer_list<value_type> entries) { return *this = Map(entries, less_, allocator_); }

  void swap(Map &other) noexcept(std::is_nothrow_swappable_v<Compare>) {
    using std::swap;
    swap(less_, other.less_);
    swap(handle_, other.handle_);
    swap(allocator_, other.allocator_);
  }

  friend void swap(Map &a, Map &b) noexcept(noexcept(a.swap(b))) { a.swap(b); }

  Allocator allocator() const noexcept { return allocator_; }
  key_compare key_comp() const { return less_; }
  value_compare value_comp() const { return {less_}; }
  bool empty() const noexcept { return size() == 0; }
  size_type size() const noexcept { return abak_map_len(handle_); }
  size_type max_size() const noexcept {
    return static_cast<size_type>((std::numeric_limits<difference_type>::max)()) / sizeof(value_type);
  }

  /// The number of levels in the tree.
  size_type height() const noexcept { return abak_map_height(handle_); }

  MapView<value_type, Order::infix> infix() noexcept { return MapView<value_type, Order::infix>(&handle_); }
  MapView<value_type, Order::prefix> prefix() noexcept { return MapView<value_type, Order::prefix>(&handle_); }
  MapView<value_type, Order::postfix> postfix() noexcept { return MapView<value_type, Order::postfix>(&handle_); }
  auto infix() const noexcept { return MapView<const value_type, Order::infix>(&handle_); }
  auto prefix() const noexcept { return MapView<const value_type, Order::prefix>(&handle_); }
  auto postfix() const noexcept { return MapView<const value_type, Order::postfix>(&handle_); }

  iterator begin() noexcept { return ++end(); }
  iterator end() noexcept { return at_entry(nullptr); }
  const_iterator begin() const noexcept { return ++end(); }
  const_iterator end() const noexcept { return at_entry(nullptr); }
  const_iterator cbegin() const noexcept { return begin(); }
  const_iterator cend() const noexcept { return end(); }
  reverse_iterator rbegin() noexcept { return infix().rbegin(); }
  reverse_iterator rend() noexcept { return infix().rend(); }
  const_reverse_iterator rbegin() const noexcept { return infix().rbegin(); }
  const_reverse_iterator rend() const noexcept { return infix().rend(); }
  const_reverse_iterator crbegin() const noexcept { return rbegin(); }
  const_reverse_iterator crend() const noexcept { return rend(); }

// A look-up, for a key and for what a transparent comparator takes.
#define ABAK_LOOKUP_(result, name, qualifier, body)                  \
  result name(const Key &key) qualifier { return body; }             \
  template <class Sought, class C = Compare, class = Transparent<C>> \
  result name(const Sought &key) qualifier {                         \
    return body;                                                     \
  }
#define ABAK_SEEK_(name, how)                    \
  ABAK_LOOKUP_(iterator, name, , seek(how, key)) \
  ABAK_LOOKUP_(const_iterator, name, const, seek(how, key))

  using range = std::pair<iterator, iterator>;
  using const_range = std::pair<const_iterator, const_iterator>;

  ABAK_SEEK_(find, ABAK_SEEK_EQUAL)
  ABAK_SEEK_(lower_bound, ABAK_SEEK_LOWER_BOUND)
  ABAK_SEEK_(upper_bound, ABAK_SEEK_UPPER_BOUND)
  ABAK_LOOKUP_(range, equal_range, , range(lower_bound(key), upper_bound(key)))
  ABAK_LOOKUP_(const_range, equal_range, const, const_range(lower_bound(key), upper_bound(key)))
  ABAK_LOOKUP_(bool, contains, const, find(key) != end())
  ABAK_LOOKUP_(size_type, count, const, static_cast<size_type>(std::distance(lower_bound(key), upper_bound(key))))
#undef ABAK_SEEK_
#undef ABAK_LOOKUP_

  /// Without exceptions, these give a placeholder when they fail.
  Mapped &at(const Key &key) { return mapped(seek(ABAK_SEEK_EQUAL, key)); }
  const Mapped &at(const Key &key) const { return mapped(seek(ABAK_SEEK_EQUAL, key)); }
  Mapped &operator[](const Key &key) { return mapped(try_emplace(key).first); }
  Mapped &operator[](Key &&key) { return mapped(try_emplace(std::move(key)).first); }

  template <class... Arguments>
  std::pair<iterator, bool> try_emplace(const Key &key, Arguments &&...arguments) {
    return place(key, std::forward_as_tuple(std::forward<Arguments>(arguments)...));
  }

  template <class... Arguments>
  std::pair<iterator, bool> try_emplace(Key &&key, Arguments &&...arguments) {
    return place(std::move(key), std::forward_as_tuple(std::forward<Arguments>(arguments)...));
  }

  template <class K, class M>
  std::pair<iterator, bool> emplace(K &&key, M &&value) {
    if constexpr (std::is_same_v<std::decay_t<K>, Key>) {
      return try_emplace(std::forward<K>(key), std::forward<M>(value));
    } else {
      return try_emplace(std::make_from_tuple<Key>(std::forward_as_tuple(std::forward<K>(key))),
                         std::forward<M>(value));
    }
  }

  template <class Pair>
  std::pair<iterator, bool> emplace(Pair &&entry) {
    return emplace(std::get<0>(std::forward<Pair>(entry)), std::get<1>(std::forward<Pair>(entry)));
  }

  template <class... Ks, class... Ms>
  std::pair<iterator, bool> emplace(std::piecewise_construct_t, std::tuple<Ks...> key, std::tuple<Ms...> value) {
    return place(std::make_from_tuple<Key>(std::move(key)), std::move(value));
  }

  std::pair<iterator, bool> insert(const value_type &entry) { return emplace(entry); }
  std::pair<iterator, bool> insert(value_type &&entry) { return emplace(std::move(entry)); }

  template <class Pair, class = std::enable_if_t<std::is_constructible_v<value_type, Pair &&>>>
  std::pair<iterator, bool> insert(Pair &&entry) {
    return emplace(std::forward<Pair>(entry));
  }

  template <class Input, class = typename std::iterator_traits<Input>::iterator_category>
  void insert(Input first, Input last) {
    for (; first != last; ++first) emplace(*first);
  }

  void insert(std::initializer_list<value_type> entries) { insert(entries.begin(), entries.end()); }

  template <class M>
  std::pair<iterator, bool> insert_or_assign(const Key &key, M &&value) {
    return assign_if_kept(try_emplace(key, std::forward<M>(value)), std::forward<M>(value));
  }

  template <class M>
  std::pair<iterator, bool> insert_or_assign(Key &&key, M &&value) {
    return assign_if_kept(try_emplace(std::move(key), std::forward<M>(value)), std::forward<M>(value));
  }

  /// Hints are accepted, and ignored.
  iterator insert(const_iterator, const value_type &entry) { return insert(entry).first; }
  iterator insert(const_iterator, value_type &&entry) { return insert(std::move(entry)).first; }

  template <class... Arguments>
  iterator emplace_hint(const_iterator, Arguments &&...arguments) {
    return emplace(std::forward<Arguments>(arguments)...).first;
  }

  template <class K, class... Arguments>
  iterator try_emplace(const_iterator, K &&key, Arguments &&...arguments) {
    return try_emplace(std::forward<K>(key), std::forward<Arguments>(arguments)...).first;
  }

  template <class K, class M>
  iterator insert_or_assign(const_iterator, K &&key, M &&value) {
    return insert_or_assign(std::forward<K>(key), std::forward<M>(value)).first;
  }

  iterator erase(iterator position) { return erase(const_iterator(position)); }

  iterator erase(const_iterator position) {
    iterator next = ++at_entry(position.at_.entry);
    check(abak_map_remove_entry(handle_, position.at_.entry));
    return next;
  }

  iterator erase(const_iterator first, const_iterator last) {
    while (first != last) first = erase(first);
    return at_entry(last.at_.entry);
  }

  size_type erase(const Key &key) {
    iterator found = find(key);
    return found != end() && check(abak_map_remove_entry(handle_, found.at_.entry)) ? 1 : 0;
  }

  void clear() {
    if (handle_) check(abak_map_clear(handle_));
  }

  /// Rotates a BstMap at `key`. A missing key is out of range, and a missing child a domain error.
  void rotate(const Key &key, Rotation rotation) {
    static_assert(tree == ABAK_TREE_BST, "an AvlMap keeps its own balance");
    abak_entry *entry = find(key).at_.entry;
    check(entry ? abak_map_rotate_entry(handle_, entry, static_cast<abak_rotation>(rotation)) : ABAK_ERR_NOT_FOUND);
  }

  /// The tree as Graphviz DOT, with `label(entry)`, a string, in each node.
  template <class Label>
  std::string to_dot(Label &&label) const {
    if (!handle_) {
      Map empty(less_, allocator_);
      return empty.open() ? empty.to_dot(label) : std::string();
    }
    struct Labeller {
      Label &label;
      std::string text;
      Shield shield;
    } labeller{label, {}, {}};
    abak_map_label_fn call = [](void *context, const void *entry, const void *) noexcept {
      auto &self = *static_cast<Labeller *>(context);
      self.shield.run([&] { self.text = self.label(*static_cast<const value_type *>(entry)); });
      return self.text.c_str();
    };
    std::string dot = text([&](auto... room) { return abak_map_get_dot(handle_, call, &labeller, room...); });
    labeller.shield.rethrow();
    return dot;
  }

  friend bool operator==(const Map &a, const Map &b) {
    return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin());
  }
  friend bool operator!=(const Map &a, const Map &b) { return !(a == b); }
  friend bool operator<(const Map &a, const Map &b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  }
  friend bool operator>(const Map &a, const Map &b) { return b < a; }
  friend bool operator<=(const Map &a, const Map &b) { return !(b < a); }
  friend bool operator>=(const Map &a, const Map &b) { return !(a < b); }

 private:
  // The context of the callbacks of one search, and of the construction that may follow it.
  template <class Sought, class Build>
  struct Search {
    const Compare &less;
    const Sought &key;
    Build build;
    Shield shield;

    static abak_status probe(void *context, const void *entry, int *order) noexcept {
      auto &self = *static_cast<Search *>(context);
      const Key &stored = static_cast<const value_type *>(entry)->first;
      return self.shield.run([&] { *order = self.less(self.key, stored) ? -1 : self.less(stored, self.key) ? 1 : 0; });
    }

    static abak_status construct(void *context, void *entry, void *) noexcept {
      auto &self = *static_cast<Search *>(context);
      return self.shield.run([&] { self.build(entry); });
    }
  };

  iterator at_entry(abak_entry *entry) const noexcept { return iterator(Position{&handle_, handle_, entry}); }

  bool open() {
    if (handle_) return true;
    abak_map_options options{};
    options.tree = tree;
    options.key = ABAK_KEY_CUSTOM;
    options.key_size = sizeof(value_type);
    if (!std::is_trivially_destructible_v<value_type>)
      options.drop_key = [](void *, void *entry) noexcept { std::destroy_at(static_cast<value_type *>(entry)); };
    return check(abak_map_new_aligned(allocator_.get(), &options, alignof(value_type), 1, &handle_));
  }

  bool copy_entries(const Map &other) {
    abak_map_copy_fn copy = [](void *shield, void *entry, void *, const void *source, const void *) noexcept {
      return static_cast<Shield *>(shield)->run(
          [&] { ::new (entry) value_type(*static_cast<const value_type *>(source)); });
    };
    Shield shield;
    abak_status status =
        other.handle_ ? abak_map_clone(allocator_.get(), other.handle_, copy, &shield, &handle_) : ABAK_OK;
    shield.rethrow();
    return check(status);
  }

  template <class Sought>
  iterator seek(abak_seek how, const Sought &key) const {
    Search<Sought, std::nullptr_t> search{less_, key, nullptr, {}};
    abak_entry *entry = nullptr;
    abak_status status = handle_ ? abak_map_seek_with(handle_, how, search.probe, &search, &entry) : ABAK_ERR_NOT_FOUND;
    search.shield.rethrow();
    if (status != ABAK_ERR_NOT_FOUND) check(status);
    return at_entry(status == ABAK_OK ? entry : nullptr);
  }

  // Builds an entry from the key and the arguments, which are not touched if the key is there already.
  template <class K, class Arguments>
  std::pair<iterator, bool> place(K &&key, Arguments &&arguments) {
    auto build = [&](void *entry) {
      ::new (entry)
          value_type(std::piecewise_construct, std::forward_as_tuple(std::forward<K>(key)), std::move(arguments));
    };
    Search<Key, decltype(build)> search{less_, key, build, {}};
    abak_entry *entry = nullptr;
    bool inserted = false;
    if (open()) {
      abak_status status = abak_map_emplace(handle_, search.probe, search.construct, &search, &entry, &inserted);
      search.shield.rethrow();
      check(status);
    }
    return {at_entry(entry), inserted};
  }

  template <class M>
  std::pair<iterator, bool> assign_if_kept(std::pair<iterator, bool> placed, M &&value) {
    if (!placed.second && placed.first != end()) placed.first->second = std::forward<M>(value);
    return placed;
  }

  Mapped &mapped(iterator position) const {
    if (position.at_.entry) return position->second;
    fail(ABAK_ERR_NOT_FOUND);
#if !ABAK_EXCEPTIONS
    return placeholder_.emplace();
#endif
  }

  abak_map *handle_ = nullptr;
  Allocator allocator_;
  Compare less_;
#if !ABAK_EXCEPTIONS
  mutable std::optional<Mapped> placeholder_;
#endif
};

}  // namespace detail

template <class Key, class Mapped, class Compare = std::less<Key>>
using AvlMap = detail::Map<ABAK_TREE_AVL, Key, Mapped, Compare>;

/// Never balanced, except by `rotate`.
template <class Key, class Mapped, class Compare = std::less<Key>>
using BstMap = detail::Map<ABAK_TREE_BST, Key, Mapped, Compare>;

ABAK_NAMESPACE_END_

#endif
