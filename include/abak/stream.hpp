// Stream input and output of Int and Frac.
#ifndef ABAK_STREAM_HPP
#define ABAK_STREAM_HPP

#include <istream>
#include <ostream>

#include "frac.hpp"

ABAK_NAMESPACE_BEGIN_
namespace detail {

inline unsigned radix_of(const std::ios_base &stream) {
  auto base = stream.flags() & std::ios_base::basefield;
  return base == std::ios_base::hex ? 16 : base == std::ios_base::oct ? 8 : 10;
}

// Writes a signed text with `prefix` after the sign, by the stream's flags and width.
inline std::ostream &write_number(std::ostream &out, std::string text, std::string prefix) {
  bool negative = !text.empty() && text[0] == '-';
  text.erase(0, negative ? 1 : 0);
  if (negative || (out.flags() & std::ios_base::showpos)) prefix.insert(prefix.begin(), negative ? '-' : '+');
  auto length = static_cast<std::streamsize>(prefix.size() + text.size());
  if ((out.flags() & std::ios_base::adjustfield) == std::ios_base::internal && out.width() > length)
    prefix.append(static_cast<std::size_t>(out.width() - length), out.fill());
  return out << prefix + text;
}

// Gathers the characters of a number, and leaves the first that is not one in the stream.
class Scanner {
 public:
  explicit Scanner(std::istream &in) : in_(in) {}

  // Takes the next character if it is among `allowed`.
  bool take(std::string_view allowed) {
    using Traits = std::istream::traits_type;
    auto next = in_.good() ? in_.peek() : Traits::eof();
    if (next == Traits::eof() || allowed.find(Traits::to_char_type(next)) == allowed.npos) return false;
    text += Traits::to_char_type(in_.get());
    return true;
  }

  void take_all(std::string_view allowed) {
    while (take(allowed)) {
    }
  }

  // A failure to read sets failbit, as for built-in numbers.
  std::istream &finish(abak_status status) {
    if (status != ABAK_OK) in_.setstate(std::ios_base::failbit);
    if (status == ABAK_ERR_NO_MEMORY) fail(status);
    return in_;
  }

  std::string text;

 private:
  std::istream &in_;
};

}  // namespace detail

/// Follows the stream's base, showbase, showpos, uppercase and padding. A negative number has a sign in every base.
inline std::ostream &operator<<(std::ostream &out, const Int &value) {
  unsigned radix = detail::radix_of(out);
  std::string text = value.to_string(radix);
  bool upper = (out.flags() & std::ios_base::uppercase) != 0, based = (out.flags() & std::ios_base::showbase) && value;
  for (char &digit : text)
    if (upper && digit >= 'a') digit = static_cast<char>(digit - 'a' + 'A');
  const char *prefix = !based || radix == 10 ? "" : radix == 8 ? "0" : upper ? "0X" : "0x";
  return detail::write_number(out, std::move(text), prefix);
}

/// "-3/4", or under std::fixed the stream's precision in decimals.
inline std::ostream &operator<<(std::ostream &out, const Frac &value) {
  bool fixed = (out.flags() & std::ios_base::floatfield) == std::ios_base::fixed && out.precision() >= 0;
  return detail::write_number(
      out, fixed ? value.to_decimal(static_cast<std::size_t>(out.precision())) : value.to_string(), "");
}

/// Reads a sign and digits in the stream's base. On failure the value stays as it was.
inline std::istream &operator>>(std::istream &in, Int &value) {
  if (!std::istream::sentry(in)) return in;
  unsigned radix = detail::radix_of(in);
  detail::Scanner scanner(in);
  scanner.take("+-");
  bool prefixed = radix == 16 && scanner.take("0") && scanner.take("xX");
  scanner.take_all(std::string_view("0123456789abcdefABCDEF", radix == 16 ? 22 : radix));
  return scanner.finish(abak_int_set_str(value.handle(), scanner.text.c_str(), prefixed ? 0 : radix));
}

/// Reads "3", "-3/4", ".5" or "1.25e-30". On failure the value stays as it was.
inline std::istream &operator>>(std::istream &in, Frac &value) {
  if (!std::istream::sentry(in)) return in;
  detail::Scanner scanner(in);
  do {
    scanner.take("+-");
    scanner.take_all("0123456789.");
  } while (scanner.take("/eE"));
  return scanner.finish(abak_frac_set_str(value.handle(), scanner.text.c_str()));
}

ABAK_NAMESPACE_END_

#endif
