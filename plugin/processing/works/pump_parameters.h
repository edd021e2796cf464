#pragma once

#include "plugin/processing/algorithm.h"
#include "plugin/store/pump_catalog.h"

namespace nascente {

/// The parameters and outputs that the algorithms on pumps share.
class PumpingAlgorithm : public Algorithm {
public:
    using Algorithm::Algorithm;

protected:
    void add_pumps() {
        addParameter(new QgsProcessingParameterFile(
            "PUMPS", i18n("Pump curves, in place of the generic ones"), compat::FileBehavior::File, QString(),
            QVariant(), true, table_file_filter()));
    }

    void take_pumps(const Call& call, Design& design) const {
        const QString path = parameterAsFile(call.parameters, "PUMPS", call.context);
        Findings findings;
        if (!path.isEmpty()) design.tables[table::pumps.name] = read_pumps(path, &findings);
        call.tell(findings);
    }

    void add_station_outputs() {
        add_number_output("TOTAL_HEAD", i18n("Total head (m)"));
        add_number_output("NPSH_AVAILABLE", i18n("NPSH available (m)"));
        addOutput(new QgsProcessingOutputString("PUMP_NAME", i18n("The pump that fits best")));
        add_number_output("DUTY_FLOW", i18n("Its flow (L/s)"));
        add_number_output("DUTY_HEAD", i18n("Its head (m)"));
        add_number_output("POWER_CV", i18n("Its shaft power (cv)"));
        add_number_output("MOTOR_CV", i18n("Its motor (cv)"));
        add_number_output("ENERGY_KWH", i18n("Its energy (kWh a year)"));
        add_number_output("CAVITATION_MARGIN", i18n("Its margin against cavitation (m)"));
    }
};

}  // namespace nascente
