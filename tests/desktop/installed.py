"""Runs `cmake --install` into an empty prefix, and has qgis_process load what it put there.

Usage: installed.py CMAKE BUILD_FOLDER
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from run import qgis_folder

CMAKE, BUILD = sys.argv[1:3]


class Installed(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.home = Path(scratch.name)
        prefix = self.home / "São João"
        subprocess.run([CMAKE, "--install", BUILD, "--prefix", prefix], check=True, capture_output=True)
        self.folder = prefix / "share/qgis/python/plugins/nascente"

    def list_algorithms(self, language="en_US"):
        profile = self.home / "profiles/default"
        (profile / "QGIS").mkdir(parents=True)
        (profile / "QGIS/QGIS3.ini").write_text(
            f"[PythonPlugins]\nnascente=true\n[locale]\noverrideFlag=true\nuserLocale={language}\n"
        )
        (profile / "python").mkdir()
        (profile / "python/plugins").symlink_to(self.folder.parent)
        environment = os.environ | {
            "PATH": qgis_folder() + os.pathsep + os.environ["PATH"],
            "LC_ALL": "C.UTF-8",
            "QT_QPA_PLATFORM": "offscreen",
            "QGIS_CUSTOM_CONFIG_PATH": str(self.home),
            "XDG_RUNTIME_DIR": str(self.home),
        }
        # Debian 12's wrapper passes an option that the program does not know.
        program = shutil.which("qgis_process.bin", path=qgis_folder()) or "qgis_process"
        ran = subprocess.run(
            [program, "list"], env=environment, capture_output=True, encoding="utf-8", timeout=200
        )
        self.assertEqual(ran.returncode, 0, ran.stderr)
        self.assertIn("native:buffer", ran.stdout)
        return ran

    def test_offers_its_algorithms(self):
        self.assertIn("nascente:designsystem", self.list_algorithms().stdout)

    def test_names_both_versions_when_built_for_another_patch_release(self):
        running = (self.folder / "host.txt").read_text().strip()
        next_patch = re.sub(r"(\d+) on", lambda patch: f"{int(patch[1]) + 1} on", running)
        (self.folder / "host.txt").write_text(next_patch)
        ran = self.list_algorithms()
        self.assertIn(f"built for {next_patch}, but this is {running}. Run scripts/package", ran.stderr)
        self.assertNotIn("nascente:", ran.stdout)

    def test_refuses_the_library_of_another_system_in_portuguese_too(self):
        (self.folder / "libnascente.so").write_bytes(b"MZ" + bytes(1000))
        ran = self.list_algorithms("pt_BR")
        self.assertIn("foi compilado para outro sistema", ran.stderr)
        self.assertNotIn("nascente:", ran.stdout)

    def test_picks_its_own_build_from_a_gathered_zip(self):
        own = next(Path(BUILD).glob("nascente-*.zip"))
        changes = {"host.txt": b"QGIS 3.16.4 on Qt 5", "libnascente.so": b"MZ" + bytes(1000)}
        for changed, content in changes.items():
            with zipfile.ZipFile(own) as source, zipfile.ZipFile(self.home / f"{changed}.zip", "w") as copy:
                for name in source.namelist():
                    copy.writestr(name, content if name.endswith(changed) else source.read(name))
        gather = Path(__file__).parents[2] / "scripts/release/gather.py"
        others = [self.home / f"{changed}.zip" for changed in changes]
        options = ["--into", self.home, "--address", "https://example.org/nascente/"]
        subprocess.run([sys.executable, gather, *options, *others, own], check=True, capture_output=True)
        offer = ElementTree.parse(self.home / "plugins.xml").find("pyqgis_plugin")
        file_name = f"nascente.{offer.get('version')}.zip"
        self.assertEqual(offer.findtext("download_url"), f"https://example.org/nascente/{file_name}")
        shutil.rmtree(self.folder)
        shutil.unpack_archive(self.home / file_name, self.folder.parent)
        self.assertIn("nascente:designsystem", self.list_algorithms().stdout)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
