#include "cull/algorithms/table.hpp"

namespace cull::detail {

extern constinit const Method kNoneMethod([](const Query& /*query*/, const LocalBox& /*box*/, Ask ask,
                                             auto& /*observer*/) { return Outcome{.ask = ask}; });

}  // namespace cull::detail
