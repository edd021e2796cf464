#!/usr/bin/env python3
"""Gathers the ZIPs of single builds into one, and writes the plugins.xml of a repository that offers it."""

import argparse
import configparser
import re
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

OF_ONE_BUILD = ("host.txt", "libnascente.so", "nascente.dll")


def read_package(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as package:
            files = {name.removeprefix("nascente/"): package.read(name) for name in package.namelist()}
    except (OSError, zipfile.BadZipFile) as error:
        sys.exit(f"{path} cannot be read ({error}). Give the ZIPs that scripts/package writes.")
    if "host.txt" not in files or "metadata.txt" not in files:
        sys.exit(f"{path} is not the ZIP of one build. Give the ZIPs that scripts/package writes.")
    return files


def gather(paths: list[Path]) -> dict[str, bytes]:
    """Each build goes into a folder of its own. All else must be the same in each, but for its line ends."""
    gathered: dict[str, bytes] = {}
    for number, path in enumerate(paths, 1):
        folder = f"builds/{number:02}-" + re.sub(r"^nascente-[^-]*-", "", path.stem)
        for name, content in read_package(path).items():
            text = content.replace(b"\r\n", b"\n")
            if name in OF_ONE_BUILD:
                gathered[f"{folder}/{name}"] = content
            elif gathered.setdefault(name, text) != text:
                sys.exit(f"{path} has another {name} than {paths[0]}. Build them all from one commit.")
    return gathered


def repository_xml(about: configparser.SectionProxy, file_name: str, address: str) -> ElementTree.ElementTree:
    plugins = ElementTree.Element("plugins")
    plugin = ElementTree.SubElement(plugins, "pyqgis_plugin", name=about["name"], version=about["version"])
    for tag, text in {
        "description": about["description"],
        "about": about["about"],
        "version": about["version"],
        "qgis_minimum_version": about["qgisMinimumVersion"],
        "qgis_maximum_version": about["qgisMaximumVersion"],
        "supports_qt6": about["supportsQt6"],
        "author_name": about["author"],
        "tags": about["tags"],
        "file_name": file_name,
        "download_url": f"{address.rstrip('/')}/{file_name}",
    }.items():
        ElementTree.SubElement(plugin, tag).text = text
    ElementTree.indent(plugins)
    return ElementTree.ElementTree(plugins)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--into", type=Path, required=True, help="the folder for the ZIP and plugins.xml")
    parser.add_argument("--address", required=True, help="where that folder will be served")
    parser.add_argument("packages", type=Path, nargs="+")
    arguments = parser.parse_args()
    files = gather(arguments.packages)
    metadata = configparser.ConfigParser(interpolation=None)
    metadata.read_string(files["metadata.txt"].decode())
    # QGIS takes what stands before the first dot for the plugin's folder.
    target = arguments.into / f"nascente.{metadata['general']['version']}.zip"
    arguments.into.mkdir(parents=True, exist_ok=True)
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in sorted(files.items()):
            package.writestr(f"nascente/{name}", content)
    xml = repository_xml(metadata["general"], target.name, arguments.address)
    xml.write(arguments.into / "plugins.xml", encoding="utf-8", xml_declaration=True)
    print(target)


if __name__ == "__main__":
    main()
