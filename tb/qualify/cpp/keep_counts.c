// The linker sends the program's calls of _exit() and _Exit() here, so that a child process writes
// its line counts before it ends.

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): GCC gives these names.
void __gcov_dump(void);
_Noreturn void __real__exit(int status);

_Noreturn void __wrap__exit(int status) {
  __gcov_dump();
  __real__exit(status);
}

_Noreturn void __wrap__Exit(int status) { __wrap__exit(status); }
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
