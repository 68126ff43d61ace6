site_name: propfea
site_dir: build/manual
strict: true
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # no request leaves the reader's machine
  features: [content.code.copy, navigation.sections, navigation.footer, search.highlight]
extra_css: [site/tables.css]
extra:
  generator: false
  polyfills: [site/iframe-worker.js]

hooks: [docs/site/hooks.py]
plugins:
  - search
  - offline
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            docstring_style: numpy
            heading_level: 3
            show_root_heading: true
            show_source: false
            show_bases: false
markdown_extensions:
  - tables
  - pymdownx.superfences
  - pymdownx.arithmatex: { generic: true }
  - toc: { permalink: true }

nav:
  - Start:
      - About propfea: index.md
      - install.md
      - tutorial.md
      - summary.md
      - carbon.md
  - Input:
      - case-file.md
      - blades.md
      - cad.md
      - materials.md
      - laminates.md
  - Loads and checks:
      - loads.md
      - wakes.md
      - resonance.md
      - fatigue.md
      - quadrants.md
      - combinations.md
      - rules.md
      - requirements.md
  - Further tasks:
      - viewing.md
      - studies.md
      - plybook.md
      - design.md
      - sections.md
      - rudders.md
      - python.md
  - Reference:
      - commands.md
      - case-keys.md
      - result-keys.md
      - figures.md
      - warning-codes.md
      - api.md
      - conventions.md
  - Background:
      - theory.md
      - validation.md
      - performance.md
      - bibliography.md
      - changelog.md
      - architecture.md
