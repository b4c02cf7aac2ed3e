# The hooks run the tools in .venv, so their versions are those of constraints.txt. `make install` puts them there.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: Lint Python
        entry: .venv/bin/ruff check --fix --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: Format Python
        entry: .venv/bin/ruff format --force-exclude
        language: system
        types: [python]
      - id: djangofmt
        name: Format templates
        entry: .venv/bin/djangofmt
        language: system
        files: ^templates/.*\.html$
      - id: biome
        name: Format stylesheets and scripts
        entry: .venv/bin/biome format --write
        language: system
        files: ^static/.*\.(css|js)$
