# Copy this to .github/workflows/fzowl.yml, and fill in the three values under `env`.
name: Ontologies

on:
  pull_request:
  push:
    branches: [main]

permissions:
  contents: read

env:
  ONTOLOGIES: ontologies/*.ttl ontologies/*.owl
  # Where to clone fzowl from, and the commit to build. They stand here because a pull request
  # from a fork gets no repository variables.
  FZOWL_REPOSITORY: URL-OF-THE-REPOSITORY
  FZOWL_COMMIT: HASH-OF-THE-COMMIT

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 2

      - uses: actions/cache@v4
        id: cache
        with:
          path: ~/.cargo/bin/fzowl
          key: fzowl-${{ runner.os }}-${{ env.FZOWL_COMMIT }}

      - name: Install fzowl
        if: steps.cache.outputs.cache-hit != 'true'
        run: |
          rustup toolchain install 1.95 --profile minimal
          cargo +1.95 install --locked --no-default-features --features cli --git "$FZOWL_REPOSITORY" --rev "$FZOWL_COMMIT"

      - name: Check
        run: |
          shopt -s nullglob
          fzowl check $ONTOLOGIES --format github --timeout 600

      # A pull request is checked out as a merge, whose first parent is its base.
      - name: List the degrees that changed
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        run: |
          shopt -s nullglob
          git worktree add --quiet --detach "$RUNNER_TEMP/base" HEAD^
          for file in $ONTOLOGIES; do
            [ -f "$RUNNER_TEMP/base/$file" ] || continue
            printf '\n## %s\n\n' "$file"
            fzowl diff "$RUNNER_TEMP/base/$file" "$file" --format markdown --timeout 600 || [ $? = 1 ]
          done >> "$GITHUB_STEP_SUMMARY"
