name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    # The tests use Debian's browsers and proxies, which run.py fetches. Ubuntu has its browsers only as snaps.
    container:
      image: python:3.11-bookworm
      # Browsers need shared memory and leave orphans behind, and the server is also tested on ::1.
      options: --init --shm-size=2g --sysctl net.ipv6.conf.all.disable_ipv6=0
    env:
      DEBIAN_FRONTEND: noninteractive
    steps:
      - uses: actions/checkout@v5
      # Debian 12's own Node.js is too old for ESLint.
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: .ci/run
