#pragma once

#include "scene/tour.hpp"

namespace scene::city {

/// A round of the downtown's streets at eye height, through `lens`. Those streets are the same in every city.
Tour makeWalk(const cull::Camera& lens);

}  // namespace scene::city
