"""Ranks sites for the sample village, places a pair, undoes that, and hovers with the reservoir tool."""

from driver import (
    WORK,
    canvas,
    click,
    click_and_name_file,
    click_map,
    find,
    idle,
    load_sample,
    move_to,
    named,
    screenshot,
    show_card,
    step,
    table,
    until,
    use,
    values,
)


def scenario():
    layers = yield from load_sample()
    step("Sites")
    yield from click_and_name_file("nascente_candidates", WORK / "Village.gpkg")
    listed = find("nascente_candidate_table")
    yield from until(lambda: listed.rowCount() > 0)
    yield from show_card("candidates")
    assert named("Suitability").isValid()
    extent = named("Intake candidates").extent()
    extent.combineExtentWith(layers["houses"].extent())
    extent.scale(1.3)
    canvas.setExtent(extent)
    canvas.refresh()
    yield from idle()
    screenshot("sites")

    yield from click(listed.viewport(), listed.visualItemRect(listed.item(1, 0)).center())
    assert "times the need" in find("nascente_candidate_reasons").text()
    yield from click(find("nascente_place_candidate"))
    yield from until(lambda: sorted(values(table("nodes"), "kind").values()) == ["reservoir", "tank"])
    screenshot("sites_placed")
    find("mActionUndo").trigger()
    yield from until(lambda: table("nodes").featureCount() == 0)

    find("nascente_candidate_tabs").setCurrentIndex(2)
    listed.setCurrentCell(0, 0)
    best = next(site for site in named("Reservoir candidates").getFeatures() if site["rank"] == 1)
    assert canvas.center().distance(best.geometry().asPoint()) < 1
    yield from use("tank")
    legend = find("nascente_reservoir_legend")
    yield from move_to(best.geometry().asPoint())
    yield from until(legend.isVisible)
    on_the_hill = legend.text()
    yield from move_to(canvas.center().project(60, 90))
    yield from until(lambda: legend.text() != on_the_hill)
    screenshot("sites_hover")
    yield from use("move")
    assert not legend.isVisible()

    yield from click(find("nascente_place_houses"))
    for metres in (0, 50):
        yield from click_map(canvas.center().project(metres, 0))
    assert find("nascente_site_houses").currentText() == "Placed houses"
    assert named("Placed houses").featureCount() == 2
