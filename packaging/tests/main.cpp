#include <abak.hpp>
#include <iostream>

int main() { std::cout << pow(abak::Int(2), 100) << '\n'; }
