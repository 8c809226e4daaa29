#pragma once

#include "scene/city/plan.hpp"
#include "scene/scene.hpp"

namespace scene::city {

/// Gives a city its tour and its cameras.
void addSights(Scene& scene, const Plan& plan);

}  // namespace scene::city
