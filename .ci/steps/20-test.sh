# The README's test command.
make test
