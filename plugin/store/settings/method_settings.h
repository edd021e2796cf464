#pragma once

#include "core/methods/friction_study.h"
#include "core/methods/hardy_cross.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente::setting {

inline const auto& loop_tolerance = declare<double>({.key = "LOOP_TOLERANCE",
                                                     .label = i18n_noop("Close the loops within"),
                                                     .unit = "m",
                                                     .fallback = HardyCrossOptions{}.head_tolerance_m,
                                                     .least = 1e-6,
                                                     .most = 0.5,
                                                     .affects_results = false});
inline const auto& loop_flow_tolerance = declare<double>({.key = "LOOP_FLOW_TOLERANCE",
                                                          .label = i18n_noop("Maximum last correction"),
                                                          .unit = "L/s",
                                                          .fallback = 0.001,
                                                          .least = 1e-6,
                                                          .most = 1,
                                                          .affects_results = false});

inline const auto& study_flows = declare<StudyFlows>(
    {.key = "STUDY_FLOWS",
     .label = i18n_noop("Flows"),
     .fallback = "balanced",
     .choices = {{"balanced", i18n_noop("Balanced")}, {"along_pipes", i18n_noop("Along the pipes")}},
     .help = i18n_noop("Balanced by the solver under each equation, or, for a branched network, "
                       "drawn along the pipes as in the calculation sheet."),
     .affects_results = false});
inline const auto& friction_forms = declare<FrictionForms>(
    {.key = "FRICTION_FORMS",
     .label = i18n_noop("Forms of the equations"),
     .fallback = "original",
     .choices = {{"original", i18n_noop("Original")}, {"printed", i18n_noop("As misprinted")}},
     .help = i18n_noop(
         "Araújo et al. (2021) misprint four equations. Their forms serve only to reproduce their tables."),
     .affects_results = false});

// The calculator has its own law and wall, so that trying one leaves the design's results alone.
inline const auto& pipe_flow = declare<double>({.key = "PIPE_FLOW",
                                                .label = i18n_noop("Flow"),
                                                .unit = "L/s",
                                                .fallback = 0.5,
                                                .most = 1e5,
                                                .affects_results = false});
inline const auto& pipe_length = declare<double>({.key = "PIPE_LENGTH",
                                                  .label = i18n_noop("Length"),
                                                  .unit = "m",
                                                  .fallback = 100,
                                                  .most = 1e6,
                                                  .affects_results = false});
inline const auto& pipe_bore =
    declare<double>({.key = "PIPE_BORE",
                     .label = i18n_noop("Bore"),
                     .unit = "mm",
                     .fallback = 44,
                     .least = 5,
                     .most = 5000,
                     .help = i18n_noop("The inside diameter, not the nominal size."),
                     .affects_results = false});
inline const auto& pipe_law =
    declare<HeadLossLaw>({.key = "PIPE_HEAD_LOSS",
                          .label = i18n_noop("Head loss"),
                          .fallback = "hazen_williams",
                          .choices = {head_loss_law.choices.begin(), head_loss_law.choices.begin() + 3},
                          .affects_results = false});
inline const auto& pipe_c = declare<double>({.key = "PIPE_C",
                                             .label = i18n_noop("Hazen-Williams C"),
                                             .fallback = Roughness{}.hazen_williams_c,
                                             .least = 20,
                                             .most = 200,
                                             .affects_results = false});
inline const auto& pipe_roughness = declare<double>({.key = "PIPE_ROUGHNESS",
                                                     .label = i18n_noop("Roughness"),
                                                     .unit = "mm",
                                                     .fallback = roughness.fallback,
                                                     .most = 20,
                                                     .help = i18n_noop("For Darcy-Weisbach."),
                                                     .advanced = true,
                                                     .affects_results = false});
inline const auto& pipe_flamant_b = declare<double>({.key = "PIPE_FLAMANT_B",
                                                     .label = i18n_noop("Flamant b"),
                                                     .fallback = Roughness{}.flamant_b,
                                                     .least = 1e-5,
                                                     .most = 1e-2,
                                                     .advanced = true,
                                                     .affects_results = false});
inline const auto& pipe_fittings = declare<QString>({.key = "PIPE_FITTINGS",
                                                     .label = i18n_noop("Fittings"),
                                                     .help = i18n_noop("Such as \"2 bend_90; gate_valve\"."),
                                                     .affects_results = false});
inline const auto& pipe_extra_length = declare<double>({.key = "PIPE_EQUIVALENT_LENGTH",
                                                        .label = i18n_noop("Other fittings, as pipe"),
                                                        .unit = "m",
                                                        .fallback = 0,
                                                        .most = 1e5,
                                                        .advanced = true,
                                                        .affects_results = false});
inline const auto& pipe_k = declare<double>({.key = "PIPE_K",
                                             .label = i18n_noop("Other fittings, sum of K"),
                                             .fallback = 0,
                                             .most = 1e5,
                                             .advanced = true,
                                             .affects_results = false});

inline const std::vector<const Setting*> hardy_cross_settings{&loop_tolerance, &loop_flow_tolerance};
inline const std::vector<const Setting*> friction_study_settings{&study_flows, &friction_forms};
inline const std::vector<const Setting*> pipe_loss_settings{
    &pipe_flow,     &pipe_length,    &pipe_bore,      &pipe_law,          &pipe_c,
    &pipe_fittings, &pipe_roughness, &pipe_flamant_b, &pipe_extra_length, &pipe_k};

}  // namespace nascente::setting
