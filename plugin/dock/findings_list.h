#pragma once

#include <QListWidget>
#include <set>

#include "plugin/dock/step.h"
#include "plugin/session/session.h"

namespace nascente {

/// The session's findings, with one line for many of a kind. A click zooms to the place, or unfolds the kind.
class FindingsList : public QListWidget {
public:
    explicit FindingsList(const Workspace& workspace);

private:
    void refresh();
    void zoom_to(const Finding& finding) const;

    Workspace workspace_;
    struct Line {
        Finding finding;
        std::size_t more = 0;  ///< Of its kind, that it stands for.
        bool unfolds = false;

        bool operator==(const Line&) const = default;
    };
    std::vector<Line> lines_;
    std::set<std::string> unfolded_;
};

}  // namespace nascente
