# Checked with actionlint, but not yet run on GitHub. The bundles are kept with the run, and are not signed.
name: Bundles
on:
  push:
    tags: ["v*"]
  workflow_dispatch:
permissions:
  contents: read
defaults:
  run:
    shell: bash

jobs:
  bundle:
    strategy:
      fail-fast: false
      matrix:
        # A Linux bundle runs only on systems at least as new as the one that built it.
        system: [ubuntu-22.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libegl1 libgl1 libfontconfig1 libdbus-1-3 libxkbcommon-x11-0 \
            libxcb-cursor0 libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 fonts-dejavu-core
      - name: Build
        run: |
          python -m pip install ".[bundle]"
          python -m PyInstaller resources/packaging/cograph-lab.spec
      # Each is packed before it is tried, since trying leaves code compiled for this machine in it.
      - name: Pack and try the folder
        if: runner.os == 'Linux'
        run: |
          tar -C dist -czf dist/cograph-lab-linux.tar.gz cograph-lab
          python resources/packaging/check_bundle.py dist/cograph-lab
      - name: Pack, install and try the installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          choco install nsis --yes --no-progress
          & "${env:ProgramFiles(x86)}\NSIS\makensis.exe" resources\packaging\cograph-lab.nsi
          Start-Process -Wait (Get-Item dist\*-setup.exe).FullName /S
          python resources\packaging\check_bundle.py "$env:LOCALAPPDATA\Programs\Cograph Lab"
      - name: Pack and try the app
        if: runner.os == 'macOS'
        run: |
          ditto -c -k --keepParent "dist/Cograph Lab.app" dist/cograph-lab-macos.zip
          python resources/packaging/check_bundle.py "dist/Cograph Lab.app/Contents/MacOS"
      - uses: actions/upload-artifact@v4
        with:
          name: cograph-lab-${{ runner.os }}
          path: dist/cograph-lab-*
          if-no-files-found: error
