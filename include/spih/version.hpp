// The library's version. The build and the packages read it from here.
#pragma once

#define SPIH_VERSION_MAJOR 1
#define SPIH_VERSION_MINOR 1
#define SPIH_VERSION_PATCH 0
