# Writes FOLDER.cc, which includes every C++ source in FOLDER.
file(GLOB sources ${FOLDER}/*.cpp)
list(TRANSFORM sources REPLACE "(.+)" "#include \"\\1\"\n")
file(WRITE ${FOLDER}.cc ${sources})
