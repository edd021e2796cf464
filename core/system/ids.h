#pragma once

#include <map>
#include <string>
#include <unordered_set>

#include "core/network/network.h"

namespace nascente {

/// Hands out the IDs J1, P1, … that nothing has yet.
class IdMint {
public:
    void reserve(std::string id) { taken_.insert(std::move(id)); }

    std::string next(const std::string& prefix) {
        std::string id;
        do {
            id = prefix + std::to_string(++last_[prefix]);
        } while (taken_.contains(id));
        return id;
    }
    std::string next(NodeKind kind) { return next(std::string(1, "JIR"[static_cast<int>(kind)])); }
    std::string next(LinkKind kind) { return next(std::string(1, "PBV"[static_cast<int>(kind)])); }

private:
    std::unordered_set<std::string> taken_;
    std::map<std::string, int> last_;
};

}  // namespace nascente
