#include "formats/model/content/model.hpp"

#include <algorithm>
#include <cstring>
#include <type_traits>

namespace formats {
namespace {

// Shows every member to `pipe`, which either writes or fills it.
template <class Pipe, class AnyModel>
void passModel(Pipe& pipe, AnyModel& model) {
  pipe.values(model.bounds);
  pipe.list(model.meshes, [&](auto& mesh) {
    pipe.values(mesh.points);
    pipe.values(mesh.triangles);
    pipe.value(mesh.half_size);
    pipe.value(mesh.rgb);
  });
  pipe.list(model.instances, [&](auto& instance) {
    pipe.values(instance.name);
    pipe.value(instance.mesh);
    pipe.value(instance.transform);
  });
  pipe.list(model.cameras, [&](auto& camera) {
    pipe.values(camera.name);
    pipe.value(camera.lens);
  });
  pipe.list(model.warnings, [&](auto& warning) { pipe.values(warning); });
  pipe.value(model.space);
}

struct Packer {
  template <class T>
  void value(const T& item, std::size_t count = 1) {
    static_assert(std::is_trivially_copyable_v<T>);
    bytes.append(reinterpret_cast<const char*>(&item), count * sizeof(T));
  }
  void values(const auto& items) {
    value(items.size());
    if (!items.empty()) value(items[0], items.size());
  }
  void list(const auto& items, auto pass) {
    value(items.size());
    std::ranges::for_each(items, pass);
  }

  std::string bytes;
};

struct Unpacker {
  template <class T>
  void value(T& item, std::size_t count = 1) {
    whole = whole && count <= bytes.size() / sizeof(T);
    if (!whole) return;
    std::memcpy(static_cast<void*>(&item), bytes.data(), count * sizeof(T));
    bytes.remove_prefix(count * sizeof(T));
  }
  void resize(auto& items) {
    std::size_t count = 0;
    value(count);
    whole = whole && count <= bytes.size();
    if (whole) items.resize(count);
  }
  void values(auto& items) {
    resize(items);
    if (!items.empty()) value(items[0], items.size());
  }
  void list(auto& items, auto pass) {
    resize(items);
    std::ranges::for_each(items, pass);
  }

  std::string_view bytes;
  bool whole = true;
};

}  // namespace

std::string packModel(const Model& model) {
  Packer packer;
  passModel(packer, model);
  return std::move(packer.bytes);
}

std::optional<Model> unpackModel(std::string_view bytes) {
  Unpacker unpacker{bytes};
  Model model;
  passModel(unpacker, model);
  if (!unpacker.whole) return std::nullopt;
  return model;
}

}  // namespace formats
