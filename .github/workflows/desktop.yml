# On each of the three systems: lint, types and the tests, with the window in real Electron. Then the installer.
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
    timeout-minutes: 60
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
      - run: npm run lint
      - run: npm run typecheck
      - name: Download Electron
        run: node node_modules/electron/install.js

      - name: Test
        run: ${{ runner.os == 'Linux' && 'xvfb-run --auto-servernum --server-args="-screen 0 1920x1080x24"' || '' }} npm test
        env:
          HLSMM_E2E: electron
          # With CI set, a test that lacks the public data or a peer would fail instead of skipping. .ci/run has them all.
          CI: ""

      - name: Build the installer
        run: npm run desktop -- --publish never
        env:
          CSC_IDENTITY_AUTO_DISCOVERY: "false"
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          path: |
            release/*.deb
            release/*.dmg
            release/*.exe
          if-no-files-found: error
