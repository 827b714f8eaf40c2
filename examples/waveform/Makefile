# The same program as CMakeLists.txt builds, through pkg-config.
# dump.fst holds the same traffic as ../cmake/hi.vcd.

test: build/make/check_dump
	$<

build/make/check_dump: check_dump.cc
	mkdir -p $(@D)
	$(CXX) -std=c++17 $< $$(pkg-config --cflags --libs lcdcheck) -o $@

.PHONY: test
