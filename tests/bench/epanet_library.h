#pragma once

#include <stdexcept>
#include <string>

#include <dlfcn.h>

namespace nascente {

/// EPANET's toolkit, loaded from a shared library, with one file open.
class Epanet {
public:
    // Codes of its toolkit.
    static constexpr int diameter = 0;
    static constexpr int accuracy = 1;

    Epanet(const char* library, const char* file, double relative_flow_change)
        : library_(dlopen(library, RTLD_NOW)) {
        if (library_ == nullptr) throw std::runtime_error(dlerror());
        call("ENopen", file, "/dev/null", "");
        call("ENsetstatusreport", 0);
        call("ENsetoption", accuracy, static_cast<float>(relative_flow_change));
        call("ENsetoption", 0, 200.0F);  // Trials.
    }
    Epanet(const Epanet&) = delete;
    Epanet& operator=(const Epanet&) = delete;
    ~Epanet() { find<>("ENclose")(); }

    template <class... Arguments>
    auto find(const char* name) const -> int (*)(Arguments...) {
        return reinterpret_cast<int (*)(Arguments...)>(dlsym(library_, name));
    }
    template <class... Arguments>
    void call(const char* name, Arguments... arguments) const {
        if (const int code = find<Arguments...>(name)(arguments...); code > 100)
            throw std::runtime_error(name + (": " + std::to_string(code)));
    }

private:
    void* library_;
};

}  // namespace nascente
