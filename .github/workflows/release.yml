# A tag such as v0.2.0 builds the program for three systems and publishes the page.
# The repository's Pages source must be "GitHub Actions", and its github-pages environment must admit tags.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  program:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Ubuntu, so that the program asks for an older glibc.
          - { runner: ubuntu-22.04, system: linux-x86_64 }
          - { runner: macos-latest, system: macos-arm64 }
          - { runner: windows-latest, system: windows-x86_64 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    env:
      CARGO_PROFILE_RELEASE_STRIP: symbols
      FOLDER: scmstar-${{ matrix.system }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: cargo +stable build --release --locked
      - run: target/release/scmstar solve figure-3
      - name: Pack the program with its licences
        run: |
          mkdir "$FOLDER" packed
          cp README.md LICENSE assets/fonts/*.txt "$FOLDER"
          if [[ "$RUNNER_OS" == Windows ]]; then
            cp target/release/scmstar.exe "$FOLDER"
            7z a "packed/$FOLDER.zip" "$FOLDER"
          else
            cp target/release/scmstar "$FOLDER"
            tar -czf "packed/$FOLDER.tar.gz" "$FOLDER"
          fi
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ env.FOLDER }}
          path: packed/*

  release:
    needs: program
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: scmstar-*
          merge-multiple: true
          path: packed
      - run: gh release create "$GITHUB_REF_NAME" packed/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}

  page:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.publish.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install stable --profile minimal --no-self-update && rustup default stable
      - run: scripts/web
      - uses: actions/upload-pages-artifact@v3
        with:
          path: target/web
      - id: publish
        uses: actions/deploy-pages@v4
