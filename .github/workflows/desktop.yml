# Runs the end-to-end tests in real Electron and builds the installer, on each of the three systems.
name: Desktop

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: npm run build
      - name: Download Electron
        run: node node_modules/electron/install.js

      - name: Run the end-to-end tests in Electron
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"' || '' }} npx vitest run test/e2e
        env:
          HLSMM_E2E: electron
          # A clone has no large data sets. With CI set, the tests that need them would fail instead of skipping.
          CI: ""

      - name: Build the installer
        # The installers do not wait on the tests, so that a failure can be looked at in one.
        if: ${{ !cancelled() }}
        # A Debian package must name a home page.
        run: npm run desktop -- --publish never -c.extraMetadata.homepage="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: installer-${{ runner.os }}
          path: |
            release/*.deb
            release/*.dmg
            release/*.exe
          if-no-files-found: error
