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
extra_css: [site/manual.css]
extra:
  generator: false
  polyfills: [site/iframe-worker.js]

hooks: [docs/site/hooks.py]
plugins:
  - search:
      separator: '[\s\-_,:;=()\[\]"]+|\.(?!\d)' # so that "left" in quotes and area_ratio are found
      fields:
        title: { boost: 4 } # by default, one word in a heading beats all the words in a text
  - offline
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
      - terms.md
  - Background:
      - theory.md
      - validation.md
      - performance.md
      - bibliography.md
      - changelog.md
      - architecture.md
