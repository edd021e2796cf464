"""Routes a pipe with two clicks, studies the DEM's error, and imports the surveyed heights."""

from driver import (
    WORK,
    click_and_name_file,
    click_map,
    find,
    idle,
    load_sample,
    named,
    screenshot,
    show_card,
    start_village,
    step,
    table,
    until,
    use,
    values,
)


def surveyed():
    return list(values(table("nodes"), "elevation_source").values()).count("surveyed")


def scenario():
    layers = yield from load_sample()
    yield from start_village(layers, 450)
    pipes = table("links").featureCount()
    ends = {node["id"]: node.geometry().asPoint() for node in table("nodes").getFeatures()}
    yield from use("route")
    yield from click_map(ends["J14"])
    yield from click_map(ends["J27"])
    yield from until(lambda: table("links").featureCount() > pipes)
    yield from idle()
    assert table("links").featureCount() == pipes + 1, "it was joined to the pipes on its road"
    screenshot("routed")
    find("mActionUndo").trigger()
    yield from idle()
    assert table("links").featureCount() == pipes

    step("Sites")
    find("nascente_heights_card").setProperty("collapsed", False)
    find("nascente_risk").click()
    yield from until(find("nascente_survey_csv").isEnabled)
    yield from show_card("risk")
    screenshot("risk")
    points = named("Points to survey").featureCount()
    yield from click_and_name_file("nascente_survey_csv", WORK / "survey.csv")
    text = (WORK / "survey.csv").read_text(encoding="utf-8-sig")
    rows = [line.split(",") for line in text.splitlines()[1:]]
    (WORK / "heights.csv").write_text("id,z\n" + "".join(f"{r[1]},{float(r[4]) + 2}\n" for r in rows))
    yield from click_and_name_file("nascente_heights", WORK / "heights.csv")
    yield from until(lambda: surveyed() == points)
    yield from idle()
    screenshot("imported")
    find("mActionUndo").trigger()
    yield from idle()
    assert surveyed() == 0 and named("Points to survey").featureCount() == points

    rows = [
        f"{n};{spot.y() + north:.3f};{spot.x():.3f};{node['elevation_m'] - 3:.3f}"
        for n, node in enumerate(table("nodes").getFeatures())
        for spot in [node.geometry().asPoint()]
        for north in (-4, 4)
    ]
    (WORK / "points.csv").write_text("Ponto;Norte;Este;Cota\n" + "\n".join(rows).replace(".", ","))
    yield from click_and_name_file("nascente_heights", WORK / "points.csv")
    yield from until(lambda: set(values(table("nodes"), "elevation_source").values()) == {"survey_surface"})
    yield from show_card("heights")
    assert "The DEM lies" in find("nascente_heights_summary").text()
    assert named("Surveyed points").featureCount() == len(rows)
    screenshot("surface")
    find("mActionUndo").trigger()
    yield from idle()
    assert "survey_surface" not in values(table("nodes"), "elevation_source").values()

    step("Publish")
    find("nascente_prices_card").setProperty("collapsed", False)
    (WORK / "prices.csv").write_text("code,price\n90105,9.1\n")
    yield from click_and_name_file("nascente_prices", WORK / "prices.csv")
    yield from until(lambda: "Lines priced by prices: 1." in find("nascente_prices_summary").text())
    yield from show_card("bill")
    screenshot("budget")
    yield from click_and_name_file("nascente_save_description", WORK / "description.pdf")
    yield from until((WORK / "description.pdf").exists)
