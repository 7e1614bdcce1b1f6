// abak::Int and abak::Frac, with the built-in types as the oracle.
#include <cmath>
#include <iomanip>
#include <numeric>
#include <sstream>
#include <unordered_set>
#include <vector>

#include "check.hpp"

using abak::Frac;
using abak::Int;
using namespace abak::literals;

static_assert(std::is_nothrow_move_constructible_v<Int> && std::is_nothrow_move_assignable_v<Int>);
static_assert(std::is_nothrow_move_constructible_v<Frac> && std::is_nothrow_move_assignable_v<Frac>);
static_assert(std::is_nothrow_default_constructible_v<Int> && !std::is_convertible_v<double, Int>);
static_assert(std::is_convertible_v<Int, Frac> && !std::is_convertible_v<Frac, Int> &&
              !std::is_convertible_v<Int, long>);

// Every pairing of a named value, a temporary and a built-in integer.
#define CHECK_OPERATOR(op)                                                                 \
  do {                                                                                     \
    const auto expected = a op b;                                                          \
    CHECK((x op y) == expected && (Int(a) op y) == expected && (x op Int(b)) == expected); \
    CHECK((Int(a) op Int(b)) == expected && (x op b) == expected && (a op y) == expected); \
    CHECK((Int(a) op b) == expected && (a op Int(b)) == expected && x == a && y == b);     \
  } while (false)
#define CHECK_ASSIGNING(op)                                      \
  do {                                                           \
    CHECK_OPERATOR(op);                                          \
    Int big = x, word = x;                                       \
    CHECK((big op## = y) == (a op b) && (word op## = b) == big); \
  } while (false)

static void int_operators() {
  for (long long a : {0LL, 1LL, -7LL, 3000000019LL, -99LL})
    for (long long b : {1LL, -1LL, 12LL, -7LL, 2000000011LL}) {
      const Int x = a ? Int(a) : Int(), y = b;
      CHECK_ASSIGNING(+);
      CHECK_ASSIGNING(-);
      CHECK_ASSIGNING(*);
      CHECK_ASSIGNING(/);
      CHECK_ASSIGNING(%);
      CHECK_ASSIGNING(&);
      CHECK_ASSIGNING(|);
      CHECK_ASSIGNING(^);
      CHECK_OPERATOR(==);
      CHECK_OPERATOR(!=);
      CHECK_OPERATOR(<);
      CHECK_OPERATOR(<=);
      CHECK_OPERATOR(>);
      CHECK_OPERATOR(>=);
#if __cplusplus >= 202002L
      CHECK_OPERATOR(<=>);
#endif
      CHECK(-x == -a && +x == a && ~x == ~a && abs(x) == std::abs(a) && !x == !a);
      CHECK((x << 3) == a * 8 && (Int(a) >> 2u) == a >> 2 && gcd(x, y) == std::gcd(a, b) &&
            lcm(x, y) == std::lcm(a, b));
    }
  Int x = 5;
  CHECK(x++ == 5 && ++x == 7 && x-- == 7 && --x == 5 && (x *= x) == 25 && (x <<= 100) > UINT64_MAX && (x >>= 99) == 50);
  CHECK(Int(-1) < 1u && Int(UINT64_MAX) + UINT64_MAX == 0x1'ffff'ffff'ffff'fffe_int &&
        UINT64_MAX - Int(1) == UINT64_MAX - 1);
  CHECK(x.add_mul(3, 4) == 62 && x.sub_mul(x, 2) == -62);
}

static void int_functions() {
  const Int prime = (1_int << 127) - 1;
  CHECK(prime == 170141183460469231731687303715884105727_int && prime == "0x7fffffffffffffff_ffffffffffffffff"_int);
  CHECK(017_int == 15 && 0_int == 0 && 0b101_int == 5 && Int("017") == 17 && Int("z", 36) == 35);
  CHECK(pow_mod(3, prime - 1, prime) == 1 && mod(inv_mod(-5, prime) * -5, prime) == 1);
  CHECK(sqrt(prime * prime - 1) == prime - 1 && root(pow(-prime, 5), 5) == -prime && prime.bit_length() == 127);
  auto [quotient, remainder] = div_rem(Int(-7), 2, abak::Rounding::floor);
  auto [divisor, s, t] = gcd_ext(Int(240), 46);
  CHECK(quotient == -4 && remainder == 1 && divisor == 2 && s * 240 + t * 46 == 2);
  CHECK(static_cast<short>(Int(-32768)) == -32768 && static_cast<unsigned long long>(Int(UINT64_MAX)) == UINT64_MAX);
  CHECK(static_cast<int>(Int()) == 0 && static_cast<double>(prime) == 0x1p127 && Int(-2.5) == -2 &&
        !prime.fits<long>());
  CHECK(pow(10_int, 200).to_string() == "1" + std::string(200, '0') && Int().to_string(2) == "0");
  CHECK((std::unordered_set<Int>{Int(), 0, prime - prime, prime, -prime}.size() == 3));

  CHECK_THROWS(std::domain_error, prime / 0);
  CHECK_THROWS(std::domain_error, sqrt(-prime));
  CHECK_THROWS(std::invalid_argument, Int("12x"));
  CHECK_THROWS(std::invalid_argument, prime << -1);
  CHECK_THROWS(std::overflow_error, pow(prime, UINT64_MAX));
  CHECK_THROWS(std::overflow_error, static_cast<unsigned>(Int(-1)));
}

static void fractions() {
  const Frac half(1, 2), third = "-2/-6"_frac;
  CHECK(half + third == Frac(5, 6) && half - third == Frac(1, 6) && half * third == Frac(1, 6) &&
        half / third == 1.5_frac);
  CHECK(1 - third == Frac(2, 3) && Int(2) / Frac(4, 3) == 1.5_frac && half * Int(4) == 2 && half % third == Frac(1, 6));
  CHECK(half + UINT64_MAX > UINT64_MAX && Frac(UINT64_MAX, 5u).is_integer() && Frac(7, 2) % 2 == 1.5_frac);
  CHECK(third < half && 0 < third && Int(1) >= half && Frac() == 0 && Frac() + Frac() == Frac() && -half != half);
  CHECK(0.1_frac == Frac(1, 10) && Frac(0.1) != 0.1_frac && static_cast<double>(third) == 1.0 / 3 &&
        1e-3_frac * 1000 == 1);
  CHECK(pow(Frac(-2, 3), -3) == Frac(-27, 8) && reciprocal(third) == 3 && abs(-half) == half);
  CHECK(round(-half) == -1 && floor(-third) == -1 && ceil(third) == 1 && trunc(-half) == 0);
  CHECK(Frac(6, -4).numerator() == -3 && Frac().denominator() == 1 && to_string(-half) == "-1/2");
  CHECK(third.to_decimal(120) == "0." + std::string(120, '3') && Frac().to_decimal(1) == "0.0");
  CHECK((std::unordered_set<Frac>{Frac(), half - half, half, 0.5_frac}.size() == 2));
  Frac sum;
  for (int i = 1; i <= 4; i++) sum += Frac(1, i);
  CHECK(sum++ == Frac(25, 12) && (sum *= 12) == 37 && --sum == 36);
  CHECK_THROWS(std::domain_error, Frac(1, 0));
  CHECK_THROWS(std::domain_error, half / Frac());
  CHECK_THROWS(std::invalid_argument, Frac("4/3/2"));
}

static void functions() {
  const Frac x(3, 4);
  auto near = [](const Frac &value, double expected, double bound) {
    return std::abs(static_cast<double>(value) - expected) <= bound;
  };
  CHECK(near(sin(x), std::sin(.75), 1e-6) && near(cos(x, 1e-12), std::cos(.75), 2e-12) &&
        near(tan(x), std::tan(.75), 1e-6));
  CHECK(near(cot(x), 1 / std::tan(.75), 1e-6) && near(sec(x), 1 / std::cos(.75), 1e-6) &&
        near(csc(x), 1 / std::sin(.75), 1e-6));
  CHECK(near(asin(x), std::asin(.75), 1e-6) && near(acos(x), std::acos(.75), 1e-6) &&
        near(atan(x), std::atan(.75), 1e-6));
  CHECK(near(acot(1 / x), std::atan(.75), 1e-6) && near(asec(1 / x), std::acos(.75), 1e-6) &&
        near(acsc(1 / x), std::asin(.75), 1e-6));
  CHECK(near(ln(x), std::log(.75), 1e-6) && near(exp(x, 1e-14_frac), std::exp(.75), 2e-14) &&
        near(sqrt(x), std::sqrt(.75), 1e-6));
  CHECK(log2(Frac(1, 8)) == -3 && log10(Frac(1000)) == 3 && root(Frac(-8, 27), 3) == Frac(-2, 3));
  CHECK(sin(x) == sin(x, Frac(1, 1000000)) && limit_denominator(abak::pi(1e-20), 1000) == Frac(355, 113));
  CHECK(abak::pi_decimal(4) == "3.1416" && abak::exp_decimal(1, 3) == "2.718" && abak::root_decimal(2, 2, 2) == "1.41");
  CHECK_THROWS(std::domain_error, ln(-x));
  CHECK_THROWS(std::invalid_argument, sin(x, 0.0));
  CHECK_THROWS(std::invalid_argument, root(x, -1));
}

static void streams() {
  auto print = [](const auto &positive, const auto &negative) {
    std::ostringstream out;
    out << positive << ' ' << std::setw(7) << negative << std::left << std::setw(7) << negative << std::internal
        << std::setfill('0') << std::setw(7) << negative << std::showpos << positive << std::noshowpos << std::hex
        << std::showbase << std::setw(8) << positive << std::uppercase << positive << std::oct << positive
        << positive * 0;
    return out.str();
  };
  CHECK(print(Int(255), Int(-42)) == print(255, -42));
  std::ostringstream out;
  out << std::setw(5) << Frac(-2, 3) << ' ' << std::fixed << std::setprecision(3) << Frac(-2, 3);
  CHECK(out.str() == " -2/3 -0.667");

  std::istringstream in(" -123456789012345678901234567890,0xfF 10 3/-4 1.5e-1;7");
  Int a, b, c;
  Frac d, e;
  char comma, semicolon;
  CHECK(in >> a >> comma >> std::hex >> b >> c >> std::dec >> d >> e >> semicolon);
  CHECK(a == -123456789012345678901234567890_int && b == 255 && c == 16 && d == Frac(-3, 4) && e == 0.15_frac);
  CHECK(in >> a && in.eof() && a == 7 && !(in >> a) && a == 7);
  CHECK(!(std::istringstream("-x") >> a) && a == 7 && !(std::istringstream("1/0") >> d) && d == Frac(-3, 4));
}

static void memory() {
  Counter counter;
  Int a(3, counter.allocator);
  a = pow(a, 300);
  Int b = a, roomy = a << 5000;
  roomy = 1;
  size_t before = counter.requests;
  Int result = 5 + (std::move(roomy) + a - b) * 7;
  CHECK(result == 12 && counter.requests == before && roomy == 0);
  roomy += 2;
  std::vector<Int> moved(1);
  moved[0] = std::move(roomy);
  moved.resize(100);
  CHECK(moved[0] == 2 && moved[0].allocator().get() == &counter.allocator);

  counter.failing_request = counter.requests + 1;
  CHECK_THROWS(std::bad_alloc, a *= b);
  CHECK(a == b);
  for (size_t request = 1;; request++) {
    counter.failing_request = counter.requests + request;
    if (!throws<std::bad_alloc>([&] { CHECK(sqrt(Frac(a, b + b)) < 1); })) break;
  }

  unsigned char arena[2000];
  std::pmr::monotonic_buffer_resource resource(arena, sizeof arena, std::pmr::null_memory_resource());
  abak::PmrAllocator bounded(&resource);
  Int small(a, bounded);
  CHECK(small == a);
  CHECK_THROWS(std::bad_alloc, small <<= 100000);
}

extern "C" void suite_cpp_numbers() {
  int_operators();
  int_functions();
  fractions();
  functions();
  streams();
  memory();
}
