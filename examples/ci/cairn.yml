# Copy this to .github/workflows/, and name your own files in the step "Verify".
# It expects cairn-verifier in your package.json, and a baseline from --write-baseline.
name: Cairn
on: [push, pull_request]
permissions:
  contents: read
  security-events: write
jobs:
  verify:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - name: Verify
        run: >
          node_modules/.bin/cairn verify src/*.c
          --baseline cairn-baseline.json --sarif cairn.sarif --junit cairn.xml
      - if: ${{ !cancelled() && hashFiles('cairn.sarif') != '' }}
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: cairn.sarif
