#pragma once

#include "core/system/ids.h"
#include "plugin/common/text.h"
#include "plugin/store/own_operation.h"

namespace nascente {

/// Hands out the IDs that no record has yet.
class RecordIds {
public:
    template <class Record>
    explicit RecordIds(const std::vector<Record>& records) {
        for (const Record& record : records) mint_.reserve(record.id.toStdString());
    }

    QString next(const QString& kind) {
        const auto node = stored::node_kinds.indexOf(kind);
        const auto link = stored::link_kinds.indexOf(kind);
        return qt(node >= 0   ? mint_.next(static_cast<NodeKind>(node))
                  : link >= 0 ? mint_.next(static_cast<LinkKind>(link))
                              : mint_.next("N"));
    }

    QString next_with(const std::string& prefix) { return qt(mint_.next(prefix)); }

private:
    IdMint mint_;
};

}  // namespace nascente
