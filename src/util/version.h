#pragma once

#define CFLD_VERSION "0.1.0"
