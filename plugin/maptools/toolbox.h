#pragma once

#include <QAction>
#include <deque>
#include <memory>

#include "plugin/maptools/design_tool.h"
#include "plugin/sheets/siting/surroundings.h"
#include "plugin/store/settings/settings.h"

class QgisInterface;

namespace nascente {

class ReservoirTool;

namespace setting {
inline const auto& new_pipe_serves = declare<bool>({.key = "NEW_PIPE_SERVES",
                                                    .label = i18n_noop("New pipes serve houses"),
                                                    .fallback = true,
                                                    .help = i18n_noop("Untick it while you draw a main."),
                                                    .affects_results = false});
inline const auto& new_tank_level = declare<Number>(
    {.key = "NEW_TANK_LEVEL",
     .label = i18n_noop("Water above ground in a new reservoir"),
     .unit = "m",
     .most = 100,
     .help = i18n_noop("The lowest working level: the tower's height. If empty, ground level."),
     .affects_results = false});
inline const auto& new_valve_setting = declare<double>({.key = "NEW_VALVE_SETTING",
                                                        .label = i18n_noop("Outlet pressure of a new valve"),
                                                        .unit = "m",
                                                        .fallback = 15,
                                                        .most = 200,
                                                        .advanced = true,
                                                        .affects_results = false});
inline const auto& new_pump_flow = declare<double>({.key = "NEW_PUMP_FLOW",
                                                    .label = i18n_noop("Duty flow of a new pump"),
                                                    .unit = "L/s",
                                                    .fallback = 1,
                                                    .least = 0.001,
                                                    .most = 1e4,
                                                    .advanced = true,
                                                    .affects_results = false});
inline const auto& new_pump_head = declare<double>({.key = "NEW_PUMP_HEAD",
                                                    .label = i18n_noop("Duty head of a new pump"),
                                                    .unit = "m",
                                                    .fallback = 50,
                                                    .least = 0.1,
                                                    .most = 2000,
                                                    .advanced = true,
                                                    .affects_results = false});
}  // namespace setting

/// The tracing tools and their actions, which the toolbar and the dock share.
class Toolbox : public QObject {
public:
    /// `site_layers` gives the roads and areas that a routed pipe heeds.
    Toolbox(QgisInterface& iface, Session& session, std::function<SiteLayers()> site_layers);
    Toolbox(const Toolbox&) = delete;
    Toolbox& operator=(const Toolbox&) = delete;
    ~Toolbox() override;

    [[nodiscard]] QList<QAction*> actions() const { return actions_; }
    [[nodiscard]] Snapper& snapper() { return snapper_; }
    [[nodiscard]] ReservoirTool& reservoir_tool() const { return *reservoir_tool_; }

    /// Is told of a click with the tool that shows an asset. Either ID may be empty.
    std::function<void(const QString& link, const QString& node)> on_asset;

private:
    void add(const char* name, const QString& title, const QString& hint, std::unique_ptr<DesignTool> tool);
    void add_click(const char* name, const QString& title, const QString& hint,
                   std::function<void(const Pick&)> action);
    void place_source(const Pick& pick, const QString& kind, const QString& type = {});
    void place_device(const Pick& pick, const QString& kind, const QString& role = {});
    void remove(const Pick& pick);
    void open_form(const Pick& pick);
    /// The pump or valve at a picked node, whose two nodes hide it at any usual scale; or the picked link.
    [[nodiscard]] QString link_at(const Pick& pick) const;

    QgisInterface& iface_;
    Session& session_;
    Snapper snapper_;
    QList<QAction*> actions_;
    ReservoirTool* reservoir_tool_ = nullptr;
    /// Not a vector: growing would copy these pointers, and each copy deletes its tool.
    std::deque<QObjectUniquePtr<DesignTool>> tools_;
};

}  // namespace nascente
