# Builds the ZIP for OSGeo4W's qgis or qgis-ltr, in build/osgeo4w/, and has that QGIS design the sample with it.
# Run it in a developer shell of Visual Studio, for x64. It has not been run yet.
# Usage: scripts/release/osgeo4w.ps1 PACKAGE FOLDER
param([Parameter(Mandatory)] [string] $Package, [Parameter(Mandatory)] [string] $Root)
$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
Set-Location "$PSScriptRoot/../.."

$site = 'https://download.osgeo.org/osgeo4w/v2'
$setup = Join-Path $env:TEMP 'osgeo4w-setup.exe'
Invoke-WebRequest "$site/osgeo4w-setup.exe" -OutFile $setup
$packages = "$Package,$Package-devel,gdal-devel,geos-devel,qt5-devel,qt5-tools,boost-devel"
Start-Process $setup -Wait -ArgumentList '--quiet-mode', '--autoaccept', '--no-shortcuts', '--only-site',
    '--site', $site, '--root', $Root, '--local-package-dir', $env:TEMP, '--packages', $packages

# OSGeo4W has no Eigen.
git clone --depth 1 --branch 3.4.0 https://gitlab.com/libeigen/eigen.git build/eigen
cmake -S build/eigen -B build/eigen/build -G Ninja "-DCMAKE_INSTALL_PREFIX=$Root" -DBUILD_TESTING=OFF -DEIGEN_BUILD_DOC=OFF
cmake --install build/eigen/build

$boost = (Get-ChildItem "$Root/include" -Recurse -Depth 2 -Filter geometry.hpp)[0].Directory.Parent.FullName
$env:PATH = "$Root/bin;$Root/apps/Qt5/bin;$env:PATH"
cmake -S . -B build/osgeo4w -G Ninja "-DCMAKE_PREFIX_PATH=$Root/apps/$Package;$Root/apps/Qt5;$Root" `
    "-DBOOST_INCLUDE_DIR=$boost" -DNASCENTE_TESTS=OFF
cmake --build build/osgeo4w
& "$Root/bin/python-$Package.bat" scripts/release/try_package.py (Get-Item build/osgeo4w/nascente-*.zip)
