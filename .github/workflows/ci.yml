name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    # The formatters' versions are this release's. The init process reaps those that the tests kill.
    container:
      image: debian:bookworm
      options: --init
    steps:
      - name: Install git, so that the checkout can be cloned
        run: |
          apt-get update -qq
          apt-get install -y -qq --no-install-recommends ca-certificates git
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          git config --global --add safe.directory "$GITHUB_WORKSPACE/.git"
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: /root/.m2/repository
          key: maven-${{ hashFiles('**/pom.xml') }}
      - run: .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: nelson
          path: |
            target/nelson-*.tar.gz
            target/nelson-*.zip
            target/nelson-spark.jar
