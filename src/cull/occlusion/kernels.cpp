#include "cull/occlusion/kernels.hpp"
#include "cull/base/targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "cull/occlusion/kernels.cpp"
#include <hwy/foreach_target.h>  // Must come before highway.h.
#include <hwy/highway.h>

#include "cull/occlusion/pixels-inl.hpp"
#include "cull/occlusion/project-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace cull::detail::HWY_NAMESPACE {

OcclusionKernels occlusionKernelsOnTarget() { return {projectPacket, hiddenLanes, fillOutline}; }

}  // namespace cull::detail::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace cull::detail {

HWY_EXPORT(occlusionKernelsOnTarget);

OcclusionKernels simdOcclusionKernels() { return HWY_DYNAMIC_DISPATCH(occlusionKernelsOnTarget)(); }

}  // namespace cull::detail
#endif
