// Where an object gets its memory.
#ifndef ABAK_ALLOCATOR_HPP
#define ABAK_ALLOCATOR_HPP

#include <cstddef>
#if __has_include(<memory_resource>)
#include <memory_resource>
#endif

#include "error.hpp"

ABAK_NAMESPACE_BEGIN_

/// A borrowed abak_allocator, which must outlive whatever uses it. The default is malloc.
class Allocator {
 public:
  Allocator() = default;
  Allocator(const abak_allocator &allocator) noexcept : allocator_(&allocator) {}
  Allocator(const abak_allocator &&) = delete;

  const abak_allocator *get() const noexcept { return allocator_; }

 private:
  const abak_allocator *allocator_ = nullptr;
};

#if defined(__cpp_lib_memory_resource)
/// Lends a memory resource as an Allocator. An exception from the resource counts as being out of memory.
class PmrAllocator {
 public:
  explicit PmrAllocator(std::pmr::memory_resource *resource) noexcept : callbacks_{resource, allocate, release} {}
  PmrAllocator(const PmrAllocator &) = delete;
  PmrAllocator &operator=(const PmrAllocator &) = delete;

  operator Allocator() const &noexcept { return callbacks_; }
  operator Allocator() const && = delete;
  const abak_allocator *get() const noexcept { return &callbacks_; }

 private:
  static void *allocate(void *resource, std::size_t size, std::size_t align) noexcept {
    void *block = nullptr;
    detail::Shield().run([&] { block = static_cast<std::pmr::memory_resource *>(resource)->allocate(size, align); });
    return block;
  }

  static void release(void *resource, void *block, std::size_t size, std::size_t align) noexcept {
    detail::Shield().run([&] { static_cast<std::pmr::memory_resource *>(resource)->deallocate(block, size, align); });
  }

  abak_allocator callbacks_;
};
#endif

ABAK_NAMESPACE_END_

#endif
