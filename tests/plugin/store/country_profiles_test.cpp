#include "plugin/store/catalog.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

class CountryProfile : public Scene {
protected:
    static std::string refusal(Design design, const QString& profile) {
        try {
            apply_profile(design, profile);
        } catch (const InputError& error) {
            return error.findings().front().code;
        }
        return {};
    }
};

TEST_F(CountryProfile, GivesItsValuesWithTheirSourcesAndLeavesWhatWasEntered) {
    Design design;
    design.settings.set(setting::users_per_tap, "80");
    apply_profile(design, "unhcr");
    const Settings& settings = design.settings;
    EXPECT_EQ(settings[setting::per_capita], 20);
    EXPECT_EQ(settings[setting::max_walk], 200);
    EXPECT_EQ(settings[setting::users_per_tap], 80);
    EXPECT_EQ(settings[setting::service], ServiceLevel::standpost);
    EXPECT_TRUE(source_of_default(settings, setting::max_walk).contains("UNHCR"));
    EXPECT_EQ(source_of_default(settings, setting::tap_flow), "");
    apply_profile(design, "brazil");
    EXPECT_EQ(settings[setting::per_capita], 200);
    EXPECT_EQ(settings[setting::service], ServiceLevel::house);
}

TEST_F(CountryProfile, ConvertsPricesAndNeverRelabelsThem) {
    Design reais;
    Design rupees;
    apply_profile(reais, "brazil");
    apply_profile(rupees, "india");
    EXPECT_EQ(rupees.settings.entries["PRICE_TAP"].text.toDouble(), 15 * 250);
    EXPECT_EQ(catalog_entries(rupees).front().currency, "INR");
    const auto price = [](const Design& design) {
        return catalog_table(design).rows.front().attribute("cost_per_m").toDouble();
    };
    EXPECT_NEAR(price(rupees) / price(reais), 15, 0.1);
    EXPECT_EQ(refusal({}, written("euro.csv", "key,value\nCURRENCY,EUR\n")), "profile_without_rate");
    reais.settings.entries["PRICE_TAP"] = {"100", true};
    EXPECT_EQ(refusal(reais, "india"), "profile_relabels_price");
}

TEST_F(CountryProfile, ACopyOfEachGivesTheSameValues) {
    for (const Choice& shipped : shipped_profiles()) {
        Design design;
        apply_profile(design, shipped.key);
        save_profile(design, path("copy.csv"));
        Design copy;
        apply_profile(copy, path("copy.csv"));
        for (const Setting& setting : declared_settings()) {
            if (&setting == &setting::profile) continue;
            EXPECT_EQ(copy.settings.text(setting), design.settings.text(setting))
                << shipped.key << setting.key;
            EXPECT_EQ(source_of_default(copy.settings, setting), source_of_default(design.settings, setting))
                << setting.key;
        }
        EXPECT_EQ(catalog_entries(copy).size(), catalog_entries(design).size());
    }
}

TEST_F(CountryProfile, IsReadAsASpreadsheetSavesIt) {
    Design design;
    apply_profile(
        design,
        written("mine.csv", "Chave;Valor\r\nTAP_FLOW;9,5\r\nVELOCITY_BY_SIZE;FALSO\r\nCLOSE_LOOPS;TRUE\r\n"));
    EXPECT_EQ(design.settings[setting::tap_flow], 9.5);
    EXPECT_EQ(design.settings.entries["VELOCITY_BY_SIZE"].text, "false");
    EXPECT_TRUE(design.settings[setting::close_loops]);
}

TEST_F(CountryProfile, RefusesWhatItCannotUse) {
    EXPECT_EQ(refusal({}, written("bare.csv", "key,value\n")), "profile_empty");
    EXPECT_EQ(refusal({}, "atlantis"), "profile_unknown");
    EXPECT_EQ(refusal({}, written("typo.csv", "key,value\nPER_CAPTA,20\n")), "profile_key");
    EXPECT_EQ(refusal({}, written("twice.csv", "key,value\nK1,1\nK1,2\n")), "profile_key");
    EXPECT_NE(refusal({}, written("word.csv", "key,value\nPER_CAPITA,many\n")), "");
    EXPECT_EQ(refusal(output_of(build({line({{0, 0}, {100, 0}})})), "sphere"), "profile_too_late");
}

}  // namespace
}  // namespace nascente
