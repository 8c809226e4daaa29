#include "analysis/audit.hpp"
