# The installed calculator, outside the checkout.
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
make -s install DESTDIR="$stage" PREFIX=/opt/abak
(cd "$stage" && echo '2 100 ^' | opt/abak/bin/abak-calc | grep -xF 1267650600228229401496703205376)
