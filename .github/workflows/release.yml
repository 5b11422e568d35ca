# On a tag such as v0.2.0, builds a binary and a wheel for each system, and attaches them to a draft
# release. See docs/releasing.md.
name: Release
on:
  push:
    tags: ["v[0-9]*"]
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
          - {system: linux-x86_64, runner: ubuntu-24.04}
          - {system: linux-aarch64, runner: ubuntu-24.04-arm}
          - {system: macos-x86_64, runner: macos-15-intel}
          - {system: macos-aarch64, runner: macos-15}
          - {system: windows-x86_64, runner: windows-2025, extension: .exe}
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: rustup update --no-self-update stable && rustup default stable
      - run: .ci/dist dist
      - name: Try the wheel, and check that its version is the tag's
        run: |
          pip install --no-index dist/*.whl
          test "$(nerode --version)" = "nerode ${GITHUB_REF_NAME#v}"
          nerode equiv specs/ends-with-ab.yaml 're:(a|b)*ab'
          nerode grade specs/homework/assignment.yaml specs/homework/submissions/s01
      - run: mv dist/nerode${{ matrix.extension }} dist/nerode-${{ matrix.system }}${{ matrix.extension }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.system }}
          path: dist/
          if-no-files-found: error

  draft:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: dist
          merge-multiple: true
      - run: sha256sum -- * > ../SHA256SUMS
        working-directory: dist
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes dist/* SHA256SUMS
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
