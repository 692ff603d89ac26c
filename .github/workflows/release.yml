# A tag such as v0.1.0 makes a draft release with the program, a wheel and a .vsix for each platform.
name: Release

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
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, target: x86_64-pc-windows-msvc, vscode: win32-x64, suffix: .exe }
          - { os: macos-latest, target: aarch64-apple-darwin, vscode: darwin-arm64 }
          - { os: macos-15-intel, target: x86_64-apple-darwin, vscode: darwin-x64 }
          - { os: ubuntu-latest, target: x86_64-unknown-linux-gnu, vscode: linux-x64 }
    runs-on: ${{ matrix.os }}
    env:
      NAME: jlandxml-${{ matrix.vscode }}
      PROGRAM: target/${{ matrix.target }}/release/jlandxml${{ matrix.suffix }}
      # So that Windows needs no Visual C++ runtime.
      CARGO_TARGET_X86_64_PC_WINDOWS_MSVC_RUSTFLAGS: -C target-feature=+crt-static
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 22

      - name: Gather the licences of the crates
        run: python .ci/notices.py

      # On Linux this builds in a manylinux container, so the program runs on old distributions too.
      - name: Build the program and the wheel
        uses: PyO3/maturin-action@v1
        with:
          target: ${{ matrix.target }}
          rust-toolchain: stable
          manylinux: auto
          args: --release --out wheels

      - name: Try the program
        run: |
          "$PROGRAM" lint --deny-warnings fixtures/complete.xml fixtures/ifc/pier.ifc
          if [[ $GITHUB_REF_TYPE == tag ]]; then
            test "$("$PROGRAM" --version)" = "jlandxml ${GITHUB_REF_NAME#v}"
          fi

      - name: Pack the program
        run: |
          mkdir dist "$NAME"
          cp wheels/*.whl dist
          cp "$PROGRAM" README.md LICENSE-* "$NAME"
          if [[ $RUNNER_OS == Windows ]]; then
            7z a "dist/$NAME.zip" "$NAME"
          else
            tar -czf "dist/$NAME.tar.gz" "$NAME"
          fi

      - name: Pack the VS Code extension
        working-directory: editors/vscode
        run: |
          npm ci --ignore-scripts
          npm run package -- "../../$PROGRAM" ${{ matrix.vscode }}
          cp dist/jlandxml.vsix "../../dist/$NAME.vsix"

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ env.NAME }}
          path: dist

  release:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha256sum -- * >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --draft --verify-tag --generate-notes -- *
