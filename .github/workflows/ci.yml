# The registry trusts this file by its name, so renaming it stops the releases.
name: CI

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

# The runner's image comes with rustc and a C compiler. Tests run on the oldest Node that we support.
jobs:
  affected:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      NX_BASE: ${{ github.event.pull_request.base.sha }}
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: npm install --global npm@11
      - run: npm ci
      - run: npm run format:check
      - run: npx nx affected -t lint typecheck
      - run: npx nx affected:test

  everything:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: npm install --global npm@11
      - run: .ci/run

  release:
    needs: everything
    runs-on: ubuntu-latest
    timeout-minutes: 30
    concurrency: release
    permissions:
      contents: write # For the commit of new versions, and its tags.
      id-token: write # For trusted publishing and provenance.
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0
      # Trusted publishing needs Node 22.14 and npm 11.5.1. Node 24 comes with such an npm.
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          package-manager-cache: false
      - run: npm ci
      - name: Release, or say why not
        env:
          # npm takes no provenance from a private repository.
          NPM_CONFIG_PROVENANCE: ${{ !github.event.repository.private }}
        run: |
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          npm run release
