name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04 # .ci/avx512 depends on this release's Bochs
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0 # the API is compared with earlier releases
      - uses: actions/setup-go@v7
        with:
          go-version: "1.26"
          cache-dependency-path: "**/go.sum"
      - run: bash .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-24.04, go: "1.24" }
          - { runner: ubuntu-24.04-arm, go: "1.26", backend: arm64 }
          - { runner: ubuntu-24.04-arm, go: "1.27", backend: arm64 }
          - { runner: macos-latest, go: "1.26", backend: arm64 }
          - { runner: windows-latest, go: "1.26" }
          - { runner: windows-11-arm, go: "1.26", backend: arm64 }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 20
    env:
      WIDERAND_EXPECT_BACKEND: ${{ matrix.backend }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-go@v7
        with:
          go-version: ${{ matrix.go }}
      - run: go test ./...
      - name: Time the NEON kernels
        if: matrix.backend == 'arm64'
        shell: bash
        run: |
          {
            echo '### widerand speed on ${{ matrix.runner }}'
            echo '```'
            go run ./cmd/widerand speed
            echo '```'
          } >>"$GITHUB_STEP_SUMMARY"
